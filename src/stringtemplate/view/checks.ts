import { fitsInto, segmentsOf } from "../../codec/segments.js";
import type { PlaceReporter } from "../../diagnostics/reporter.js";
import { hexId } from "../../formats/frame-ids.js";
import { type FrameEntry, type Network, type SignalEntry, wayPast } from "../../network/network.js";
import { refuseSecond } from "../../network/special-signals.js";
import { writtenId } from "./fields.js";
import { muxValueOf, selectingValues, selectorsOf } from "./multiplexing.js";

type Refuse = (signal: SignalEntry, problem: string) => void;

const MAX_BYTES = 8;

/** Refuses what comFramework's templates take for granted, since they would generate wrong code without a word. */
export function checkNetwork({ frames, report }: Network): void {
  warnOfTwins(frames, report);
  for (const frame of frames) {
    if (frame.pdus.length > 0)
      report.warn("left-out", frame.declared.at, `.stg templates do not see the PDUs in container ${frame.name}`);
    const refuse: Refuse = ({ name, declared }, problem) => {
      const message = `signal ${name} of frame ${frame.name} ${problem}, which .stg templates cannot handle`;
      report.error("stg-unsupported", declared.at, message, wayPast(frame));
    };
    for (const signal of frame.signals) {
      if (!fitsInto(signal, frame.declared.size)) refuse(signal, `lies outside its ${frame.declared.size} bytes`);
      else if (segmentsOf(signal).length > MAX_BYTES) refuse(signal, `touches more than ${MAX_BYTES} bytes`);
    }
    for (const role of ["checksum", "counter"] as const) {
      const [first, second] = frame.special.has(role) ? frame.guards.flatMap((group) => group[role]) : [];
      if (first && second) refuseSecond(frame, role, first, second, report);
    }
    const extended = extendedMultiplexingIn(frame);
    if (extended) refuse(extended, "uses extended multiplexing");
    else checkOverlaps(frame, refuse);
  }
}

/** A second selector, a selector that is itself multiplexed, or a signal under several values. */
function extendedMultiplexingIn(frame: FrameEntry): SignalEntry | undefined {
  const selectors = selectorsOf(frame);
  return (
    selectors.find((selector) => selector.multiplexer) ??
    selectors[1] ??
    frame.signals.find((signal) => selectingValues(signal).length > 1)
  );
}

function checkOverlaps({ signals, declared }: FrameEntry, refuse: Refuse): void {
  type Claim = { signal: SignalEntry; mask: number; value: bigint | undefined };
  const claimsByByte: Claim[][] = [];
  for (const signal of signals.filter((candidate) => fitsInto(candidate, declared.size))) {
    const value = muxValueOf(signal);
    let rival: Claim | undefined;
    for (const { index, mask } of segmentsOf(signal)) {
      const claims = (claimsByByte[index] ??= []);
      rival ??= claims.find(
        (other) => (other.mask & mask) !== 0 && (value === undefined || (other.value ?? value) === value),
      );
      claims.push({ signal, mask, value });
    }
    if (rival) refuse(signal, `overlaps ${rival.signal.name}`);
  }
}

function warnOfTwins(frames: readonly FrameEntry[], report: PlaceReporter): void {
  const earlier = new Map<number, FrameEntry>();
  for (const frame of frames) {
    const twin = earlier.get(writtenId(frame));
    earlier.set(writtenId(frame), frame);
    if (!twin) continue;
    const line = report.lineOf(twin.declared.at);
    const message = `frame ${frame.name} has the id ${hexId(frame.id)} of frame ${twin.name} in line ${line}`;
    const hint = "both are kept, but only the last one gets comments, attributes and value descriptions";
    report.warn("frame-id", frame.declared.at, message, hint);
  }
}

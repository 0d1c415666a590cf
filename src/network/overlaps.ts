import { segmentsOf } from "../codec/segments.js";
import type { PlaceReporter } from "../diagnostics/reporter.js";
import type { FrameEntry, SignalEntry } from "./network.js";

/** For each bit of the frame, one signal that may occupy it. */
type Owners = Map<number, SignalEntry>;

/** Warns of signals that share bits and can be present together. */
export function checkOverlaps(frame: FrameEntry, report: PlaceReporter): void {
  const known = new Map<SignalEntry, Owners>();
  const reported = new Set<SignalEntry>();

  const claim = (owners: Owners, bit: number, signal: SignalEntry): void => {
    const other = owners.get(bit);
    if (!other) return void owners.set(bit, signal);
    const [first, second] = other.declared.at.offset < signal.declared.at.offset ? [other, signal] : [signal, other];
    if (reported.has(second)) return;
    reported.add(second);
    const message = `signal ${second.name} overlaps ${first.name} at bit ${bit} of frame ${frame.name}`;
    report.warn("overlap", second.declared.at, message, "both can be read; packing combines their bits with OR");
  };

  /** The cases of one multiplexer exclude each other, so they may share bits. */
  const ownersUnder = (multiplexer: SignalEntry): Owners => {
    const owners =
      known.get(multiplexer) ?? new Map(multiplexer.cases.flatMap(({ signals }) => [...together(signals)]));
    known.set(multiplexer, owners);
    return owners;
  };

  const together = (signals: readonly SignalEntry[]): Owners => {
    const owners: Owners = new Map();
    for (const signal of signals) {
      for (const { index, shift, length } of segmentsOf(signal)) {
        for (let bit = shift; bit < shift + length; bit++) claim(owners, 8 * index + bit, signal);
      }
      if (signal.cases.length > 0) ownersUnder(signal).forEach((owner, bit) => claim(owners, bit, owner));
    }
    return owners;
  };

  together(frame.signals.filter((signal) => signal.isCoded && !signal.multiplexer));
}

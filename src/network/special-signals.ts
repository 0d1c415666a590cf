import { Fault } from "../diagnostics/diagnostic.js";
import type { PlaceReporter } from "../diagnostics/reporter.js";
import type { BusSettings } from "../job.js";
import { hexId } from "../formats/frame-ids.js";
import type { FrameEntry, SignalEntry } from "./network.js";
import { namePattern } from "./pattern.js";

export type SpecialRequests = ReadonlyMap<string, RegExp>;

export function specialRequestsOf(bus: BusSettings): SpecialRequests {
  return new Map(
    Object.entries(bus.special ?? {}).map(([name, pattern]) => {
      if (/^[A-Za-z]\w*$/.test(name)) return [name, namePattern(pattern)];
      const hint = "the name is a letter followed by letters, digits and '_'; a regex goes after -re";
      throw new Fault("usage", `'${name}' cannot name a special signal`, { hint });
    }),
  );
}

/** Gives the counters and checksums, of which a frame may have several. */
export function findSpecialSignals(
  frame: FrameEntry,
  requests: SpecialRequests,
): Record<"counter" | "checksum", SignalEntry[]> {
  const guards: Record<"counter" | "checksum", SignalEntry[]> = { counter: [], checksum: [] };
  for (const [name, regex] of requests) {
    const found = frame.signals.filter((signal) => regex.test(signal.name) || regex.test(signal.declared.name));
    const [first, second] = found;
    if (first) frame.special.set(name, first);
    if (name === "counter" || name === "checksum") guards[name] = found;
    else if (first && second) refuseSecond(frame, name, first, second);
  }
  return guards;
}

export function refuseSecond(
  frame: FrameEntry,
  name: string,
  first: SignalEntry,
  second: SignalEntry,
  report: PlaceReporter = frame.report,
): void {
  const message = `both ${first.name} and ${second.name} in frame ${frame.name} match the special signal '${name}'`;
  const hint = `narrow the regex after -re, or leave the frame out with -ex ${hexId(frame.id)}`;
  report.error("ambiguous-special", second.declared.at, message, hint);
}

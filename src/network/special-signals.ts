import { Fault } from "../diagnostics/diagnostic.js";
import type { PlaceReporter } from "../diagnostics/reporter.js";
import type { BusSettings } from "../job.js";
import { hexId } from "../formats/frame-ids.js";
import type { FrameEntry } from "./network.js";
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

export function findSpecialSignals(frame: FrameEntry, requests: SpecialRequests, report: PlaceReporter): void {
  for (const [name, regex] of requests) {
    const [first, second] = frame.signals.filter(
      (signal) => regex.test(signal.name) || regex.test(signal.declared.name),
    );
    if (first) frame.special.set(name, first);
    if (first && second) {
      const message = `both ${first.name} and ${second.name} in frame ${frame.name} match the special signal '${name}'`;
      const hint = `narrow the regex after -re, or leave the frame out with -ex ${hexId(frame.id)}`;
      report.error("ambiguous-special", second.declared.at, message, hint);
    }
  }
}

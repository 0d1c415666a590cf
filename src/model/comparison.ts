import { basename } from "node:path";
import type { Change, Comparison as Found, Severity } from "../network/compare/change.js";
import type { FrameEntry, SignalEntry } from "../network/network.js";
import type { Frame } from "./frame.js";
import type { Signal } from "./signal.js";

export interface ChangedFrame {
  readonly name: string;
  /** The highest of its changes. */
  readonly severity: Severity;
  readonly changes: readonly Change[];
  readonly oldFrame: Frame | null;
  readonly newFrame: Frame | null;
  /** Those of both with a change above `none`, and those that were added. */
  readonly markedSignals: readonly Signal[];
}

export interface Comparison {
  readonly fileName: string;
  readonly changedFrames: readonly ChangedFrame[];
}

const plain = ({ frame, signal, what, old, new: now, severity }: Change): Change => ({
  frame,
  signal,
  what,
  old,
  new: now,
  severity,
});

export const changesOf = (found: Found | undefined): Change[] =>
  found ? [...found.changes, ...found.frames.flatMap(({ changes }) => changes)].map(plain) : [];

/** `frames` has those of both versions. */
export function comparisonOf(
  found: Found,
  file: string,
  frames: ReadonlyMap<FrameEntry | undefined, Frame>,
): Comparison {
  const changedFrames = found.frames.map(({ old, new: now, changes }): ChangedFrame => {
    const [oldFrame = null, newFrame = null] = [frames.get(old), frames.get(now)];
    const signalIn = (frame: Frame | null, entry: SignalEntry | undefined): Signal[] =>
      frame && entry ? [frame.signalOf(entry)] : [];
    const marked = changes.filter(({ severity, what }) => severity !== "none" || what === "added");
    return {
      name: (now ?? old)?.name ?? "",
      severity:
        (["wire", "code"] as const).find((level) => changes.some(({ severity }) => severity === level)) ?? "none",
      changes: changes.map(plain),
      oldFrame,
      newFrame,
      markedSignals: [
        ...new Set(
          marked.flatMap(({ signals }) => [...signalIn(oldFrame, signals?.old), ...signalIn(newFrame, signals?.new)]),
        ),
      ],
    };
  });
  return { fileName: basename(file), changedFrames };
}

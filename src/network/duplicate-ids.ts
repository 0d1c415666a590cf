import type { FrameStatement } from "../formats/database.js";
import { flaggedId } from "./frame-ids.js";
import { type FrameEntry, hexId } from "./network.js";

const contentOf = (frame: FrameStatement): string =>
  JSON.stringify(frame, (key, value: unknown) =>
    key === "at" ? undefined : typeof value === "bigint" ? String(value) : value,
  );

/** Drops a frame that repeats an earlier one word for word, as in joined files. Any other twin is an error. */
export function withoutDuplicateIds(frames: readonly FrameEntry[]): FrameEntry[] {
  const firstById = new Map<number, FrameEntry>();
  return frames.filter((frame) => {
    const first = firstById.get(flaggedId(frame));
    if (!first) return firstById.set(flaggedId(frame), frame);
    const { at } = frame.statement;
    const line = first.report.lineOf(first.statement.at);
    if (contentOf(first.statement) === contentOf(frame.statement)) {
      first.report.warn("repeated-name", at, `frame ${frame.name} repeats line ${line} exactly and was skipped`);
      return false;
    }
    const byName = first.name === frame.name ? "" : `one out with -exfr ${frame.name}, or `;
    const hint = `correct the file, or leave ${byName}both out with -ex ${hexId(frame.id)}`;
    const message = `frame ${frame.name} has the id ${hexId(frame.id)} of frame ${first.name} in line ${line}`;
    for (const { report } of [first, frame]) report.error("duplicate-id", at, message, hint);
    return true;
  });
}

import type { FrameStatement } from "../dbc/database.js";
import type { FileReporter } from "../diagnostics/reporter.js";
import { flaggedId, frameIdOf } from "./frame-ids.js";
import { hexId } from "./network.js";

const contentOf = (frame: FrameStatement): string =>
  JSON.stringify(frame, (key, value: unknown) =>
    key === "at" ? undefined : typeof value === "bigint" ? String(value) : value,
  );

/** Drops a frame that repeats an earlier one word for word, as in joined files. Any other twin is an error. */
export function withoutDuplicateIds(frames: readonly FrameStatement[], report: FileReporter): FrameStatement[] {
  const firstById = new Map<number, FrameStatement>();
  return frames.filter((frame) => {
    const id = frameIdOf(frame.id);
    const first = firstById.get(flaggedId(id));
    if (!first) return firstById.set(flaggedId(id), frame);
    const line = report.lineOf(first.at);
    if (contentOf(first) === contentOf(frame)) {
      report.warn("repeated-name", frame.at, `frame ${frame.name} repeats line ${line} exactly and was skipped`);
      return false;
    }
    const byName = first.name === frame.name ? "" : `one out with -exfr ${frame.name}, or `;
    const hint = `correct the file, or leave ${byName}both out with -ex ${hexId(id.id)}`;
    const message = `frame ${frame.name} has the id ${hexId(id.id)} of frame ${first.name} in line ${line}`;
    report.error("duplicate-id", frame.at, message, hint);
    return true;
  });
}

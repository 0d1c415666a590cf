import { flaggedId, hexId } from "../formats/frame-ids.js";
import type { FrameEntry } from "./network.js";

export function checkDuplicateIds(frames: readonly FrameEntry[]): void {
  const firstById = new Map<number, FrameEntry>();
  for (const frame of frames) {
    const first = firstById.get(flaggedId(frame)) ?? frame;
    firstById.set(flaggedId(frame), first);
    if (first === frame) continue;
    // A long name goes by the id, and so would stand for both.
    const [{ name, at }, earlier] = [frame.declared, first.declared];
    const byName = earlier.name === name ? "" : `one out with -exfr ${name}, or `;
    const hint = `correct the file, or leave ${byName}both out with -ex ${hexId(frame.id)}`;
    const message = `frame ${name} has the id ${hexId(frame.id)} of frame ${earlier.name} in line ${first.report.lineOf(earlier.at)}`;
    for (const { report } of [first, frame]) report.error("duplicate-id", at, message, hint);
  }
}

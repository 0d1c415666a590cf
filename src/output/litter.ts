import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { errorCode } from "../diagnostics/system-error.js";

// A temporary file carries the id of its process, so that a later run can tell the leavings of a killed
// run from the files of one that is still at work in the same folder.
const TEMPORARY = /^\.dbcgen-(\d+)-\d+\.tmp$/;
let count = 0;

export const temporaryPath = (folder: string): string => join(folder, `.dbcgen-${process.pid}-${count++}.tmp`);

function isAnotherRun(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

/** For cleaning up, where a second failure must not hide the first. */
export function quietly(step: () => void): void {
  try {
    step();
  } catch {
    // Nothing more can be done.
  }
}

export function removeLitter(folder: string): void {
  quietly(() => {
    for (const name of readdirSync(folder)) {
      const pid = TEMPORARY.exec(name)?.[1];
      if (pid && !isAnotherRun(Number(pid))) rmSync(join(folder, name), { force: true });
    }
  });
}

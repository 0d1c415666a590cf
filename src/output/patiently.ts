import { errorCode } from "../diagnostics/system-error.js";

/** What Windows answers while a virus scanner, an indexer or an editor has a file open. */
const BUSY = ["EPERM", "EACCES", "EBUSY"];
const PAUSES_MS = [10, 20, 40, 80, 160, 320, 640, 1280];

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Tries again for some seconds while the file is in use. */
export function patiently(step: () => void): void {
  for (const milliseconds of PAUSES_MS) {
    try {
      return step();
    } catch (error) {
      if (!BUSY.includes(errorCode(error) ?? "")) throw error;
      pause(milliseconds);
    }
  }
  step();
}

import { writeSync } from "node:fs";
import { Fault } from "../diagnostics/diagnostic.js";
import { errorCode, reasonOf } from "../diagnostics/system-error.js";

/** Returns only when all is written. A reader that has left, as `head` does, is no fault. */
export function print(stream: "stdout" | "stderr", content: string | Buffer): void {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(stream === "stdout" ? 1 : 2, bytes, done);
    } catch (error) {
      if (errorCode(error) === "EAGAIN") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      else if (errorCode(error) === "EPIPE" || stream === "stderr") return;
      else throw new Fault("cannot-write", `cannot write to standard output: ${reasonOf(error)}`);
    }
  }
}

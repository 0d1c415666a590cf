import { writeSync } from "node:fs";
import { isatty } from "node:tty";
import { Fault } from "../diagnostics/diagnostic.js";
import { errorCode, reasonOf } from "../diagnostics/system-error.js";
import { pause } from "../output/patiently.js";

/** Returns only when all is written. A reader that has left, as `head` does, is no fault. */
export function print(stream: "stdout" | "stderr", content: string | Buffer): void {
  const descriptor = stream === "stdout" ? 1 : 2;
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  // A console of Windows would read the bytes in its own code page.
  if (process.platform === "win32" && isatty(descriptor)) return void process[stream].write(bytes);
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      if (errorCode(error) === "EAGAIN") pause(1);
      else if (["EPIPE", "EOF"].includes(errorCode(error) ?? "") || stream === "stderr") return;
      else throw new Fault("cannot-write", `cannot write to standard output: ${reasonOf(error)}`);
    }
  }
}

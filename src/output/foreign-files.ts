import type { Reporter } from "../diagnostics/reporter.js";
import { quietly } from "../diagnostics/system-error.js";
import { isFile, readBytes } from "../files/disk.js";
import type { EncodedFile } from "./encoded-file.js";

/** Undefined if there is no such file. One that cannot be read shows no mark. */
const oldTextOf = (path: string): string | undefined =>
  isFile(path) ? (quietly(() => readBytes(path).toString()) ?? "") : undefined;

/** A file that bears one of its marks may only replace one that does too: any other is somebody's own work. */
export function checkForeignFiles(files: readonly EncodedFile[], reporter: Reporter): void {
  for (const { path, chunks, marks = [] } of files) {
    const isMarked = (text: string): boolean => marks.some((mark) => mark.test(text));
    const old = marks.length > 0 ? oldTextOf(path) : undefined;
    if (old === undefined || isMarked(old) || !isMarked(chunks.join(""))) continue;
    reporter.error("output-path", `${path} was not written by dbcgen and would be overwritten`, {
      hint: "choose another folder with -o, or move or delete that file",
    });
  }
}

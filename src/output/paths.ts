import { dirname } from "node:path";
import type { Reporter } from "../diagnostics/reporter.js";
import { exists, realPath } from "../files/disk.js";
import { streamOf } from "../job.js";
import type { EncodedFile } from "./encoded-file.js";
import { checkWindowsNames } from "./windows-names.js";

/** Refuses outputs that would overwrite an input or each other, here or on a system that ignores letter case. */
export function checkPaths(files: readonly EncodedFile[], inputs: Iterable<string>, reporter: Reporter): void {
  let inputPaths: Set<string> | undefined;
  const isInput = (real: string): boolean =>
    exists(real) && (inputPaths ??= new Set(Array.from(inputs, (input) => realPath(input)))).has(real);
  const seen = new Map<string, string>();
  for (const { path } of files.filter((file) => !streamOf(file.path))) {
    checkWindowsNames(path, reporter);
    const real = realPath(path);
    const key = real.normalize().toLowerCase();
    const other = seen.get(key);
    const refuse = (message: string): void => reporter.error("output-path", message, { hint: "choose another path" });
    if (isInput(real)) refuse(`${path} is an input of this run and would be overwritten`);
    else if (other !== undefined && realPath(other) === real) refuse(`two outputs would be written to ${path}`);
    else if (other !== undefined)
      refuse(`${other} and ${path} differ only in letter case, and are one file on Windows and macOS`);
    seen.set(key, path);
  }
  for (const [key, path] of seen) {
    for (let folder = dirname(key); folder !== dirname(folder); folder = dirname(folder)) {
      if (seen.has(folder))
        reporter.error("output-path", `${seen.get(folder)} is an output, so it cannot be the folder of ${path}`);
    }
  }
}

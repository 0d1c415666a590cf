import type * as ChildProcess from "node:child_process";
import { createRequire } from "node:module";
import { Fault } from "../diagnostics/diagnostic.js";
import { errorCode, reasonOf } from "../diagnostics/system-error.js";
import type { OutputFile } from "./output-file.js";
import { splitWords } from "./words.js";

/** Pipes the file through a formatter, without a shell. `{}` in the command stands for the file's path. */
export function formatFile({ path, content }: OutputFile, command: string): OutputFile {
  // Loaded here, since it adds to the start of every run otherwise.
  const { spawnSync } = createRequire(import.meta.url)("node:child_process") as typeof ChildProcess;
  const [program, ...args] = splitWords(command).map((word) => word.split("{}").join(path));
  if (!program) throw new Fault("usage", "--format needs a command");
  const run = spawnSync(program, args, { input: content, encoding: "utf8", maxBuffer: Infinity });
  const fail = (problem: string, hint?: string): Fault =>
    new Fault("format-failed", `cannot format ${path}: ${problem}`, {
      hint,
      notes: (run.stderr ?? "").split("\n").filter(Boolean).slice(0, 10),
    });
  if (run.error && errorCode(run.error) !== "EPIPE") throw fail(`cannot run ${program}: ${reasonOf(run.error)}`);
  if (run.status !== 0) throw fail(`${program} ended with ${run.signal ?? `exit code ${run.status}`}`);
  if (run.stdout === "" && content.trim() !== "") {
    throw fail(`${program} printed nothing`, "the command must read standard input and print the result");
  }
  return { path, content: run.stdout };
}

import type Spawn from "cross-spawn";
import { Fault } from "../diagnostics/diagnostic.js";
import { errorCode, reasonOf } from "../diagnostics/system-error.js";
import { requirePackage } from "../files/bundle.js";
import { splitWords } from "../text/command-words.js";
import type { OutputFile } from "./output-file.js";

/** Pipes the file through a formatter, without a shell. `{}` in the command stands for the file's path. */
export function formatFile({ path, content }: OutputFile, command: string): OutputFile {
  const [program, ...args] = splitWords(command).map((word) => word.split("{}").join(path));
  if (!program) throw new Fault("usage", "--format needs a command");
  // Unlike Node.js, it finds and runs the .cmd files as which npm and pip install formatters on Windows.
  const spawn = requirePackage("cross-spawn") as typeof Spawn;
  const run = spawn.sync(program, args, { input: content, encoding: "utf8", maxBuffer: Infinity });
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

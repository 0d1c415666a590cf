import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { join } from "node:path";
import { Fault } from "../diagnostics/diagnostic.js";
import { errorCode, reasonOf } from "../diagnostics/system-error.js";
import { parsed } from "./judge.js";
import { MODES, type Trial } from "./trials.js";

const BUILD_SECONDS = 600;
const ANSWER_SECONDS = 60;
const SHOWN_LINES = 12;

export interface Failure {
  readonly trial: Trial;
  readonly fault: string;
  readonly notes: readonly string[];
}

const run = (program: string, args: string[], cwd: string, input: string, seconds: number): SpawnSyncReturns<string> =>
  spawnSync(program, args, { cwd, input, encoding: "utf8", maxBuffer: 2 ** 28, timeout: 1000 * seconds });

const linesOf = (text: string | null): string[] => (text ?? "").split(/\r?\n/).filter(Boolean).slice(0, SHOWN_LINES);

function endOf({ error, status, signal }: SpawnSyncReturns<string>): string {
  if (errorCode(error) === "ETIMEDOUT") return "did not end";
  if (error && errorCode(error) !== "EPIPE") return `cannot be run: ${reasonOf(error)}`;
  return `ended with ${signal ?? `exit code ${status}`}`;
}

export function build(folder: string): void {
  const made = run("make", ["-s"], folder, "", BUILD_SECONDS);
  if (made.status !== 0)
    throw new Fault("wrong-code", `make ${endOf(made)}`, { notes: linesOf(made.stderr || made.stdout) });
}

function failuresIn(folder: string, mode: Trial["mode"], trials: readonly Trial[]): Failure[] {
  const input = trials.map(({ line }) => `${line}\n`).join("");
  const ran = run(join(folder, "harness"), [mode], folder, input, ANSWER_SECONDS);
  const answers = (ran.stdout ?? "").split(/\r?\n/).slice(0, -1);
  const notes = linesOf(ran.stderr);
  const failures = trials.slice(0, answers.length).flatMap((trial, index) => {
    const fault = trial.judge(answers[index] ?? "");
    if (fault === undefined) return [];
    // One signal can spoil the JSON of all in its frame.
    const isOwn = mode !== "decode" || parsed(answers[index] ?? "") !== undefined;
    return [{ trial: isOwn ? trial : { ...trial, signal: undefined }, fault, notes: [] }];
  });
  const unanswered = trials[answers.length];
  if (unanswered && errorCode(ran.error) !== "ENOENT")
    return [...failures, { trial: unanswered, fault: `there is no answer; the harness ${endOf(ran)}`, notes }];
  if (ran.status !== 0) throw new Fault("wrong-code", `the program 'harness' ${endOf(ran)}`, { notes });
  if (answers.length === trials.length) return failures;
  throw new Fault("wrong-code", `harness ${mode} answers ${trials.length} lines with ${answers.length}`);
}

/** Those of the first mode that has any, since each mode builds on the one before. */
export function failuresOf(folder: string, trials: readonly Trial[]): Failure[] {
  for (const mode of MODES) {
    const own = trials.filter((trial) => trial.mode === mode);
    const failures = own.length > 0 ? failuresIn(folder, mode, own) : [];
    if (failures.length > 0) return failures;
  }
  return [];
}

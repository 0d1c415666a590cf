import { reasonOf } from "../diagnostics/system-error.js";
import { diagnosticText } from "./diagnostic-text.js";
import { Run } from "./run.js";
import { print } from "./streams.js";
import { changeOf } from "./watch.js";

async function runOnce(run: Run): Promise<number> {
  try {
    return await run.execute(process.argv.slice(2));
  } catch (error) {
    const hint = "this is a fault in dbcgen; please report it with the input (DBCGEN_DEBUG=1 shows where)";
    const notes = process.env.DBCGEN_DEBUG && error instanceof Error ? error.stack?.split("\n") : [];
    print(
      "stderr",
      `${diagnosticText({ severity: "error", code: "internal", message: reasonOf(error), notes, hint })}\n`,
    );
    return 1;
  }
}

async function main(): Promise<number> {
  const watched = new Set<string>();
  for (let isWatching = false; ;) {
    const [run, startTime] = [new Run(), Date.now()];
    const exitCode = await runOnce(run);
    isWatching ||= run.wantsWatch;
    if (!isWatching) return exitCode;
    // A failed run stops early, so the inputs of earlier runs stay on the list.
    for (const path of [...run.inputs, ...run.missing]) watched.add(path);
    const change = changeOf([...watched], startTime);
    print("stderr", `gen: ${exitCode === 0 ? "done" : "failed"}; watching for changes (Ctrl-C ends)\n`);
    await change;
  }
}

// All output is written by now, and a timer that a helper has left must not keep the process alive.
void main().then((exitCode) => process.exit(exitCode));

// V8 is set up for programs that run for hours. These flags change only how fast a run is.
import { statSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { isStringTemplate, type Job } from "../job.js";
import { quietly } from "../output/litter.js";

/** With less DBC text than this, a run is over before the optimising compiler has paid for itself. */
const LONG_RUN_BYTES = 16_000;

/** With more than this, V8 would collect the whole heap in mid-run. */
const LARGE_HEAP_BYTES = 500_000;

const CHEAPER_COLLECTIONS = "--no-incremental-marking";
const QUICKER_COMPILER = "--max-inlined-bytecode-size-cumulative=40 --no-turbo-inline-array-builtins";
const FEWER_COMPILATIONS = "--interrupt-budget=130000 --no-regexp-tier-up --baseline-batch-compilation-threshold=20000";

// A large young heap saves collections, but setting it up takes milliseconds.
const SHORT_RUN = "--no-opt --semi-space-growth-factor=1";
const LONG_RUN = "--opt --semi-space-growth-factor=16";

/**
 * By the major version of Node.js. V8 complains of a flag that it has dropped, so an untried version gets none.
 * Node.js 24 gains nothing by them.
 */
const FLAGS = new Map([
  [20, `${CHEAPER_COLLECTIONS} ${QUICKER_COMPILER} ${FEWER_COMPILATIONS}`],
  [22, `${CHEAPER_COLLECTIONS} ${QUICKER_COMPILER}`],
]).get(parseInt(process.versions.node));

/** The bytecode cache holds only for the flags that it was made with, which are these. */
export function tuneForShortRun(): void {
  if (FLAGS) setFlagsFromString(`${FLAGS} ${SHORT_RUN}`);
}

export function tuneFor({ buses, outputs = [] }: Job): void {
  let bytes = 0;
  for (const { dbc } of buses) {
    // A pipe does not tell its size.
    quietly(() => (bytes += statSync(dbc).size || Infinity));
  }
  const work = bytes * Math.max(1, outputs.length);
  if (FLAGS && (work >= LONG_RUN_BYTES || outputs.some(isStringTemplate))) setFlagsFromString(LONG_RUN);
  if (FLAGS && work >= LARGE_HEAP_BYTES) raiseHeapLimit();
}

/** Only a full collection sets the limit for the next one, and now, with little in the heap, it is quick. */
function raiseHeapLimit(): void {
  setFlagsFromString("--expose-gc --heap-growing-percent=1000");
  runInNewContext("gc()");
  setFlagsFromString("--no-expose-gc --heap-growing-percent=0");
}

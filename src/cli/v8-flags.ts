// V8 is set up for programs that run for hours. These flags change only how fast a run is.
import { statSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { isStringTemplate, type Job } from "../job.js";
import { quietly } from "../output/litter.js";

/** With less DBC text than this, a run is over before the optimising compiler has paid for itself. */
const LONG_RUN_BYTES = 16_000;

const FEWER_COLLECTIONS = "--semi-space-growth-factor=16 --no-incremental-marking";
const QUICKER_COMPILER = "--max-inlined-bytecode-size-cumulative=40 --no-turbo-inline-array-builtins";

/**
 * By the major version of Node.js. V8 complains of a flag that it has dropped, so an untried version gets none.
 * Node.js 24 gains nothing by them.
 */
const FLAGS = new Map([
  [20, `${FEWER_COLLECTIONS} ${QUICKER_COMPILER} --interrupt-budget=130000`],
  [22, `${FEWER_COLLECTIONS} ${QUICKER_COMPILER}`],
]).get(parseInt(process.versions.node));

/** The bytecode cache holds only for the flags that it was made with, which are these. */
export function tuneForShortRun(): void {
  if (FLAGS) setFlagsFromString(`${FLAGS} --no-opt`);
}

export function tuneFor({ buses, outputs = [] }: Job): void {
  let bytes = 0;
  for (const { dbc } of buses) {
    // A pipe does not tell its size.
    quietly(() => (bytes += statSync(dbc).size || Infinity));
  }
  const isLong = bytes * Math.max(1, outputs.length) >= LONG_RUN_BYTES || outputs.some(isStringTemplate);
  if (FLAGS && isLong) setFlagsFromString("--opt");
}

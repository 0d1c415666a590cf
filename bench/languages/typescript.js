// Times ./bus.js and candied on samples.json, in CPU time.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

const ROUNDS = 7;
const MICROSECONDS_PER_ROUND = 200_000;

const { Can, Dbc } = createRequire(import.meta.url)("candied");
const bus = await import(pathToFileURL("bus.js"));
const can = new Can();
can.database = new Dbc().load(readFileSync(process.argv[2], "utf8"));

function isComparable({ frame }) {
  try {
    return can.decode(frame)?.boundSignals.size > 0;
  } catch {
    return false;
  }
}

const samples = JSON.parse(readFileSync("samples.json", "utf8"))
  .filter(({ data }) => data.length <= 8)
  .map(({ id, isExtended, data }) => {
    return { id, isExtended, data: Uint8Array.from(data), frame: can.createFrame(id, data, isExtended) };
  })
  .filter(isComparable);
if (samples.length === 0) throw new Error("candied decodes no frame of this file");

// Results are kept, so that the compiler cannot drop the work.
const results = new Array(samples.length);
const runOurs = () =>
  samples.forEach(({ id, data, isExtended }, at) => (results[at] = bus.decode(id, data, isExtended)));
const runTheirs = () => samples.forEach(({ frame }, at) => (results[at] = can.decode(frame)));

function nanoseconds(run) {
  const start = process.cpuUsage();
  for (let passes = 1; ; passes++) {
    run();
    const { user, system } = process.cpuUsage(start);
    if (user + system >= MICROSECONDS_PER_ROUND) return (1000 * (user + system)) / (passes * samples.length);
  }
}

const rounds = Array.from({ length: ROUNDS }, () => [nanoseconds(runOurs), nanoseconds(runTheirs)]);
const [ours, theirs] = [0, 1].map((side) => rounds.map((round) => round[side]));
console.log(JSON.stringify({ count: samples.length, ours, theirs }));

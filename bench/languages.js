// The Python group beside cantools, and the TypeScript group beside candied: payloads to physical values, by id.
import { join, resolve } from "node:path";
import { randomSource } from "../test/support/random-network.js";
import { ROOT } from "../test/support/workspace.js";
import { inWorkspace, median, row, verdict } from "./support.js";

const PAYLOADS_PER_FRAME = 16;

/** Random payloads for every frame that has signals. Each driver keeps those that its peer can decode. */
function samplesOf(frames) {
  const random = randomSource(1);
  return frames
    .filter(({ signals }) => signals.length > 0)
    .flatMap(({ id, isExtended, size }) =>
      Array.from({ length: PAYLOADS_PER_FRAME }, () => {
        return { id, isExtended, data: Array.from({ length: size }, () => random.below(256)) };
      }),
    );
}

/** A driver prints the nanoseconds per frame of each round, for both sides. */
function rowOf(title, output, target) {
  const { count, ours, theirs } = JSON.parse(output);
  const ratio = median(theirs.map((time, round) => time / ours[round]));
  const time = (rounds) => `${median(rounds).toFixed(0)} ns`;
  return row(`${title}, ${count} payloads`, time(ours), time(theirs), verdict(ratio, target, { isLeast: true }));
}

export const headings = ["Measure", "dbcgen", "Peer", "Times as fast"];

export async function run(dbcPath) {
  const dbc = resolve(dbcPath);
  return inWorkspace((workspace) => {
    workspace.gen(["-b", "bus", "-dbc", dbc, ..."-o . -t python -o . -t typescript -o bus.json -t json".split(" ")]);
    const samples = samplesOf(JSON.parse(workspace.read("bus.json")).buses[0].frames);
    workspace.write({ "samples.json": JSON.stringify(samples), "package.json": '{ "type": "module" }' });
    workspace.run("tsc", "--target es2022 --module nodenext --noCheck bus.ts");
    const driver = (name) => [join(ROOT, "bench/languages", name), dbc];
    const python = workspace.run("python3", driver("python.py"), { env: { PYTHONPATH: workspace.dir } });
    const typescript = workspace.run(process.execPath, driver("typescript.js"));
    return [
      rowOf("Python `decode` and cantools' `decode_message`", python, 3),
      rowOf("TypeScript `decode` and candied's `decode`", typescript, 10),
    ];
  });
}

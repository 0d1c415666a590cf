// Random benches, on which both simulations must give what verdict-model.js predicts.
// For a longer search: VERDICT_SEED=100 VERDICT_RUNS=20 npm test -- restbus-python/verdicts
import fc from "fast-check";
import { needs } from "../../support/tools.js";
import { Workspace } from "../../support/workspace.js";
import { build, simulate } from "../restbus/support.js";
import { HOSTS } from "./both.js";
import * as bench from "./random-bench.js";
import { predict } from "./verdict-model.js";

const check = needs("gcc", "make", "python:can");
const SEED = Number(process.env.VERDICT_SEED ?? 1);
const RUNS = Number(process.env.VERDICT_RUNS ?? 1);
const PRINTED_EVENTS = 10;
const { DEFECTS, END, lineOf, seconds } = bench;

const draw = (arbitrary, seed) => fc.sample(fc.noBias(arbitrary), { seed, numRuns: 1 })[0];
const msOf = (text) => Math.round(1000 * text);

function simulationsOf(network) {
  const workspace = new Workspace(bench.filesOf(network));
  for (const [folder, group] of Object.entries({ sim: "restbus", pysim: "restbus-python" }))
    workspace.gen([...bench.busFlagsOf(network), "-o", folder, "-t", group, "-op", "checksum", "-ov", "crc8-j1850"]);
  return build(workspace, "CFLAGS=-O0");
}

const verdictText = (line, failure) =>
  `${line.number}: ${lineOf(line)}: ${failure === undefined ? "held" : `failed at ${failure} ms`}`;

/** Makes `{ "FRAME: KIND": [ms, …] }` of such pairs. */
function timesByEvent(pairs) {
  const times = {};
  for (const [event, ms] of pairs) (times[event] ??= []).push(ms);
  return times;
}

function expectedOf({ verdicts, events, played, status }) {
  const pairs = events.flatMap(([{ name }, list]) => list.map(({ kind, ms }) => [`${name}: ${kind}`, ms]));
  const times = Object.entries(timesByEvent(pairs));
  const heldCount = verdicts.filter(({ held }) => held).length;
  return {
    status,
    total: `${heldCount} held, ${verdicts.length - heldCount} failed`,
    verdicts: verdicts.map(({ line, held, ms }) => verdictText(line, held ? undefined : ms)),
    printed: Object.fromEntries(times.map(([event, list]) => [event, list.slice(0, PRINTED_EVENTS)])),
    counted: Object.fromEntries(times.map(([event, list]) => [event, list.length])),
    played: Object.fromEntries(played.map(([{ name }, sent]) => [name, sent.map(bench.playedAs).join(" ")])),
  };
}

function observedOf({ status, stderr, of }, { verdicts, played }) {
  const all = (pattern, text = stderr) => [...text.matchAll(pattern)].map((match) => match.slice(1));
  const failures = new Map(all(/^test\.txt:(\d+): failed at ([\d.]+) s/gm).map(([at, time]) => [+at, msOf(time)]));
  const counts = all(/^ +\w+\.(\w+): received (.*)/gm).flatMap(([name, rest]) =>
    all(/, ([a-z -]+) (\d+)(?=,|$)/g, rest).map(([kind, count]) => [`${name}: ${kind}`, Number(count)]),
  );
  return {
    status,
    total: /expectations: (.*)/.exec(stderr)?.[1] ?? stderr,
    verdicts: verdicts.map(({ line }) => verdictText(line, failures.get(line.number))),
    printed: timesByEvent(all(/^([\d.]+) \w+\.(\w+: [a-z -]*[a-z])/gm).map(([time, event]) => [event, msOf(time)])),
    counted: Object.fromEntries(counts),
    played: Object.fromEntries(played.map(([frame]) => [frame.name, of(bench.idOf(frame), frame.bus).join(" ")])),
  };
}

/** Gives the prediction, which both have met. A log whose `clock` is not 0 is put in its place by --replay-at. */
function expectAsPredicted(workspace, run, clock = 0) {
  const prediction = predict(run);
  workspace.write({ "device.log": bench.logOf(run.messages, clock), "test.txt": run.lines.map(lineOf).join("\n") });
  const placing = clock === 0 ? "" : `--replay-at ${seconds(run.messages[0].ms)}`;
  const flags = `--duration ${seconds(END)} --scenario test.txt --replay device.log ${placing}`;
  for (const host of HOSTS) {
    const observed = observedOf(simulate(workspace, flags, "", host), prediction);
    expect({ host, ...observed }).toEqual({ host, ...expectedOf(prediction) });
  }
  return prediction;
}

const kindOf = ({ verb, condition, isNew, ofStrays, frame }) =>
  condition === "value"
    ? `${verb} ${isNew ? "new " : ""}SIGNAL`
    : `${verb} ${condition}${ofStrays ? " strays" : frame ? " FRAME" : ""}`;

// What the runs have shown, so that the last tests can tell that they were no idle ones.
const outcomes = new Set();
const eventKinds = new Set();
const exposed = new Set();

function record(defect, { verdicts, events }, withoutDefect) {
  for (const { line, held } of verdicts) outcomes.add(`${kindOf(line)} ${held ? "holds" : "fails"}`);
  for (const { kind } of events.flatMap(([, list]) => list)) eventKinds.add(kind);
  const isExposing = ({ line, held }, index) => line.time !== undefined && !held && withoutDefect.verdicts[index].held;
  if (verdicts.some(isExposing)) exposed.add(defect);
}

describe.each([
  ["one bus", undefined, 0],
  ["two buses", "cyclic", 1],
  ["a second bus on which nothing can time out", "event", 2],
])("with %s", (_, second, index) => {
  const seed = 3 * SEED + index;
  const network = draw(bench.networks(second), seed);
  let built;
  const simulations = () => (built ??= simulationsOf(network));

  for (const [number, defect] of Object.keys(DEFECTS).entries()) {
    check(`verdicts, events, played frames and exit code are the model's for the defect "${defect}"`, () => {
      const clocks = fc.constantFrom(0, 0, 7, 90_000, 1_700_000_000_000);
      const cases = bench
        .devices(network, defect)
        .chain((device) =>
          fc.record({ device: fc.constant(device), lines: bench.scenarios(network, device.victim), clock: clocks }),
        )
        .map((drawn) => ({ ...drawn, [fc.toStringMethod]: () => drawn.lines.map(lineOf).join("\n") }));
      const property = fc.property(cases, ({ device, lines, clock }) => {
        const run = { ...network, messages: device.messages, lines, end: END };
        record(defect, expectAsPredicted(simulations(), run, clock), predict({ ...run, messages: device.sound }));
      });
      fc.assert(property, { seed: 100 * seed + number, numRuns: RUNS, unbiased: true, endOnFailure: true });
    });
  }

  check("a sound device passes its health checks", () => {
    const healthy = (frame) => ({ verb: "expect", condition: "healthy", frame, time: 0, lasting: END - 100 });
    const lines = [undefined, ...network.watched].map(healthy);
    const { messages } = draw(bench.devices(network, "none"), seed);
    expect(expectAsPredicted(simulations(), { ...network, messages, lines, end: END }).status).toBe(0);
  });
});

describe("the runs above were no idle ones", () => {
  check("each defect has failed a line that a sound device would pass", () => {
    expect([...exposed].sort()).toEqual(
      Object.keys(DEFECTS)
        .filter((defect) => defect !== "none")
        .sort(),
    );
  });

  check("each kind of condition has both held and failed", () => {
    const conditions = ["SIGNAL", "new SIGNAL", "healthy", "healthy FRAME", "silent", "silent FRAME", "silent strays"];
    const kinds = conditions.flatMap((condition) => [`expect ${condition}`, `wait ${condition}`]);
    const wanted = kinds.flatMap((kind) => [`${kind} holds`, `${kind} fails`]);
    expect(wanted.filter((outcome) => !outcomes.has(outcome))).toEqual([]);
  });

  check("each kind of event has occurred", () => {
    const kinds = ["bad checksum", "lost count", "repeated count", "time-out", "wrong format", "wrong size"];
    expect([...eventKinds].sort()).toEqual(kinds);
  });
});

import fc from "fast-check";
import { needs } from "../../support/tools.js";
import { SPECIALS } from "../c/support.js";
import { dbcOf, END, expectedMessages, randomFrames, randomWrites, scenarioOf } from "./random-timing.js";
import { AROUND_DUT, build, eventsOf, generate, simulate } from "./support.js";

const check = needs("gcc", "make");
const DURATION = `--duration ${END / 1000}`;

for (const seed of [1, 2]) {
  check(`random network ${seed} is played as the manual's rules say`, () => {
    const frames = randomFrames(seed, 40);
    const workspace = build(generate("-me Dut -b pt -dbc pt.dbc -inv".split(" "), { checksum: "none" }, dbcOf(frames)));
    const property = fc.property(randomWrites(frames), (writes) => {
      const { of } = simulate(workspace, DURATION, scenarioOf(writes));
      for (const frame of frames) {
        const id = frame.id.toString(16).toUpperCase();
        expect([frame, of(id)]).toEqual([frame, expectedMessages(frame, writes)]);
      }
    });
    fc.assert(property, { seed, numRuns: 8, endOnFailure: true });
  });
}

describe("a simulation that watches another", () => {
  const frames = randomFrames(3, 40);
  const isPlain = ({ type, signals }) => type === "Cyclic" && signals.every((own) => !/^(On|If)/.test(own.type));
  let rigs;
  function eventsAfter(scenario) {
    rigs ??= [AROUND_DUT, ["-me", "Rest", "-b", "pt", "-dbc", "pt.dbc", "-inv", ...SPECIALS]].map((buses) =>
      build(generate(buses, { cycleTolerance: 10, rangeChecks: "both" }, dbcOf(frames, true))),
    );
    const [player, watcher] = rigs;
    watcher.write({ "played.log": simulate(player, DURATION, scenario).stdout });
    const run = simulate(watcher, `${DURATION} --replay played.log`, `${END / 1000 - 0.0001} expect healthy\n`);
    expect(run.status).toBe(Number(eventsOf(run).length > 0));
    return eventsOf(run);
  }

  check("reports nothing without a fault", () => {
    const property = fc.property(randomWrites(frames), (writes) => {
      expect(eventsAfter(scenarioOf(writes))).toEqual([]);
    });
    fc.assert(property, { seed: 4, numRuns: 20, endOnFailure: true });
  });

  const cyclic = frames.filter(({ cycle }) => cycle > 0);
  for (const [title, faultOf, event, victims] of [
    ["stop", () => "stop", "time-out", cyclic],
    ["counter", () => "counter", "repeated count", cyclic],
    ["checksum", () => "checksum", "bad checksum", cyclic],
    ["a short size", () => "size 4", "wrong size", cyclic],
    ["a long size", () => "size 8", "wrong size", cyclic],
    ["a fast cycle", ({ cycle }) => `cycle ${Math.floor(0.7 * cycle)}`, "wrong cycle", frames.filter(isPlain)],
    ["a slow cycle", ({ cycle }) => `cycle ${Math.ceil(1.4 * cycle)}`, "wrong cycle", frames.filter(isPlain)],
  ]) {
    check(`reports ${title} as ${event}, and nothing else`, () => {
      const from = fc.integer({ min: 0, max: 60 });
      const property = fc.property(randomWrites(frames), fc.constantFrom(...victims), from, (writes, victim, ms) => {
        const fault = `${ms / 1000} fault ${victim.name} ${faultOf(victim)}\n0.5 fault ${victim.name} none\n`;
        expect(eventsAfter(scenarioOf(writes) + fault)).toEqual([`${victim.name}: ${event}`]);
      });
      fc.assert(property, { seed: 5, numRuns: 6, endOnFailure: true });
    });
  }
});

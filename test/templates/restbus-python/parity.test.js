// In virtual time, the Python and the C simulation must not differ.
import fc from "fast-check";
import { dbcOf as layoutDbcOf, randomNetwork, randomSource } from "../../support/random-network.js";
import { needs } from "../../support/tools.js";
import { dbcOf, randomFrames, randomWrites, scenarioOf } from "../restbus/random-timing.js";
import { AROUND_DUT, DBC } from "../restbus/support.js";
import { around, both, expectAlike, RULES_DBC } from "./both.js";
import { randomLines } from "./random-lines.js";

const check = needs("gcc", "make", "python:can");
let built;
const standard = () => (built ??= both(AROUND_DUT, {}, DBC));

check("random timing, writes and faults give the same log, and a watcher the same events", () => {
  const frames = randomFrames(6, 30);
  const options = { cycleTolerance: 10, rangeChecks: "both" };
  const [player, watcher] = ["Dut", "Rest"].map((node) => both(around(node), options, dbcOf(frames, true)));
  const names = fc.constantFrom(...frames.map(({ name }) => name));
  const kinds = fc.constantFrom(
    "stop",
    "counter",
    "checksum",
    "size 3",
    "size 8",
    "cycle 7",
    "cycle 90",
    "none",
    "none",
  );
  const command = fc.oneof(
    fc.tuple(names, kinds).map(([name, kind]) => `fault ${name} ${kind}`),
    fc.tuple(names, fc.constantFrom("raw=15", "3", "auto")).map(([name, value]) => `set ${name}Ctr ${value}`),
    fc.tuple(names, fc.constantFrom("1", "auto")).map(([name, value]) => `set ${name}Crc ${value}`),
    fc.tuple(fc.constantFrom("send", "stop", "start", "start"), names).map((words) => words.join(" ")),
  );
  const timed = fc.tuple(fc.nat(599), command).map(([ms, text]) => `${ms / 1000} ${text}\n`);
  const expectation = fc
    .tuple(
      fc.nat(500),
      names,
      fc.constantFrom(
        "expect healthy @",
        "expect healthy @ for 0.05",
        "expect @S0 == 1 within 0.05",
        "expect @S0 < 2 within 0.02 for 0.03",
        "expect new @S0 >= 0 within 0.03",
        "expect silent @ within 0.02 for 0.03",
        "unwatch @",
        "watch @",
      ),
    )
    .map(([ms, name, text]) => `${ms / 1000} ${text.replace("@", name)}\n`);
  const many = (item) => fc.array(item, { minLength: 40, maxLength: 50 });
  const property = fc.property(randomWrites(frames), many(timed), many(expectation), (writes, others, expectations) => {
    const { stdout } = expectAlike(player, "--duration 0.6", scenarioOf(writes) + others.join(""));
    watcher.write({ "played.log": stdout });
    const { stderr } = expectAlike(
      watcher,
      "--duration 0.6 --replay played.log",
      `${expectations.join("")}0.59 statistics\n`,
    );
    expect(stderr).toMatch(/expectations: [1-9]\d* held, [1-9]/);
  });
  fc.assert(property, { seed: 7, numRuns: 5, endOnFailure: true });
});

for (const [seed, options] of [
  [1, { defaultCycle: 10 }],
  [2, { unusedBits: 1 }],
]) {
  check(`random layouts with pages and floats give the same bytes and values, with ${JSON.stringify(options)}`, () => {
    const network = randomNetwork(seed, 25);
    const random = randomSource(seed);
    const [player, watcher] = ["Sink", "Source"].map((node) =>
      both(around(node), { ...options, checksum: "none" }, layoutDbcOf(network)),
    );
    const signals = network.frames.flatMap((frame) =>
      frame.signals.map((signal) => ({ ...signal, path: `${frame.name}.${signal.name}` })),
    );
    const commandFor = ({ path, isFloat, isSigned, isMultiplexer, length, factor, offset }) => {
      const raw = () => (isSigned ? BigInt.asIntN(length, random.bits(length)) : random.bits(length));
      const physical = () => (isFloat ? random.below(2000) / 7 : Number(raw()) * factor + offset);
      if (isMultiplexer) return `set ${path} ${random.pick(["auto", "1", "4"])}`;
      if (!isFloat && (length > 40 || random.chance(30))) return `set ${path} raw=${raw()}`;
      const [shape, span] = random.pick([["ramp", 0.05], ["sine", 0.033], ["random", "seed 3 every 0.007"], ["set"]]);
      return `${shape} ${path} ${physical()}${span ? ` ${physical()} ${span}` : ""}`;
    };
    const commands = [...signals, ...signals].map((signal) => `${random.below(200) / 1000} ${commandFor(signal)}\n`);
    const { stdout, status } = expectAlike(player, "--duration 0.3", commands.join(""));
    expect([status, stdout.split("\n").length > 200]).toEqual([0, true]);
    watcher.write({ "played.log": stdout });
    expectAlike(watcher, "--replay played.log", signals.map(({ path }) => `0.25 get ${path}\n`).join(""));
  });
}

check("labels, byte arrays, steps, raw frames and mistakes are read alike", () => {
  const workspace = standard();
  const steps = `set Gear "Drive slowly" # remark\nset Text 0102030405060708090a0b0c\n+0.01 set Serial 18446744073709551614
    wait Current == 1 within 0.02\n+0.005 send 7DF#02010C\nsend Wide\nget Gear\nget Text\nget Current\n+0.1 quit\n1 expect healthy\n`;
  expect(expectAlike(workspace, "--duration 1", steps).status).toBe(1);
  for (const mistake of [
    "set Gear 8",
    "set Gear Drive",
    "set Speed 1",
    "set Current 1",
    "fault Button counter",
    "get Gear now",
    "x",
  ])
    expect(expectAlike(workspace, "--duration 0.01", `${mistake}\n`).status).toBe(2);
});

check("sound and damaged lines are accepted and refused alike, at the same column", () => {
  const workspace = both(AROUND_DUT, {}, RULES_DBC);
  for (const seed of [1, 2]) {
    const lines = randomLines(seed, 1500);
    workspace.write({ "all.txt": lines.join("\n") });
    const { stderr } = expectAlike(workspace, "--duration 0.1 --scenario all.txt");
    const refused = new Set(stderr.match(/(?<=^all.txt:)\d+(?=:\d+: error)/gm).map(Number));
    const accepted = lines.filter((line, index) => !refused.has(index + 1) && !/quit|wait/.test(line));
    expect(Math.min(refused.size, accepted.length)).toBeGreaterThan(300);
    workspace.write({ "accepted.txt": accepted.join("\n") });
    expect(expectAlike(workspace, "--duration 0.1 --scenario accepted.txt").log.length).toBeGreaterThan(20);
  }
});

check("a page and a fault that the next line takes back are not lost in silence", () => {
  const said = (gap) => {
    const lines = `set Item 1\nsend Menu\nfault Button size 0\nsend Button\n${gap} set Item 2\nfault Button none\n`;
    const { stderr } = expectAlike(standard(), "--duration 0.1", lines);
    return [/(\d+) missed/.exec(stderr)[1], stderr.includes("no message of pt.Button has carried its fault")];
  };
  expect([said("+0"), said("+0.01")]).toEqual([
    ["1", true],
    ["0", false],
  ]);
});

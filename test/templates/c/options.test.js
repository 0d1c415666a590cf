import { readdirSync } from "node:fs";
import { ask, encodeRequest, expectHarnessToMatch, parseAnswer } from "../../support/harness.js";
import { dbcOf, randomNetwork, randomVectors } from "../../support/random-network.js";
import { bitsOf } from "../../support/reference.js";
import { needs } from "../../support/tools.js";
import { Workspace } from "../../support/workspace.js";
import { generate, makeHarness, runMain, SANITIZERS, STRICT } from "./support.js";

const NAMES = ["optimize", "files", "names", "dispatch", "rangeChecks", "unusedBits", "physical"];

// Any two values of any two options meet in some row.
const ROWS = [
  ["speed", "bus", "snake", "switch", "off", 0, "double"],
  ["size", "frame", "dbc", "search", "send", 1, "double"],
  ["size", "bus", "snake", "search", "both", 0, "double"],
  ["size", "frame", "dbc", "switch", "off", 1, "float"],
  ["speed", "bus", "snake", "switch", "send", 1, "float"],
  ["speed", "frame", "dbc", "search", "both", 0, "float"],
  ["speed", "frame", "snake", "search", "off", 0, "fixed"],
  ["size", "bus", "dbc", "switch", "send", 0, "fixed"],
  ["speed", "bus", "dbc", "switch", "both", 1, "fixed"],
];

test("the rows cover every pair of option values", () => {
  const valuesOf = (column) => new Set(ROWS.map((row) => row[column])).size;
  for (let a = 0; a < NAMES.length; a++) {
    for (let b = 0; b < a; b++) {
      expect(new Set(ROWS.map((row) => `${row[a]} ${row[b]}`)).size).toBe(valuesOf(a) * valuesOf(b));
    }
  }
});

function withUnusedBitsSet(vector) {
  const data = Buffer.from(vector.data);
  const used = new Set(vector.frame.signals.filter(({ name }) => name in vector.raw).flatMap(bitsOf));
  for (let bit = 0; bit < 8 * data.length; bit++) if (!used.has(bit)) data[bit >> 3] |= 1 << (bit & 7);
  return { ...vector, line: vector.line.slice(0, -2 * data.length) + data.toString("hex").toUpperCase() };
}

/** Floats and scaled integers give the same bytes and raw values, and nearly the same physical ones. */
function expectNearMatch(workspace, harness, vectors, tolerance) {
  const lines = vectors.map(({ line }) => line);
  expect(ask(workspace, harness, "recode", lines)).toEqual(lines);
  ask(workspace, harness, "decode", lines).forEach((line, index) => {
    const [answer, { frame, raw, physical }] = [parseAnswer(line), vectors[index]];
    for (const signal of frame.signals.filter(({ name }) => name in raw)) {
      expect(String(answer.raw[signal.name])).toBe(String(raw[signal.name]));
      if (signal.isFloat || signal.length > 32) continue;
      const error = Math.abs(answer.physical[signal.name] - physical[signal.name]);
      expect(error).toBeLessThanOrEqual(tolerance * (Math.abs(physical[signal.name]) + Math.abs(signal.offset)));
    }
  });
  // Floats and wider signals may have no form in scaled integers.
  const isSmall = ({ frame, raw }) =>
    frame.signals.every(
      ({ name, isFloat, length }) =>
        !(name in raw) || (!isFloat && length <= 32 && Math.abs(Number(raw[name])) < 2 ** 16),
    );
  const small = vectors.filter(isSmall);
  expect(small.length).toBeGreaterThan(0);
  expect(ask(workspace, harness, "encode", small.map(encodeRequest))).toEqual(small.map(({ line }) => line));
}

ROWS.forEach((row, seed) => {
  const options = Object.fromEntries(NAMES.map((name, column) => [name, row[column]]));
  needs("gcc", "make")(`a random network is coded right with ${JSON.stringify(options)}`, () => {
    const network = randomNetwork(seed, 10);
    const vectors = randomVectors(network, seed, 12).map(options.unusedBits ? withUnusedBitsSet : (vector) => vector);
    const workspace = generate(dbcOf(network), { ...options, harness: true });
    const harness = makeHarness(workspace, `-O0 ${STRICT} ${SANITIZERS}`);
    if (options.physical === "double") expectHarnessToMatch(workspace, harness, vectors);
    else expectNearMatch(workspace, harness, vectors, options.physical === "float" ? 3e-7 : 1e-12);
  });
});

const TWO_NODES = `BU_: A B C
BO_ 1 FromA: 1 A
 SG_ WheelSpeed : 0|8@1+ (1,0) [0|0] "" B
BO_ 2 ToA: 1 B
 SG_ Level : 0|8@1+ (1,0) [0|0] "" A
BO_ 3 Other: 1 B
 SG_ Level : 0|8@1+ (1,0) [0|0] "" C
`;

needs("gcc")("prefix and names=dbc set the spelling", () => {
  const workspace = generate(TWO_NODES, { prefix: "Pt", names: "dbc" });
  const body = `Pt_FromA_t frame = { .WheelSpeed = 7 }; uint8_t data[PT_FromA_SIZE];
    printf("%d ", Pt_FromA_pack(data, &frame, sizeof data)); printf("%d", data[0]);`;
  expect(runMain(workspace, body)).toBe("1 7");
});

needs("gcc")("onlyMine keeps what the node sends or receives", () => {
  const workspace = generate(TWO_NODES, { onlyMine: true }, ["-me", "A"]);
  expect(runMain(workspace, `for (uint32_t id = 1; id < 4; id++) printf("%d ", net_find(id, false));`)).toBe("0 1 -1 ");
});

needs("gcc")("a banner stays a comment, in every file", () => {
  const workspace = generate(TWO_NODES, { banner: "Mine */ #error no\n/* all mine \\", files: "frame" });
  const files = readdirSync(workspace.path("out"));
  expect(files).toHaveLength(9);
  for (const file of files) expect(workspace.read(`out/${file}`)).toMatch(/^\/\* Mine/);
  runMain(workspace, "", { sources: "out/*.c" });
});

needs("gcc")("two buses from one DBC link into one program", () => {
  const workspace = new Workspace({ "a.dbc": TWO_NODES });
  workspace.gen("-b net -dbc a.dbc -b body -dbc a.dbc -o out -t c");
  const body = `net_to_a_t a = { 5 }; body_to_a_t b; uint8_t data[1];
    net_to_a_pack(data, &a, 1); body_to_a_unpack(&b, data, 1); printf("%d", b.level);`;
  expect(runMain(workspace, body, { before: '#include "body.h"', sources: "out/*.c" })).toBe("5");
});

test("two buses with one prefix are refused", () => {
  const run = new Workspace({ "a.dbc": TWO_NODES }).tryGen(
    "-b x -dbc a.dbc -b y -dbc a.dbc -o out -t c -op prefix -ov p",
  );
  expect(run.status).toBe(1);
  expect(run.stderr).toMatch(/two buses have the prefix p/);
});

needs("gcc", "make")("a bus without frames, and frames without signals or bytes, compile", () => {
  for (const dbc of ["BU_: A\n", "BO_ 1 Empty: 0 A\nBO_ 2 Blank: 3 A\n"]) {
    for (const options of [{}, { optimize: "size", dispatch: "search", rangeChecks: "both", unusedBits: 1 }]) {
      const workspace = generate(dbc, { ...options, harness: true });
      const [answer] = ask(workspace, makeHarness(workspace), "recode", ["001#"]);
      expect(answer).toMatch(dbc.includes("Empty") ? /^001#$/ : /error/);
    }
  }
});

import { readFileSync } from "node:fs";
import { ask } from "../../support/harness.js";
import { needs } from "../../support/tools.js";
import { generate, makeHarness, SPECIALS } from "./support.js";

const DBC = readFileSync(new URL("extremes.dbc", import.meta.url), "utf8");
const REQUESTS = ["SMux Sel=-128 Neg=7", "Scale Zero=5 Huge=0 One=-1", "OnlyMux Sel=1 All=1", "Big Sel=2e19"];
const ANSWERS = [
  "001#8007000000000000",
  "004#00000A010000C03F",
  "007#03",
  `003##0${"FF".repeat(8)}0201${"00".repeat(14)}`,
];

for (const [options, answers] of [
  [{}, ANSWERS],
  [{ optimize: "size", physical: "float", rangeChecks: "both" }, ANSWERS],
  [
    { physical: "fixed", rangeChecks: "both" },
    ANSWERS.with(1, "004#000000010000C03F").with(3, '{"error":"expected a raw value"}'),
  ],
]) {
  needs("gcc", "make")(`extreme multiplexers, factors, labels and sizes with ${JSON.stringify(options)}`, () => {
    const workspace = generate(DBC, { ...options, harness: true, checksum: "xor" }, SPECIALS);
    expect(ask(workspace, makeHarness(workspace), "encode", REQUESTS)).toEqual(answers);
  });
}

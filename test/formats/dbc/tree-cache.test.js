import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { StatementParser } from "../../../src/formats/dbc/statement-parser.js";
import { splitStatements } from "../../../src/formats/dbc/statements.js";
import { Mismatch } from "../../../src/formats/dbc/syntax-errors.js";
import { Tokenizer } from "../../../src/formats/dbc/tokenizer.js";
import { TreeCache } from "../../../src/formats/dbc/tree-cache.js";
import { ROOT } from "../../support/workspace.js";
import { DOOR, errorsOf, labelsOf, load, read } from "./support.js";

test("statements of one form keep their own words", async () => {
  const { frame } = await load(`${DOOR}VAL_ 100 Mode 1 "a" 2 "b";\nVAL_ 100 Level 3 "c" 4 "d";\n`);
  expect(frame.signals.map((signal) => [signal.name, signal.startBit, ...labelsOf(signal).flat()])).toEqual([
    ["Mode", 0, 1, "a", 2, "b"],
    ["Level", 8, 3, "c", 4, "d"],
  ]);
});

test("statements of one form keep their own positions", async () => {
  const result = await read(`${DOOR} SG_ A : 16|8@7+ (1,0) [0|0] "" Dash\n SG_ Longer : 24|8@8+ (1,0) [0|0] "" Dash\n`);
  expect(errorsOf(result)).toEqual(["5:15 bad-number", "6:20 bad-number"]);
});

test("a faulty form is reported each time", async () => {
  expect(errorsOf(await read(`${DOOR}BO_ 1 A 8 Ctrl\nBO_ 22 B 8 Ctrl\n`))).toEqual(["5:9 syntax", "6:10 syntax"]);
});

test("more forms than are kept are read all the same", async () => {
  const labels = Array.from({ length: 11_000 }, (_, value) => [value, `L${value}`]);
  const table = (name) => `VAL_TABLE_ ${name} ${labels.map(([value, label]) => `${value} "${label}"`).join(" ")};\n`;
  const { bus } = await load(`${table("A")}${table("B")}${DOOR}`);
  expect([...bus.valueTables.map(labelsOf), bus.frames[0].signals.length]).toEqual([labels, labels, 2]);
});

test("a kept tree, or the mismatch, equals that of a parse of its own", () => {
  const outline = (node) => node.symbol ?? [node.constructor.name, ...node.children.map(outline)];
  const outcome = (parse) => {
    try {
      return JSON.stringify(outline(parse()));
    } catch (error) {
      if (!(error instanceof Mismatch)) throw error;
      return `${JSON.stringify(error.found)} is not ${error.wanted}`;
    }
  };
  const lines = readFileSync(join(ROOT, "test/templates/fixtures/languages.dbc"), "utf8").split("\n");
  const line = fc.tuple(fc.constantFrom(...lines), fc.nat(200)).map(([text, cut]) => text.slice(0, cut));
  const property = fc.property(fc.array(line, { minLength: 100, maxLength: 200 }), (chosen) => {
    const cache = new TreeCache();
    for (const tokens of splitStatements(new Tokenizer(chosen.join("\n")))) {
      const plain = outcome(() => new StatementParser().parse(tokens));
      expect(outcome(() => cache.treeOf(tokens))).toBe(plain);
    }
  });
  fc.assert(property, { seed: 15, numRuns: 30 });
});

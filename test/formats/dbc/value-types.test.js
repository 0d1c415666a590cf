import { errorsOf, load, read, signalLine } from "./support.js";

const frameWith = (lines) => `BU_: Dash\nBO_ 1 F: 16 Dash\n${lines}`;

test.each([
  ["7|32@2-", { isFloat: true, isBigEndian: true }, []],
  ["7|64@3-", { isFloat: true, isBigEndian: true }, []],
  ["15|16@4-", { isInteger: true, isSigned: false, isBigEndian: false, startBit: 8 }, ["value-type"]],
  ["0|96@4+", { isBytes: true }, ["value-type"]],
  ["0|32@5-", { isFloat: true, isBigEndian: false }, []],
  ["0|64@6-", { isFloat: true, isBigEndian: false }, []],
  ["0|32@6-", { isFloat: true, length: 32 }, ["value-type"]],
])("SavvyCAN's %s", async (place, expected, warnings) => {
  expect((await load(frameWith(signalLine("A", place)), warnings)).signal).toMatchObject(expected);
});

test.each([
  [32, 2],
  [64, 1],
])("%d bits marked with the value type %d are a float of their length", async (length, type) => {
  const text = frameWith(`${signalLine("A", `0|${length}@1-`)}SIG_VALTYPE_ 1 A : ${type};\n`);
  expect((await load(text, ["value-type"])).signal).toMatchObject({ isFloat: true, length });
});

test.each(["km/h\n", "\n", "per\n\nhour"])("the unit %j", async (unit) => {
  const lines = signalLine("A", "0|8@1+", `(1,0) [0|0] "${unit}" Dash`) + signalLine("B", "8|8@1+");
  const { frame } = await load(frameWith(lines));
  expect(frame.signals.map(({ unit, receivers }) => [unit, ...receivers])).toEqual([
    [unit, "Dash"],
    ["", "Dash"],
  ]);
});

test("a unit without its closing quote does not swallow the next signal", async () => {
  const lines = signalLine("A", "0|8@1+", '(1,0) [0|0] "V Dash') + signalLine("B", "8|8@1+");
  expect(errorsOf(await read(frameWith(lines)))).toEqual(["3:29 unclosed-string"]);
});

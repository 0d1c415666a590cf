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

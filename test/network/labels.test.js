import { labelsOf, load, signalLine } from "../formats/dbc/support.js";

const labelled = (place, labels, more = "") =>
  `BU_: Dash\nBO_ 1 F: 8 Dash\n${signalLine("A", place)}VAL_ 1 A ${labels};\n${more}`;

test.each([
  ["0|8@1+", '-1 "a" -128 "b"', { 255: "a", 128: "b" }, []],
  ["0|48@1+", '-2 "a"', { [2 ** 48 - 2]: "a" }, []],
  ["0|64@1+", '-1 "a"', { "18446744073709551615": "a" }, []],
  ["0|8@1-", '255 "a"', { "-1": "a" }, []],
  ["0|8@1+", '255 "plain" -1 "pattern"', { 255: "plain" }, ["repeated-value"]],
  ["0|8@1-", '255 "pattern" -1 "plain"', { "-1": "plain" }, ["repeated-value"]],
  ["0|2@1+", '0 "a" 4 "b" -3 "c"', { 0: "a" }, ["label", "label"]],
])("a signal %s with the labels %s", async (place, labels, expected, warnings) => {
  const { signal } = await load(labelled(place, labels), warnings);
  expect(Object.fromEntries(labelsOf(signal.enum))).toEqual(expected);
});

test("a float's labels stay in the model, with a warning that code lacks them", async () => {
  const { signal } = await load(labelled("0|32@1-", '-1 "None"', "SIG_VALTYPE_ 1 A : 1;\n"), ["label"]);
  expect([labelsOf(signal), signal.enum]).toEqual([[[-1, "None"]], null]);
});

test("the values of an unsigned signal are never negative", async () => {
  expect(labelsOf((await load(labelled("0|8@1+", '-1 "a"'))).signal)).toEqual([[255, "a"]]);
});

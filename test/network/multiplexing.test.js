import { errorsOf, load, read, signalLine } from "../formats/dbc/support.js";

/** One frame with a byte for each signal, and an SG_MUL_VAL_ for each of the ranges. */
const dbcOf = (heads, ranges = []) =>
  `BU_: Dash\nBO_ 1 F: 8 Dash\n${heads.map((head, index) => signalLine(head, `${8 * index}|8@1+`)).join("")}` +
  ranges.map((text) => `SG_MUL_VAL_ 1 ${text};\n`).join("");

const selectionOf = ({ signals }) =>
  signals
    .filter((signal) => signal.isMultiplexed)
    .map((s) => `${s.name} if ${s.multiplexerName} ${s.multiplexRanges.map(({ min, max }) => `${min}..${max}`)}`);

test.each([
  ["the multiplexer last", ["A m1", "P M"], [], ["A if P 1..1"], []],
  ["ranges", ["P M", "A m1"], ["A P 7-9, 1-2", "A P 3"], ["A if P 1..3,7..9"], []],
  ["ranges without markers", ["P", "A"], ["A P 2-2"], ["A if P 2..2"], []],
  ["a range beyond the bits", ["P M", "A m1"], ["A P 1-4294967295"], ["A if P 1..255"], []],
  ["two levels", ["P M", "Q m1M", "A m2"], ["Q P 1-1", "A Q 2-2"], ["Q if P 1..1", "A if Q 2..2"], []],
  ["two multiplexers", ["P M", "Q M", "A m1", "B m1"], ["A Q 1-1", "B P 1-1"], ["A if Q 1..1", "B if P 1..1"], []],
  [
    "two multiplexers without ranges",
    ["P M", "A m1", "Q M", "B m1"],
    [],
    ["A if P 1..1", "B if Q 1..1"],
    ["multiplexing", "multiplexing"],
  ],
  ["ranges against the marker", ["P M", "A m1"], ["A P 2-2"], ["A if P 2..2"], ["multiplexing"]],
  ["no multiplexer", ["A m1"], [], [], ["multiplexing"]],
  ["a value that cannot occur", ["P M", "A m256"], [], ["A if P "], ["multiplexing"]],
  [
    "one name on two pages",
    ["P M", "A m1", "A m5"],
    ["A P 1-2", "A P 5-6"],
    ["A if P 1..2", "A if P 5..6"],
    ["repeated-name"],
  ],
])("%s", async (_, heads, ranges, selection, warnings) => {
  expect(selectionOf((await load(dbcOf(heads, ranges), warnings)).frame)).toEqual(selection);
});

test("the values of a signed multiplexer are bit patterns", async () => {
  const text = dbcOf(["P M", "A m128", "B m1"], ["B P 1-1, 126-130"]).replace("@1+", "@1-");
  const { frame } = await load(text, ["multiplexing"]);
  expect(selectionOf(frame)).toEqual(["A if P -128..-128", "B if P -128..-126,1..1,126..127"]);
});

test.each([
  [["P m1M", "Q m1M"], ["P Q 1-1", "Q P 1-1"], "cycle: P, Q, P"],
  [["P M", "Q M", "A m1"], ["A P 1-1", "A Q 1-1"], "two multiplexers, P and Q"],
])("%j with %j is an error", async (heads, ranges, message) => {
  const result = await read(dbcOf(heads, ranges));
  expect(errorsOf(result)).toEqual([expect.stringContaining("bad-multiplexer")]);
  expect(result.diagnostics[0].message).toContain(message);
});

test("signals under two multiplexers can meet, and so overlap", async () => {
  const text = dbcOf(["P M", "Q M", "A m1", "B m2"], ["A P 1-1", "B Q 2-2"]).replace("24|8", "16|8");
  await load(text, ["overlap"]);
  await load(text.replace("B Q", "B P"));
});

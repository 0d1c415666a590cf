import fc from "fast-check";
import { DOOR, errorsOf, labelsOf, load, namesOf, read, signalLine } from "../formats/dbc/support.js";
import { bitsOf } from "../support/reference.js";

const third = (place, scaling = "(1,0) [0|0]") => signalLine("A", place, `${scaling} "" Dash`);

test.each([
  ["overlap", third("12|8@1+")],
  ["outside-frame", third("60|8@1+")],
  ["outside-frame", third("56|2@0+")],
  ["zero-factor", third("16|8@1+", "(0,5) [0|0]")],
  ["reversed-limits", third("16|8@1+", "(1,0) [9|1]")],
  ["limit-range", third("16|8@1+", "(1,0) [0|256]")],
  ["limit-range", third("16|8@1-", "(1,0) [0|255]")],
  ["frame-size", "BO_ 5 Seat: 9 Ctrl\n"],
  ["no-sender", "BO_ 5 Seat: 8\n"],
  ["unknown-node", "BO_ 5 Seat: 8 Nobody\n"],
  ["repeated-name", "BO_ 5 Door: 8 Ctrl\n"],
  ["repeated-name", signalLine("Mode", "16|8@1+")],
  ["repeated-name", "BU_: Dash\n"],
  ["repeated-value", 'VAL_ 100 Mode 1 "a" 1 "b";\n'],
  ["unknown-reference", 'CM_ BO_ 5 "c";\n'],
  ["unknown-reference", 'CM_ BU_ Nobody "c";\n'],
  ["unknown-reference", 'VAL_ 100 Gone 1 "a";\n'],
  ["unknown-reference", "VAL_ 100 Mode NoTable;\n"],
  ["unknown-reference", "BO_TX_BU_ 5 : Dash;\n"],
  ["unknown-reference", "SIG_GROUP_ 100 G 1 : Mode Gone;\n"],
  ["unknown-reference", "SIG_VALTYPE_ 100 Gone : 1;\n"],
  ["unknown-reference", "SG_MUL_VAL_ 100 Mode Gone 1-1;\n"],
  ["unknown-reference", "TP_ Gone a/b\n"],
])("%s: %j is a warning in its line", async (code, line) => {
  const { diagnostics } = await load(DOOR + line, [code]);
  expect(diagnostics[0].location.line).toBe(5);
});

test.each([
  third("56|8@1+"),
  third("56|1@0+"),
  third("16|8@1+", "(0.392157,0) [0|100]"),
  third("16|8@1+", "(-1,0) [-255|0]"),
  third("16|8@1-", "(0.1,0) [-12.8|12.7]"),
  "BO_ 5 Seat: 0 Vector__XXX\n",
  `BO_ 5 Seat: 48 Ctrl\n${signalLine("Mode")}`,
  'VAL_ 100 Mode 1 "a" 1 "a" 2 "a";\n',
])("%j is no fault", (line) => load(DOOR + line));

test("a file without frames says so", () => load('VERSION ""\nBU_: A\n', ["no-frames"]));

test("a reference that is nearly right gets the way out", async () => {
  const text = `${DOOR}CM_ SG_ 100 level "c";\nCM_ BO_ 2147483748 "c";\n`;
  const { diagnostics } = await load(text, ["unknown-reference", "unknown-reference"]);
  expect(diagnostics.map(({ hint }) => hint)).toEqual(["for frame Door, write 100", "did you mean 'Level'?"]);
});

test("statements about one object add up, and of two labels the later one counts", async () => {
  const text = `${DOOR}VAL_ 100 Mode 0 "a" 1 "b";\nVAL_ 100 Mode 1 "c";\nCM_ SG_ 100 Mode "x";\nCM_ SG_ 100 Mode "y";\n`;
  const { signal } = await load(text, ["repeated-value"]);
  expect([labelsOf(signal).join(" "), signal.comment]).toEqual(["0,a 1,c", "x\ny"]);
});

describe.each([
  ["7:7 duplicate-id", `${signalLine("A")}BO_ 5 Twin: 1 Ctrl\n`],
  ["6:6 zero-length", signalLine("A", "0|0@1+")],
  ["7:1 float-length", `${signalLine("A", "0|16@1-")}SIG_VALTYPE_ 5 A : 1;\n`],
  ["6:6 float-length", signalLine("A", "0|16@5-")],
  ["6:10 bad-number", signalLine("A", "-1|8@1+")],
  ["6:14 bad-number", signalLine("A", "0|8@7+")],
  ["6:14 syntax", signalLine("A", "0|8@+")],
  ["6:8 syntax", signalLine("A x3")],
  ["6:1 syntax", 'SG A : 0|8@1+ (1,0) [0|0] "" Dash\n'],
  ["6:29 unclosed-string", ` SG_ A : 0|8@1+ (1,0) [0|0] "V Dash\n${signalLine("B", "8|8@1+")}`],
  ["7:20 bad-number", `${signalLine("A")}SIG_VALTYPE_ 5 A : 7;\n`],
  ["7:20 syntax", `${signalLine("A")}SG_MUL_VAL_ 5 A B 1+2;\n`],
  ["7:1 bad-multiplexer", `${signalLine("A m1M")}SG_MUL_VAL_ 5 A A 1-1;\n`],
  ["6:6 bad-multiplexer", `${signalLine("A M", "0|32@1-")}${signalLine("B m1", "32|8@1+")}SIG_VALTYPE_ 5 A : 1;\n`],
])("the error %s", (error, rest) => {
  const text = `${DOOR}BO_ 5 Seat: 8 Ctrl\n${rest}`;

  test("names the filters that get past it, and they do", async () => {
    const result = await read(text);
    expect([result.bus, errorsOf(result)]).toEqual([null, [error]]);
    const { hint } = result.diagnostics.find(({ severity }) => severity === "error");
    const filters = [{ excludeIds: [/-ex (\w+)/.exec(hint)[1]] }, { excludeNames: /-exfr (\w+)/.exec(hint)[1] }];
    for (const filter of filters) expect(namesOf((await load(text, [], filter)).bus.frames)).toContain("Door");
  });
});

test("an extended id is the same with and without its flag", async () => {
  const text = `${DOOR}BO_ 4096 A: 1 Ctrl\nBO_ ${4096 + 2 ** 31} B: 1 Ctrl\n`;
  expect(errorsOf(await read(text))).toEqual(["6:16 duplicate-id"]);
});

test("overlaps and misfits are found exactly where the bits say so", () => {
  const field = fc.record({ startBit: fc.nat(31), length: fc.integer({ min: 1, max: 20 }), isBigEndian: fc.boolean() });
  const property = fc.asyncProperty(field, field, fc.constantFrom("", "m1", "m2"), async (a, b, marker) => {
    const place = ({ startBit, length, isBigEndian }) => `${startBit + 8}|${length}@${isBigEndian ? 0 : 1}+`;
    const signals = signalLine("Page M") + signalLine("A m1", place(a)) + signalLine(`B ${marker}`, place(b));
    const { frame, codes } = await read(`BU_: Dash\nBO_ 1 F: 5 Dash\n${signals}`);
    const fits = [a, b].map((signal) => bitsOf(signal).every((bit) => bit < 32));
    const overlaps = marker !== "m2" && !fits.includes(false) && bitsOf(a).some((bit) => bitsOf(b).includes(bit));
    expect(codes).toEqual(overlaps ? ["overlap"] : fits.filter((fit) => !fit).map(() => "outside-frame"));
    expect(frame.signals.map((signal) => signal.isCoded)).toEqual([true, ...fits]);
  });
  return fc.assert(property, { seed: 3, numRuns: 300 });
});

import { generate } from "../../src/index.js";
import { DOOR, errorsOf, load, namesOf, read, signalLine } from "../formats/dbc/support.js";

const OTHER = `${DOOR.replace("BU_:", "BU_: Seat Roof")}BO_ 5 Other: 8 Seat\n`;
const toRoof = (name, place) => signalLine(name, place, '(1,0) [0|0] "" Roof');

const run = (content, ...outputs) =>
  generate({
    buses: [{ dbc: "a.dbc", content }],
    me: "Dash",
    strict: true,
    special: { checksum: ".*Sum", counter: ".*Count" },
    outputs: outputs.map(([template, options], place) => ({ path: `out${place}`, template, options })),
  }).then(({ diagnostics }) => diagnostics.map(({ code }) => code));

describe.each([
  ["ambiguous-special", toRoof("ACount") + toRoof("BCount", "8|8@1+")],
  ["zero-length", toRoof("A", "0|0@1-")],
  ["bad-number", toRoof("A", "-1|8@1+")],
  ["overlap", toRoof("A") + toRoof("B")],
  ["bad-protection", `${toRoof("ASum")}BA_DEF_ BO_ "ChecksumBytes" STRING;\nBA_ "ChecksumBytes" BO_ 5 "9";\n`],
])("%s in a frame of other nodes", (code, rest) => {
  const mine = (signalLine("MySum") + signalLine("MyCount", "8|8@1+")).replaceAll("Dash", "Ctrl");
  const text = `${OTHER}${rest}BO_ 6 Mine: 2 Dash\n${mine}`;
  const cyclic = `${text}BA_DEF_ BO_ "GenMsgCycleTime" INT 0 0;\nBA_DEF_DEF_ "GenMsgCycleTime" 10;\n`;
  const checksum = "sum";

  test("does not stop outputs that have no code for it", async () => {
    expect(await run(cyclic, ["c", { checksum, onlyMine: true }], ["restbus", { checksum }])).toEqual([]);
  });

  test("stops the run once an output has", async () => {
    expect(await run(cyclic, ["c", { checksum, onlyMine: true }], ["c", { checksum }])).toEqual([code]);
    expect(await run(cyclic, ["restbus", { checksum, playAll: true }])).toEqual([code]);
  });
});

test("a line that cannot be read counts if it names the node", async () => {
  const codes = await run(OTHER + signalLine("A", "-1|8@1+"), ["c", { onlyMine: true }]);
  expect(codes).toEqual(["bad-number"]);
});

test.each([
  ["BO_ 5 Huge: 99999 Ctrl", { excludeIds: [5] }],
  ["BO_ 5 Huge 8 Ctrl", { excludeNames: "Huge" }],
  ["BO_ 99999999999 Huge: 8 Ctrl", { excludeNames: "Huge" }],
])("%s is got past with %j, and its signals reach no other frame", async (line, filter) => {
  const text = `${DOOR}${line}\n${signalLine("Stray", "32|8@1+")}`;
  expect((await read(text)).diagnostics).toMatchObject([{ hint: expect.stringContaining("-exfr Huge") }]);
  expect(namesOf((await load(text, [], filter)).frame.signals)).toEqual(["Mode", "Level"]);
});

test.each([
  ["a file that is cut off", " SG_ A : 0|8@"],
  ["a text that swallows the rest", ' SG_ A : 0|8@1+ (1,0) [0|0] "V\nBO_ 6 Lost: 8 Ctrl\n'],
  ["a damaged frame line after it", " SG_ A : 0|8@1+\n6 Lost: 8 Ctrl\n"],
])("no filter gets past %s", async (_, rest) => {
  expect(errorsOf(await read(OTHER + rest, { excludeIds: [5] }))).toHaveLength(1);
});

test("what is said by the id of a frame and its dropped twin is no silent guess", async () => {
  const twin = `BO_ 100 Twin: 8 Ctrl\n${signalLine("Mode")}${signalLine("Own", "8|8@1+")}`;
  const about = (target) => `${DOOR}${twin}CM_ ${target} "c";\n`;
  for (const target of ["BO_ 100", "SG_ 100 Mode"]) await load(about(target), ["shared-id"], { excludeNames: "Twin" });
  for (const target of ["SG_ 100 Level", "SG_ 100 Own"]) await load(about(target), [], { excludeNames: "Twin" });
});

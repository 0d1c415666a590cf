import { LIMITS } from "../src/diagnostics/limits.js";
import { generate } from "../src/index.js";
import { pageText } from "./support/manual.js";
import { Workspace } from "./support/workspace.js";
import { render, runTemplate } from "./template/support.js";

const lines = (count, lineOf) => Array.from({ length: count }, (_, index) => lineOf(index)).join("");
const frame = (id, size = 8) => `BO_ ${id > 2047 ? 2 ** 31 + id : id} F${id}: ${size} A\n`;
const signal = (name, start, length) => ` SG_ ${name} : ${start}|${length}@1+ (1,0) [0|0] "" A\n`;
const labels = (count) => lines(count, (value) => `${value} "x" `);

/** Each multiplexer is in two cases of the one above, which doubles the pages. */
const nested = (id, depth, size = 64) =>
  frame(id, size) +
  signal("M0 M", 0, 8) +
  lines(depth, (at) => signal(`M${at + 1} m0M`, 16 * at + 16, 8) + signal(`S${at} m1`, 16 * at + 8, 8)) +
  lines(depth, (at) => `SG_MUL_VAL_ ${id} M${at + 1} M${at} 0-1;\nSG_MUL_VAL_ ${id} S${at} M${at} 1-1;\n`);

const TOO_LARGE = {
  statements: () => 'CM_ "";\n'.repeat(2_000_000),
  tokens: () => `CM_ "";\n${`XY_ ${"1 ".repeat(400_000)};\n`.repeat(26)}`,
  statementTokens: () => `VAL_TABLE_ T ${labels(250_000)};\n`,
  frameLines: () => lines(200_001, frame),
  xmlDepth: () => `<AUTOSAR>${"<A>".repeat(20_000)}`,
  xmlElements: () => `<AUTOSAR>${"<A/>".repeat(8_000_000)}`,
  placed: () => `FormatVersion=6.0\n{SEND}\n[A]\nID=0h-FFh\n${lines(2000, (at) => `Var=S${at} bit 0,1\n`)}`,
  nodes: () => `BU_: ${lines(2001, (at) => `N${at} `)}\n`,
  attributeDefinitions: () => lines(10_001, (at) => `BA_DEF_ "a${at}" STRING;\n`),
  frames: () => lines(50_001, frame),
  signals: () => lines(21, (id) => frame(id) + signal("S", 0, 1).repeat(10_000)),
  frameSignals: () => frame(1) + signal("S", 0, 1).repeat(10_001),
  otherObjects: () => "VAL_TABLE_ T;\n".repeat(100_001),
  labels: () => `VAL_TABLE_ T ${labels(2000)};\n${frame(1)}${signal("S", 0, 16)}${"VAL_ 1 S T;\n".repeat(500)}`,
  attributes: () =>
    lines(5001, frame) + lines(2000, (at) => `BA_DEF_ BO_ "a${at}" STRING;\nBA_DEF_DEF_ "a${at}" "";\n`),
  references: () => frame(1) + signal("S", 0, 1).repeat(2001) + 'CM_ SG_ 1 S "";\n'.repeat(2000),
  nameLetters: () => `${frame(1)}${signal("S".repeat(50_000), 0, 16)}VAL_ 1 ${"S".repeat(50_000)} ${labels(2001)};\n`,
  frameBytes: () => lines(500, (id) => frame(id, 8192)),
  signalBytes: () => frame(1, 8192) + signal("S", 0, 65_536).repeat(250),
  caseBytes: () =>
    frame(1) +
    signal("M M", 0, 16) +
    lines(2100, (at) => signal(`S${at} m${at}`, 16, 8)) +
    lines(2100, (at) => `SG_MUL_VAL_ 1 S${at} M ${at}-9999;\n`),
  framePages: () => nested(1, 15),
  pageBytes: () => nested(1, 10, 8192),
  findings: () => 'CM_ BO_ 1 "";\n'.repeat(100_001),
  findingLetters: () => `BO_ 1 ${"F".repeat(100_000)}: 8 A\n${lines(501, (at) => `CM_ SG_ 1 S${at} "";\n`)}`,
  output: () => `${lines(600, frame)}BA_DEF_ BO_ "a" STRING;\nBA_DEF_DEF_ "a" "${"x".repeat(1_000_000)}";\n`,
};
const GROUPS = { framePages: "html", pageBytes: "pages.mustache", output: "json" };

test.each(Object.entries(LIMITS))("the limit %s is in the manual, and refuses a file", (name, { max, of }) => {
  const number = max.toLocaleString("en-US");
  expect(pageText("dbc.md")).toContain(`| ${number} |`);
  const text = TOO_LARGE[name]();
  const workspace = new Workspace({
    "a.dbc": /^<|^FormatVersion/.test(text) ? text : `BU_: A\n${text}`,
    "pages.mustache": '{{cluster.frames | map "pages" | count}}',
  });
  const env = { NODE_OPTIONS: "--max-old-space-size=2048" };
  const { status, stderr } = workspace.tryGen(`-dbc a.dbc -o out -t ${GROUPS[name] ?? "csv"}`, { env });
  expect(stderr).toContain(`error: this is over the limit of ${number} ${of} [too-large]`);
  expect([status, workspace.has("out")]).toEqual([1, false]);
});

const errorsOf = async (job) => (await generate(job)).diagnostics.filter(({ severity }) => severity === "error");

test("a limit counts all buses of a run, and only the frames that are kept", async () => {
  const bus = (name) => ({ dbc: name, content: `BU_: A\n${lines(250, (id) => frame(id, 8192))}` });
  expect(await errorsOf({ buses: [bus("a"), bus("b")] })).toMatchObject([
    { code: "too-large", location: { file: "b", line: 240 }, hint: expect.stringContaining("-ex") },
  ]);
  expect(await errorsOf({ buses: [bus("a"), { ...bus("b"), excludeIds: ["200:300"] }] })).toEqual([]);
});

test.each([
  ["the reader", () => frame(1) + " SG_ S : 0|1@1+ (1,0) [0|0] A\n".repeat(100_001), "syntax"],
  ["the checks", () => lines(11, (id) => frame(id) + lines(9100, (at) => signal(`S${at}`, 64, 1))), "outside-frame"],
])("what %s holds back for a frame counts as findings, and is still shown", async (_, textOf, code) => {
  const { ok, diagnostics } = await generate({ buses: [{ dbc: "a.dbc", content: `BU_: A\n${textOf()}` }] });
  expect([ok, diagnostics.length]).toEqual([false, LIMITS.findings.max + 1]);
  expect(diagnostics.slice(0, 2)).toMatchObject([{ code: "too-large" }, { code }]);
});

test("a finding counts once however many outputs meet it, and not at all if it is allowed", async () => {
  const busWith = (frames) => ({
    dbc: "a.dbc",
    content: `BU_: A\n${lines(frames, (id) => frame(id) + lines(9100, (at) => signal(`S${at}`, 64, 1)))}`,
  });
  const outputs = ["a", "b"].map((path) => ({ path, template: "csv" }));
  expect(await errorsOf({ buses: [busWith(6)], outputs })).toEqual([]);
  expect(await errorsOf({ buses: [busWith(11)], allow: ["outside-frame"] })).toEqual([]);
});

test("too many pages stop only what shows pages, and the error points at the frame", async () => {
  const buses = [{ dbc: "a.dbc", content: `BU_: A\n${nested(1, 15)}` }];
  expect(await errorsOf({ buses, outputs: [{ path: "out", template: "c" }] })).toEqual([]);
  expect(await errorsOf({ buses, outputs: [{ path: "out", template: "html" }] })).toMatchObject([
    { code: "too-large", location: { file: "a.dbc", line: 2 } },
  ]);
});

test("a template that writes too much is too large, not endless", async () => {
  const { error } = await runTemplate('{{#600 | range}}{{#1000 | range}}{{"" | pad 1000}}{{/1000}}{{/600}}');
  expect(error.code).toBe("too-large");
});

test("long runs of blanks, words and digits in a text are spelt like short ones", async () => {
  const texts = [`a${" ".repeat(200_000)}b`, "ab ".repeat(100_000), `${"1".repeat(200_000)}. x`];
  const dbc = `BU_: A\n${frame(1)}${signal("S", 0, 8)}VAL_ 1 S ${texts.map((text, at) => `${at} "${text}" `).join("")};\n`;
  const template = `{{#cluster.frames | map "signals" | map "values"}}{{. | ident "pascal" | count}} {{label | comment "doc" | any}};{{/cluster.frames}}`;
  expect(await render(template, { dbc, group: "language: rust" })).toBe("2 true;60 true;61 true;");
});

test("a long list is searched like a short one, however often", async () => {
  const dbc = `BU_: A\n${frame(1)}${signal("S", 0, 8)}VAL_ 1 S ${lines(100, (at) => `${at} "L${at % 50}" `)};\n`;
  const body = `{{values | where "value" 7 | map "label"}} {{values | where "label" "L3" | map "value"}} {{values | where "value" 100 | count}} {{values | has (values | last)}} {{values | where "turn" 2 | count}};`;
  const partials = { body };
  const template = `{{#cluster.frames | map "signals"}}{{#3 | range}}{{> body turn=.}}{{/3}}{{/cluster.frames}}`;
  expect(await render(template, { dbc, partials })).toBe("L7 3,53 0 true 0;L7 3,53 0 true 0;L7 3,53 0 true 100;");
});

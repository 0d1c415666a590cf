import { Workspace } from "../support/workspace.js";

const OLD = `BU_: A\nBO_ 1 Door: 2 A\n SG_ Level : 0|8@1+ (1,0) [0|0] "V" A\n SG_ Mode : 12|4@1+ (1,0) [0|0] "" A\n`;
const NEW = OLD.replace("0|8", "0|9").replace('"V"', '"<b>|*@me\n#1"');
const workspace = () => new Workspace({ "old.dbc": OLD, "a b.dbc": NEW });
const COMPARE = ["a b.dbc", "--against", "old.dbc"];
const report = (format) => workspace().gen([...COMPARE, "-o", "stdout", "-t", "diff", "-op", "format", "-ov", format]);

test("json is the list of changes", () => {
  expect(JSON.parse(report("json"))[0]).toEqual({
    frame: "Door",
    signal: "Level",
    what: "bits",
    old: "8 bits from 0, Intel",
    new: "9 bits from 0, Intel",
    severity: "wire",
  });
});

test("in Markdown, text stays text", () => {
  expect(report("markdown")).toContain("| Door | Level | unit | V | &lt;b>\\|\\*&#64;me<br>\\#1 |\n");
});

test("the page has both layouts, and marks only what has changed", () => {
  const page = report("html");
  const bars = page
    .split("<h5>")
    .slice(1)
    .map((side) => side.match(/(?<=class="bar )\w+/g));
  expect(bars).toEqual([
    ["marked", "same"],
    ["marked", "marked", "same"],
  ]);
  expect(page).toContain("&lt;b&gt;|*@me");
});

test("it needs --against", () => {
  expect(workspace().tryGen("old.dbc -o stdout -t diff")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("give --against"),
  });
});

test("without an output, a breaking change fails the run, and SARIF has its place", () => {
  const { status, stdout, stderr } = workspace().tryGen([...COMPARE, "--diagnostics", "sarif"]);
  expect([status, stderr]).toEqual([1, "checked 1 file: 1 error, 0 warnings\n"]);
  const physicalLocation = { artifactLocation: { uri: "a%20b.dbc" }, region: { startLine: 3, startColumn: 6 } };
  expect(JSON.parse(stdout).runs[0].results).toMatchObject([
    { ruleId: "breaking-change", level: "error", locations: [{ physicalLocation }] },
  ]);
});

test("a project file has the same keys, and JSON folds nothing", () => {
  const more = Array.from({ length: 9 }, (_, at) => `CM_ BO_ 9${at} "";\n`).join("");
  const project =
    "version: 1\ndiagnostics: json\nbuses: [{ dbc: ../old.dbc, merge: [../more.dbc], against: ../old.dbc }]";
  const found = JSON.parse(
    workspace()
      .write({ "p/dbcgen.yaml": project, "more.dbc": OLD + more })
      .gen("--config p/dbcgen.yaml"),
  );
  expect(found.map(({ file, line }) => `${file}:${line}`)).toEqual(
    Array.from({ length: 9 }, (_, at) => `more.dbc:${at + 5}`),
  );
});

test("a fault in the old file is an error, and no list of changes", () => {
  const { status, stderr } = workspace()
    .write({ "old.dbc": OLD.slice(0, 40) })
    .tryGen([...COMPARE, "-o", "x.md", "-t", "diff"]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^old.dbc:3:\d+: error/)]);
});

import { FLAGS } from "../../src/cli/flags.js";
import { formatEvent } from "../../src/cli/log-pattern.js";
import { workspaceWith } from "./network.js";

const odd = Array.from({ length: 40 }, (_, id) => `BO_ ${id} F${id}: 9 A\n`).join("");
/** Forty warnings of one kind, and one of another. */
const messy = () => workspaceWith({ "m.dbc": `BU_: A\n${odd}CM_ BO_ 99 "c";\n` });
const codesOf = (log) => log.match(/(?<=: (warning|error): .*\[)[\w-]+(?=\]$)/gm) ?? [];

test("a run that only checks ends with a count, and one that generates is silent", () => {
  const stderr = "checked 1 file: 0 errors, 0 warnings\n";
  expect(workspaceWith().tryGen("-dbc a.dbc")).toMatchObject({ status: 0, stdout: "", stderr });
  expect(workspaceWith().tryGen("-dbc a.dbc -o out -t c")).toMatchObject({ status: 0, stdout: "", stderr: "" });
});

test("many warnings of one kind are folded, unless -v DEBUG asks for all", () => {
  const { status, stdout, stderr } = messy().tryGen("-dbc m.dbc");
  expect([status, stdout, codesOf(stderr).sort()]).toEqual([
    0,
    "",
    [...Array(3).fill("frame-size"), "unknown-reference"],
  ]);
  expect(stderr).toContain("m.dbc: note: 37 more of this kind [frame-size]; --allow frame-size hides them");
  expect(codesOf(messy().tryGen("-dbc m.dbc -v debug").stderr)).toHaveLength(41);
});

test("--strict fails on the warnings that --allow leaves", () => {
  const workspace = messy();
  const { status, stderr } = workspace.tryGen("-dbc m.dbc -o m.json -t json --strict --allow frame-size");
  expect([status, codesOf(stderr), workspace.has("m.json")]).toEqual([1, ["unknown-reference"], false]);
  expect(stderr).toMatch(/^m.dbc:42:1: error: /);
  const allowed = workspace.tryGen("--strict --allow frame-size,unknown-reference -dbc m.dbc -o m.json -t json");
  expect([allowed.status, allowed.stderr, workspace.has("m.json")]).toEqual([0, "", true]);
});

test("-v chooses what is said, and never the exit code", () => {
  expect(messy().tryGen("-v ERROR -dbc m.dbc")).toMatchObject({ status: 0, stderr: "" });
  expect(messy().tryGen("-v OFF -dbc none.dbc")).toMatchObject({ status: 1, stderr: "" });
  expect(messy().tryGen("-v INFO -dbc a.dbc -o x -t json").stderr).toBe("read a.dbc\nwrote x\n");
});

test("-l appends to a file in a new folder, in the layout of -p", () => {
  const workspace = messy();
  workspace.gen("-dbc a.dbc -l logs/gen.log");
  workspace.tryGen("-dbc none.dbc --log-file logs/gen.log --log4j-pattern %p|%m%n");
  expect(workspace.read("logs/gen.log")).toMatch(
    /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d,\d{3} INFO {2}read a.dbc\n.* checked .*\nERROR\|gen: error: cannot read none.dbc.*\nINFO\|checked .*\n$/,
  );
});

test.each(["-dbc a.dbc -l a.dbc", "-dbc a.dbc -l a.dbc -id x", "-l a.dbc -dbc a.dbc -o x"])(
  "gen %s leaves its input alone",
  (args) => {
    const workspace = workspaceWith();
    expect([workspace.tryGen(args).status, workspace.read("a.dbc")]).toEqual([2, workspace.read("b.dbc")]);
  },
);

test.each([
  ["%d", "2031-03-04 05:06:07,089"],
  ["%d{ABSOLUTE} %d{DATE}", "05:06:07,089 04 Mar 2031 05:06:07,089"],
  ["%d{dd.MM.yy'T'H}", "04.03.31T5"],
  ["[%-6p][%6p][%.2p]", "[WARN  ][  WARN][RN]"],
  ["%c{1} %t: %m 100%%%n", "dbcgen main: 5%n 100%\n"],
])("the pattern %s", (pattern, text) => {
  expect(formatEvent(pattern, { level: "WARN", message: "5%n", time: new Date(2031, 2, 4, 5, 6, 7, 89) })).toBe(text);
});

test("-vt traces the search: the working directory, -I, then CLASSPATH", () => {
  const workspace = workspaceWith({ "far/t.mustache": "far", "near/other.mustache": "" });
  const { stdout, stderr } = workspace.tryGen("-vt -I near -dbc a.dbc -o stdout -t t.mustache", {
    env: { CLASSPATH: "far" },
  });
  expect(stdout).toBe("far");
  expect(stderr).toMatch(
    /^template search: t.mustache: not there\n.*near\/t.mustache: not there\n.*far\/t.mustache: found\n/,
  );
});

test("--help has every flag by context, fits two screens and ends with examples", () => {
  const { status, stdout, stderr } = workspaceWith().tryGen("-dbc none.dbc --help");
  const lines = stdout.split("\n");
  expect([status, stderr]).toEqual([0, ""]);
  expect(lines.length).toBeLessThan(80);
  expect(lines.filter((line) => line.length > 100)).toEqual([]);
  expect(stdout).toMatch(
    /^Global[^]*-c,[^]*^Bus group[^]*-inv,[^]*^Output group[^]*-tn,[^]*^Anywhere[^]*^Examples:(\n {2}gen .*)+\n$/m,
  );
  expect(FLAGS.filter(({ short, long }) => !stdout.includes(`${short ? `-${short}, ` : ""}--${long} `))).toEqual([]);
});

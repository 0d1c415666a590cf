import { readdirSync } from "node:fs";
import { needs } from "../support/tools.js";
import { Workspace } from "../support/workspace.js";

const TOOLS = { c: ["cc"], go: ["go"], java: ["javac"], javascript: [], lua: ["lua5.4"], python: ["python3"] };

function starter(language) {
  const workspace = new Workspace({ "tmp/.keep": "" });
  workspace.gen(`--new-group g --language ${language}`);
  return workspace;
}

const verify = (workspace, flags = "") =>
  workspace.tryGen(`-t g --verify ${flags}`, { env: { TMPDIR: workspace.path("tmp") } });

function changed(workspace, file, old, text) {
  expect(workspace.read(file)).toContain(old);
  return workspace.write({ [file]: workspace.read(file).replace(old, text) });
}

test("each starter is tried here", () => {
  expect(readdirSync(new URL("../../templates/_starters", import.meta.url))).toEqual(Object.keys(TOOLS));
});

for (const [language, tools] of Object.entries(TOOLS)) {
  needs("make", ...tools)(`the starter in ${language} is clean and right, and nothing is left behind`, () => {
    const workspace = starter(language);
    const { status, stderr } = verify(workspace, "--lint --strict");
    expect([status, stderr]).toEqual([0, expect.stringMatching(/leaves out: .*byte-arrays\n.*\d{5} right answers/)]);
    expect(readdirSync(workspace.path("tmp"))).toEqual([".keep"]);
  });
}

const operator = (form) => ["g/group.yaml", "  operators:\n", `  operators:\n    ${form}\n`];

// Each with what the report must say.
const FAULTS = {
  "a wrong shift": [operator('shl: "{a} << ({b} & 6)"'), /integers: decode is wrong[^]*smallest: SG_ \w+ : \d+\|2@/],
  "a missing sign extension": [
    operator('extendSign: "{a}"'),
    /SG_ S1At\d+ : \d+\|1@.-[^]*input: +\w+#\w+\n.*is -1, not 1/,
  ],
  "truncation for rounding": [["g/scaling.lua", ">= 0.5", ">= 1"], /encode is wrong[^]*\|4@[^]*=2\.75/],
  "ties towards zero": [["g/scaling.lua", ">= 0.5", "> 0.5"], /=2\.5[^]*add ties to leavesOut/],
  "no saturation": [["g/scaling.lua", "math.min(whole, signal.max)", "whole"], /\|1@[^]*add saturation to leavesOut/],
  "stray bits in pack": [operator('toByte: "0xFF"'), /recode is wrong[^]*\|1@/],
  "a wrong float": [["g/group.yaml", '"<I4", "<f"', '">I4", "<f"'], /fails on floats: decode[^]*\|32@/],
  "an ignored multiplexer": [operator('eq: "true"'), /fails on multiplexing[^]*which is not present/],
  "a range without its end": [operator('le: "{a} < {b}"'), /fails on nested-multiplexing/],
  "a keyword as a name": [
    ["g/group.yaml", 'signal | ident "snake"', "signal.name"],
    /awkward-names[^]*no answer[^]*lua5.4: /,
  ],
  "a text that is not quoted": [["g/frame.mustache", "{{unit | string}}", '"{{unit}}"'], /fails on awkward-names/],
  "a lost start value": [["g/frame.mustache", "{{initial}}", "0"], /add start-values to leavesOut/],
  "a short payload that is accepted": [
    ["g/lines.lua", "local data = hex:", "local data = (hex .. '00'):"],
    /too short/,
  ],
  "a feature that is claimed but refused": [
    ["g/group.yaml", "wide-integers, ", ""],
    /wide-integers: this target has no/,
  ],
  "a harness that says nothing": [["g/lines.lua", "  print(", "  tostring("], /no answer/],
  "a harness that says too much": [
    ["g/harness.mustache", "{{> lines}}", "{{> lines}}\nprint()"],
    /answers \d+ lines with/,
  ],
  "a build that fails": [["g/makefile.mustache", "\tchmod", "\tfalse"], /make ended with exit code 2/],
  "no Makefile": [["g/group.yaml", "path: Makefile", "path: other"], /there is no Makefile/],
};

for (const [fault, [change, report]] of Object.entries(FAULTS)) {
  needs("make", "lua5.4")(`--verify catches ${fault}`, () => {
    const { status, stderr } = verify(changed(starter("lua"), ...change));
    expect([status, stderr]).toEqual([1, expect.stringMatching(report)]);
    expect(stderr).toMatch(/the network and the code are kept in /);
  });
}

needs("make", "lua5.4")("what a group leaves out is not tried, and is named", () => {
  const workspace = changed(starter("lua"), "g/scaling.lua", ">= 0.5", ">= 1");
  const { status, stderr } = verify(
    changed(workspace, "g/group.yaml", "leavesOut: [", "leavesOut: [encoding, multiplexing, "),
  );
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/leaves out: encoding, multiplexing, .*nested-multiplexing\n/),
  ]);
});

test.each([
  ["-t html --verify", 1, /html writes only one file/],
  ["--new-group g --language lua", 1, /g is there already/],
  ["--new-group h", 2, /needs a language[^]*c, go, java/],
  ["--new-group h --language rust", 2, /no starter is written in rust[^]*extends: rust/],
  ["--new-group h --language lua -t c", 2, /takes no -t/],
  ["--language lua", 2, /belongs to --new-group/],
])("%s is refused", (args, code, message) => {
  const workspace = new Workspace({ "g/mine.txt": "" });
  const { status, stderr } = workspace.tryGen(args);
  expect([status, stderr]).toEqual([code, expect.stringMatching(message)]);
  expect(readdirSync(workspace.dir, { recursive: true })).toEqual(["g", "g/mine.txt"]);
});

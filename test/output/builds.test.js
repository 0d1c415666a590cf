import { rmSync, utimesSync } from "node:fs";
import { withGenOnPath } from "../support/manual.js";
import { needs } from "../support/tools.js";
import { contentsOf, DBC, workspaceWith } from "./support.js";

const JOB =
  "-dbc a.dbc -o same -t t.mustache -o edited -t t.mustache -o sub/missing -t t.mustache -o stdout -t t.mustache";

test("--check names the stale files and writes nothing", () => {
  const workspace = workspaceWith({ same: "new", edited: "old" });
  const before = contentsOf(workspace);
  const { status, stdout, stderr } = workspace.tryGen(`${JOB} --check --depfile d`);
  expect([status, stdout, stderr.match(/\S+(?= is missing)/g)]).toEqual([1, "", ["edited", "sub/missing"]]);
  expect(contentsOf(workspace)).toEqual(before);
});

test("--list-outputs names the files and writes nothing", () => {
  const workspace = workspaceWith();
  const before = contentsOf(workspace);
  expect(workspace.gen(`${JOB} --list-outputs`)).toBe("same\nedited\nsub/missing\n");
  expect(contentsOf(workspace)).toEqual(before);
});

test("--depfile lists all that was read and nothing else", () => {
  const read = {
    args: "--config p.yaml",
    "p.yaml": "version: 1\nbuses: [{ dbc: a.dbc }]\ntemplatePath: [lib]\noutputs: [{ path: out, template: g }]",
    "a.dbc": DBC,
    "g/group.yaml": "extends: ../base\nhelpers: h.mjs",
    "base/group.yaml": "",
    "g/h.mjs": "import './a.mjs'; import 'node:fs';",
    "g/a.mjs": "import './b.cjs';",
    "g/b.cjs": "require('./c.json');",
    "g/c.json": "1",
    "g/renderCluster.mustache": "{{> super}}",
    "base/renderCluster.mustache": "{{> p}}",
    "lib/p.mustache": "",
  };
  const workspace = workspaceWith({ ...read, "g/unused.mustache": "" });
  workspace.gen("@args --depfile deps/out.d");
  const [target, ...inputs] = workspace
    .read("deps/out.d")
    .split("\n\n")[0]
    .split(/[\s\\]+/);
  expect([target, inputs.sort()]).toEqual(["out:", Object.keys(read).sort()]);
});

test("--depfile lists the files of the output's language", () => {
  const workspace = workspaceWith({ "g/group.yaml": "language: cpp", "g/renderCluster.mustache": "" });
  workspace.gen("-dbc a.dbc -o out -t g --depfile d");
  expect(workspace.read("d").match(/(?<=_languages\/).*(?=:)/g)).toEqual(
    expect.arrayContaining(["cpp.yaml", "c.yaml"]),
  );
});

const PARTIAL = "my é $1 #2 a:b/p.mustache";
const COMMAND = "gen @args -o 'an out' -t t.mustache --depfile d";

for (const [tool, file, rules] of [
  ["make", "Makefile", `an\\ out:\n\t${COMMAND} && touch 'an out'\n-include d\n`],
  ["ninja", "build.ninja", `rule r\n  command = ${COMMAND}\n  depfile = d\n  restat = 1\nbuild an$ out: r\n`],
]) {
  needs(tool)(`${tool} reads a depfile with odd paths, and gets over a deleted partial`, () => {
    const args = `-I "${PARTIAL.split("/")[0]}" -dbc a.dbc`;
    const workspace = workspaceWith({ [file]: rules, args, "t.mustache": "{{> p}}", [PARTIAL]: "1" });
    const env = withGenOnPath();
    const builds = () => workspace.run(tool, [], { env }).includes(COMMAND);
    expect([builds(), builds()]).toEqual([true, false]);
    workspace.write({ [PARTIAL]: "2" });
    expect([builds(), builds(), workspace.read("an out")]).toEqual([true, false, "2"]);
    rmSync(workspace.path(PARTIAL));
    workspace.write({ "t.mustache": "3" });
    // Only the missing partial can now cause a build.
    utimesSync(workspace.path("t.mustache"), 1000, 1000);
    expect([builds(), workspace.read("an out")]).toEqual([true, "3"]);
  });
}

import { utimesSync } from "node:fs";
import { Reporter } from "../../src/diagnostics/reporter.js";
import { depfileOf } from "../../src/output/depfile.js";
import { needs } from "../support/tools.js";
import { Workspace } from "../support/workspace.js";
import { workspaceWith } from "./support.js";

const SIGNS = [..." !\"#$%&'()*+,-:;<=>?@[\\]^_`{|}~\t\né"];
const PATHS = [...SIGNS.flatMap((sign) => [`a${sign}b`, `${sign}a`, `a${sign}`]), "a[1]", "a(1)", "$(a)", "a:=b"];

const TOOLS = {
  Make: {
    files: { Makefile: "out:\n\ttrue\n-include d\n" },
    isStale: (workspace) => workspace.try("make", "-q out").status,
  },
  Ninja: {
    files: { "build.ninja": "rule r\n  command = true\n  depfile = d\n  generator = 1\nbuild out: r\n" },
    isStale: (workspace) => Number(!workspace.run("ninja", "-n").includes("no work to do")),
  },
};

for (const [tool, { files, isStale }] of Object.entries(TOOLS)) {
  needs(tool.toLowerCase())(`${tool} follows an input with any sign in its path, unless a message names it`, () => {
    const followed = PATHS.filter((name) => {
      const workspace = new Workspace({ ...files, first: "", [`in/${name}`]: "", out: "" });
      const reporter = new Reporter();
      workspace.write({ d: depfileOf(["out"], [`in/${name}`, "first"], reporter) });
      const message = reporter.diagnostics.find((one) => one.severity === "error" || one.message.includes(tool));
      if (message) expect(message.message).toContain(JSON.stringify(`in/${name}`));
      if (message) return false;
      const before = isStale(workspace);
      utimesSync(workspace.path(`in/${name}`), 4e9, 4e9);
      expect([name, before, isStale(workspace)]).toEqual([name, 0, 1]);
      return true;
    });
    expect(followed).toEqual(expect.arrayContaining(["a=b", "a%b", "a b", "a#b", "a$b", "a:b", "aéb"]));
  });
}

test("a path that no depfile can hold is refused by name, and nothing is written", () => {
  const workspace = workspaceWith({ "a;b/t.mustache": "" });
  const { status, stderr } = workspace.tryGen("-dbc a.dbc -o out -t a;b/t.mustache --depfile d");
  expect([status, workspace.has("out"), workspace.has("d")]).toEqual([1, false, false]);
  expect(stderr).toContain('cannot hold ";" in the path "a;b/t.mustache"');
});

test("an output that Make would take for an assignment is a warning", () => {
  const { status, stderr } = workspaceWith().tryGen("-dbc a.dbc -o os=linux/out -t t.mustache --depfile d");
  expect([status, stderr]).toEqual([0, expect.stringContaining('Make may misread "="')]);
});

// Windows' rules, as far as Linux can stand in. scripts/check-platforms.js runs the rest under Wine.
import { Reporter } from "../../src/diagnostics/reporter.js";
import { checkWindowsNames } from "../../src/output/windows-names.js";
import { DBC, workspaceWith } from "../output/support.js";

function verdictsOn(path) {
  return [true, false].map((isWindows) => {
    const reporter = new Reporter();
    checkWindowsNames(path, reporter, isWindows);
    return reporter.diagnostics[0]?.severity ?? "ok";
  });
}

test.each(["out/aux.h", "CON.c", "out\\nul", "com1/codec.go", "C:\\x\\Lpt9.tar.gz", "prn .txt"])(
  "%s is a device",
  (path) => {
    expect(verdictsOn(path)).toEqual(["error", "warning"]);
  },
);

test.each(['out" -t c', "a?.h", "out./a.h", "a.h ", "C:\\a:b", "a|b"])("only Windows refuses %s", (path) => {
  expect(verdictsOn(path)).toEqual(["error", "ok"]);
});

test.each([
  "auxiliary.h",
  "a.aux",
  "com.c",
  "com10.h",
  "C:\\a b\\c.h",
  "..\\.\\a.h",
  "\\\\server\\share\\a.h",
  "\\\\?\\C:\\a.h",
])("%s is a name like any other", (path) => expect(verdictsOn(path)).toEqual(["ok", "ok"]));

test("elsewhere a bus named aux is written, with a warning that can be silenced", () => {
  const workspace = workspaceWith();
  const { status, stderr } = workspace.tryGen("-b aux -dbc a.dbc -o out -t c");
  expect([status, workspace.has("out/aux.h"), stderr]).toEqual([0, true, expect.stringContaining("[windows-name]")]);
  workspace.gen("-b aux -dbc a.dbc -o out -t c --strict --allow windows-name");
});

test("wildcards that no shell has expanded are, and single quotes that cmd has left are dropped", () => {
  const names = "{{#cluster.frames}}{{bus.name}}.{{name}} {{cycleTime}} {{options.x}};{{/cluster.frames}}";
  const workspace = workspaceWith({ "in/p1.dbc": DBC, "in/P2.DBC": DBC, "in/q.dbc": DBC, "t.mustache": names });
  const flags = "-fr 'Do.*' --set '.*:GenMsgCycleTime=5' -op x -ov 'y' in/p?.dbc -o stdout -t t.mustache";
  expect(workspace.gen(flags)).toBe("P2.Door 5 'y';p1.Door 5 'y';");
  expect(workspace.tryGen("in/z*.dbc").stderr).toContain("cannot read in/z*.dbc");
  expect(workspace.tryGen("-op x -ov 'a b' a.dbc").stderr).toContain("only double quotes");
});

import { copyFileSync } from "node:fs";
import { needs } from "../../support/tools.js";
import { Workspace } from "../../support/workspace.js";
import { AROUND_DUT, DBC } from "../restbus/support.js";
import { RULES_DBC } from "./both.js";

const check = needs("mypy", "ruff", "python:can,pytest,crccheck");

function generated(files = {}) {
  const workspace = new Workspace({
    "pt.dbc": DBC,
    "conftest.py": 'pytest_plugins = ["sim.pytest_plugin"]\n',
    ...files,
  });
  workspace.gen([
    ...AROUND_DUT,
    "-o",
    "sim",
    "-t",
    "restbus-python",
    "-op",
    "checksum",
    "-ov",
    "crc8-j1850",
    "-op",
    "rangeChecks",
    "-ov",
    "send",
  ]);
  return workspace;
}

check("a test can drive the rig, in threads and in virtual time", () => {
  const workspace = generated();
  copyFileSync(new URL("rig_cases.py", import.meta.url), workspace.path("test_rig.py"));
  expect(workspace.run("python3", "-m pytest -q")).toMatch(/^\d\d passed/m);
});

check("the engine follows the rules with a full driver and after a stall", () => {
  const workspace = generated({ "pt.dbc": RULES_DBC });
  copyFileSync(new URL("engine_cases.py", import.meta.url), workspace.path("test_engine.py"));
  expect(workspace.run("python3", "-m pytest -q")).toMatch(/^27 passed/m);
});

check("when a test ends, a frame that was active announces that", () => {
  const workspace = new Workspace({
    "pt.dbc": `BU_: Dut Rest
BO_ 1 Horn: 1 Rest
 SG_ Sound : 0|8@1+ (1,0) [0|0] "" Dut
BA_DEF_ BO_ "GenMsgCycleTimeFast" INT 0 1000;
BA_DEF_ BO_ "GenMsgNrOfRepetition" INT 0 9;
BA_DEF_ SG_ "GenSigSendType" ENUM "Cyclic","IfActiveWithRepetition";
BA_ "GenMsgCycleTimeFast" BO_ 1 10;
BA_ "GenMsgNrOfRepetition" BO_ 1 2;
BA_ "GenSigSendType" SG_ 1 Sound 1;
`,
    "ends.py": `from sim import Restbus

def sent_after(end):
    rig, sent = Restbus.virtual(), []
    rig["Sound"] = 1
    rig.sleep(0.1)
    end(rig)
    rig.on_send(lambda message: sent.append(message.data[0]))
    rig.sleep(1)
    return sent

announcement = sent_after(lambda rig: rig.__setitem__("Sound", 0))
print(set(announcement), sent_after(Restbus._leave) == announcement)
`,
  });
  workspace.gen("-me Dut -b pt -dbc pt.dbc -inv -o sim -t restbus-python");
  expect(workspace.run("python3", "ends.py")).toBe("{0} True\n");
});

const ownBuses = (scope) => `import can, pytest
pytest_plugins = ["sim.pytest_plugin"]

@pytest.fixture(scope="${scope}")
def can_buses():
    with can.Bus("desk", "virtual") as bus:
        yield {"pt": bus}
`;

for (const [whose, files, flags] of [
  ["those of --can", {}, "--can pt=virtual:desk"],
  ["a module's own", { "conftest.py": ownBuses("module") }, ""],
  ["each test's own", { "conftest.py": ownBuses("function") }, ""],
]) {
  check(`on real buses, ${whose}, each test begins afresh and no counter jumps`, () => {
    const workspace = generated({ "pt.dbc": RULES_DBC, ...files });
    copyFileSync(new URL("session_cases.py", import.meta.url), workspace.path("test_session.py"));
    expect(workspace.run("python3", `-m pytest -q ${flags}`)).toMatch(/^4 passed, \d xfailed/m);
  });
}

check("the package is clean under mypy --strict and ruff", () => {
  const workspace = generated();
  expect(workspace.run("mypy", "--strict sim")).toContain("Success");
  expect(workspace.run("ruff", "check --no-cache sim")).toContain("All checks passed");
});

check("a failure shows the last frames", () => {
  const workspace = generated({ "test_a.py": "def test_a(rig):\n    rig.sleep(0.1)\n    rig.assert_healthy()\n" });
  expect(workspace.try("python3", "-m pytest -q").stdout).toMatch(
    /pt.Status was never heard[^]*The last frames[^]*\(0000000000.100000\) pt 100#/,
  );
});

for (const [flags, status, message] of [
  ["", 2, "give either --can"],
  ["--can body=virtual:a", 2, "does not begin with a bus"],
  ["--can pt=virtual", 2, "expected INTERFACE:CHANNEL"],
  ["--can pt=slcan:no-such-port", 3, "cannot open slcan:no-such-port"],
  ["--can pt=virtual:a --duration 0.05", 0, "ran for 0.050 s"],
  ["--virtual --replay pt.dbc", 2, "pt.dbc:1:1: error: expected a line such as"],
  ["--virtual --scenario conftest.py", 2, "conftest.py:1:1: error"],
]) {
  check(`python -m sim ${flags} says: ${message}`, () => {
    const run = generated().try("python3", `-m sim ${flags}`, { input: "" });
    expect(run).toMatchObject({ status, stderr: expect.stringContaining(message) });
    expect(run.stderr).not.toContain("Traceback");
  });
}

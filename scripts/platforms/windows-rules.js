// What only Windows has.
import assert from "node:assert/strict";
import { check } from "../checks.js";
import { NODE_EXE, onWindows, wine, WINDOWS_HOSTS } from "./hosts.js";
import { newWorkspace } from "./same-outputs.js";

const NAMES = "{{#cluster.frames}}{{name}} {{cycleTime}};{{/cluster.frames}}";
const UPPER = `const fs = require("fs"); fs.writeSync(1, process.argv[2] + ":" + fs.readFileSync(0, "utf8").toUpperCase());`;

function succeeded({ status, stdout, stderr }) {
  assert.equal(status, 0, stderr);
  return stdout;
}

const RULES = {
  "--format runs a .cmd file and a program"({ run }, workspace) {
    workspace.write({ "tools/upper.js": UPPER, "tools/upper.cmd": `@"${onWindows(NODE_EXE)}" "%~dp0upper.js" %*\r\n` });
    const formats = ["upper {}", `${onWindows(NODE_EXE)} tools\\upper.js {}`];
    const outputs = formats.flatMap((format, at) => ["-o", `a b${at}.txt`, "-t", "names.mustache", "--format", format]);
    succeeded(
      run(workspace, ["-dbc", "hello/car.dbc", "-id", "512", ...outputs], {
        WINEPATH: onWindows(workspace.path("tools")),
      }),
    );
    for (const name of ["a b0.txt", "a b1.txt"])
      assert.match(workspace.read(name), new RegExp(`^${name}:PEDALS \\d*;$`));
  },

  "paths may have drive letters and backslashes, and CLASSPATH semicolons"({ run }, workspace) {
    const full = (name) => onWindows(workspace.path(name));
    workspace.write({ "heir/group.yaml": `extends: '${full("my group").replaceAll("\\", "/")}'` });
    const words = [
      "-dbc",
      full("hello/car.dbc").replace("Z:", "z:"),
      "-o",
      full("out"),
      "-t",
      full("heir"),
      "--depfile",
      "out\\a.d",
    ];
    succeeded(
      run(workspace, [...words, "-o", "out\\f.c", "-t", "frames.mustache"], { CLASSPATH: `C:\\none;${full("hello")}` }),
    );
    assert.match(workspace.read("out/ü/notes.txt"), / 6 the end\n$/);
    assert.match(workspace.read("out/a.d"), /^Z:\/.*\/out\/car\.h [^]*\n {2}z:\/.*\/hello\/car\.dbc /);
    assert.ok(workspace.has("out/f.c"));
  },

  "a device's name and an input in other letters are refused"({ run }, workspace) {
    const refusal = (words) => run(workspace, words.split(" ")).stderr;
    assert.match(
      refusal("-b aux -dbc hello/car.dbc -o out -t c"),
      /error: on Windows, the name aux\.h in out\/aux\.h means a device/,
    );
    assert.match(refusal("-dbc hello/car.dbc -o HELLO\\CAR.DBC -t json"), /is an input of this run/);
    assert.ok(!workspace.has("out"));
  },

  "cmd's quotes and wildcards work"({ command }, workspace) {
    const gen = command.map((word) => `"${word}"`).join(" ");
    const flags = `-fr "Engine|Pedals" --set '.*:GenMsgCycleTime=7' -exfr 'Ped.*' hello\\*.dbc -o stdout -t names.mustache`;
    workspace.write({ "run.bat": `@${gen} ${flags}\r\n` });
    assert.equal(succeeded(wine(workspace, ["cmd", "/c", "run.bat"])), "Engine 7;");
  },
};

export function checkWindowsRules() {
  for (const host of WINDOWS_HOSTS) {
    for (const [title, body] of Object.entries(RULES))
      check(`${title}: ${host.name}`, () => body(host, newWorkspace().write({ "names.mustache": NAMES })));
  }
}

import { containersArxml } from "../support/arxml.js";
import { ask, parseAnswer } from "../support/harness.js";
import { builtHarness, LANGUAGES } from "../support/languages.js";
import { needs } from "../support/tools.js";
import { Workspace } from "../support/workspace.js";

const workspace = new Workspace({ "big.arxml": containersArxml(true), "little.arxml": containersArxml(false) });
const BUSES = "-b big -dbc big.arxml -b little -dbc little.arxml";

const LAMP = { frame: "Lamp", raw: { Level: 0x123, Mode: 1 }, physical: { Level: 145.5, Mode: 1 } };
const SAFE = { frame: "Safe", raw: { Sum: 0xaa, Count: 5, Force: 7 } };
const SERIAL = { frame: "Serial", raw: { Number: 0xff0000000000000102n }, physical: { Number: "FF0000000000000102" } };

// The bus, the frame, its PDUs, and the frame without what is padding or unknown.
const CASES = [
  ["big", "001##001020302311200002003AA0507", [LAMP, SAFE]],
  ["big", "001##000002003AA0507010203023112000000", [SAFE, LAMP], "001##000002003AA0507010203023112"],
  ["big", "001##000009901FF0102030231120000000055", [LAMP], "001##0010203023112"],
  ["big", "001##0", []],
  ["big", "002##0F000003000000009FF0000000000000102F0010203000000023112", [SERIAL, LAMP]],
  ["little", "001##003020102311220000003AA0507", [LAMP, SAFE]],
  ["little", "002##0030201F0020000003112", [LAMP]],
];
const REFUSED = [
  "001##00102030331",
  "001##00102030131",
  "002##0F0010203FFFFFFFF3112",
  `001##0${"010203023112".repeat(3)}`,
];

for (const [group, tools, options] of [
  ...LANGUAGES,
  ["c", ["make", "cc"], "-op files -ov frame -op optimize -ov size"],
]) {
  needs(...tools)(`${group} ${options ?? ""} unpacks and packs containers`, () => {
    const harness = builtHarness(workspace, BUSES, group, options);
    const lines = CASES.map(([bus, line]) => `(0) ${bus} ${line}`);
    const pdusOf = (answer) =>
      answer
        .split('{"frame":')
        .slice(2)
        .map((text) => parseAnswer(`{"frame":${text.replace(/(,|\]\})$/, "")}`));
    const answers = ask(workspace, harness, "decode", lines);
    expect(answers.map((answer) => JSON.parse(answer).pdus.length)).toEqual(CASES.map(([, , pdus]) => pdus.length));
    expect(answers.map(pdusOf)).toMatchObject(CASES.map(([, , pdus]) => pdus));
    expect(ask(workspace, harness, "recode", lines)).toEqual(CASES.map(([, line, , recoded = line]) => recoded));
    expect(ask(workspace, harness, "recode", REFUSED).map((answer) => Object.keys(JSON.parse(answer)))).toEqual(
      REFUSED.map(() => ["error"]),
    );
  });
}

needs("python:crccheck")("a program encodes, guards and decodes PDUs", () => {
  workspace.gen("-b big -dbc big.arxml -o . -t python");
  const script = `from big import *
from crccheck.crc import Crc
data = Box.CONTAINER.encode([BoxLamp(level=145.5, mode=1), Safe(force=7)])
assert data.hex() == "01020302311200002003000007"
assert Box.CONTAINER.decode(data) == [BoxLamp(level=145.5, mode=1), Safe(force=7)]
assert FrameGuard(Safe).stamp(Safe(force=7).encode())[0] == Crc(8, 0x1D).calc([7, 0, 0, 7])
print(decode(1, data), find(Safe.ID))`;
  expect(workspace.run("python3", ["-c", script])).toBe("Box() None\n");
});

test("the reports show the PDUs", () => {
  expect(workspace.gen("big.arxml -o stdout -t csv")).toContain('"Crate/Serial",0xF0000030');
  expect(workspace.gen("big.arxml -o stdout -t html").match(/<article/g)).toHaveLength(6);
});

for (const group of ["restbus", "com"]) {
  needs("cc")(`${group} leaves containers out, says so, and builds`, () => {
    workspace.write({ "more.dbc": 'BU_: Ctrl\nBO_ 5 Door: 1 Ctrl\n SG_ Open : 0|1@1+ (1,0) [0|0] "" Ctrl\n' });
    const { stderr } = workspace.tryGen(`-me Ctrl big.arxml --merge more.dbc -o ${group} -t ${group}`);
    expect(stderr).toContain("frame Box is left out: it is a container");
    workspace.run("sh", ["-c", `cd ${group} && cc -std=c99 -Wall -Wextra -Werror -fsyntax-only *.c`]);
  });
}

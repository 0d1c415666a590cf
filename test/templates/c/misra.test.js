// cppcheck's MISRA C:2012 addon may find only the advisory rules that the manual lists.
import { readFileSync } from "node:fs";
import { containersArxml } from "../../support/arxml.js";
import { FEATURES_DBC } from "../../support/languages.js";
import { rowsOf, sectionOf } from "../../support/manual.js";
import { needs } from "../../support/tools.js";
import { Workspace } from "../../support/workspace.js";
import { dbcOf, randomFrames } from "../restbus/random-timing.js";

// Every advisory rule of the standard.
const ADVISORY =
  `1.2 2.3 2.4 2.5 2.6 2.7 4.2 5.9 8.7 8.9 8.11 8.13 10.5 11.4 11.5 12.1 12.3 12.4 13.3 13.4 15.1 15.4 15.5
  17.5 17.8 18.4 18.5 19.2 20.1 20.5 20.10 21.12`.split(/\s+/);
const DEVIATIONS = rowsOf(sectionOf("c.md", "MISRA")).flatMap(([rules]) => rules.split(", "));

const fileOf = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const guarded = (name, id, size) => `BO_ ${id} ${name}: ${size} Rest
 SG_ ${name}Crc : 0|${size > 8 ? 16 : 8}@1+ (1,0) [0|0] "" Dut
 SG_ ${name}Ctr : ${size > 8 ? "16|8" : "8|4"}@1+ (1,0) [0|0] "" Dut\n`;
const paged = (name, id, sender, receiver) => `BO_ ${id} ${name}: 3 ${sender}
 SG_ Page M : 0|8@1+ (1,0) [0|0] "" ${receiver}
 SG_ First m0 : 8|8@1+ (1,0) [0|0] "" ${receiver}
 SG_ Second m1 : 8|16@1- (1,0) [0|0] "" ${receiver}
SG_MUL_VAL_ ${id} Second Page 1-3;\n`;
const FILES = {
  "paged.dbc": `BU_: Rest Dut\n${paged("Out", 1, "Dut", "Rest")}${paged("In", 2, "Rest", "Dut")}`,
  "car.dbc": FEATURES_DBC,
  "extremes.dbc": fileOf("extremes.dbc"),
  "truck.dbc": fileOf("../com/truck.dbc"),
  "boxes.arxml": containersArxml(),
  "timed.dbc": dbcOf(randomFrames(5, 8), true),
  "e2e.dbc": `BU_: Rest Dut\n${guarded("A", 1, 8)}${guarded("B", 2, 8)}${guarded("C", 3, 12)}${guarded("D", 4, 8)}`,
};
const SPECIALS = ["-s", "counter", "-re", ".*Ctr", "-s", "checksum", "-re", ".*Crc"];
const ALGORITHMS = Object.entries({
  A: "e2e-p01 dataId=0x123 dataIdMode=nibble maxDelta=2",
  B: "e2e-p02 dataId=1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16",
  C: "e2e-p05 dataId=7",
  D: "crc width=8 poly=7 reflectIn=true first=13 last=1 step=-2",
}).flatMap(([frame, text]) => ["-op", `checksum.${frame}`, "-ov", text]);
const E2E = ["-b", "e2e", "-dbc", "e2e.dbc", ...SPECIALS, ...ALGORITHMS];
const TIMED = (name, node) => [
  "-b",
  name,
  "-dbc",
  "timed.dbc",
  "-me",
  node,
  ...SPECIALS,
  "-op",
  "checksum",
  "-ov",
  "toyota",
];
const TRUCK = "-b truck -dbc truck.dbc -me Unit".split(" ");
const CODECS = [
  ..."-b car -dbc car.dbc -b extremes -dbc extremes.dbc -b boxes -dbc boxes.arxml".split(" "),
  ...E2E,
  ...TRUCK,
];
const NODE = [...TIMED("ours", "Rest"), ...TIMED("theirs", "Dut"), ...TRUCK, ...E2E, "-me", "Dut"];

for (const [buses, output, platform] of [
  [CODECS, "-t c", "unix64"],
  [CODECS, "-t c -op optimize -ov size -op unusedBits -ov 1 -op rangeChecks -ov both -op integers -ov exact", "unix32"],
  [CODECS, "-t c -op physical -ov fixed -op dispatch -ov search -op saturate -ov valid", "unix32"],
  [NODE, "-t com -op physical -ov fixed", "unix32"],
  [TIMED("ours", "Rest"), "-t com -op rangeChecks -ov send -op optimize -ov size", "unix64"],
  [[...TIMED("theirs", "Dut"), ..."-b paged -dbc paged.dbc -me Dut".split(" ")], "-t com", "unix64"],
]) {
  needs("cppcheck")(`${output} breaks no mandatory or required rule`, () => {
    const workspace = new Workspace(FILES);
    workspace.gen([...buses, "-o", "out", ...output.split(" ")]);
    const flags = `--quiet --addon=misra --enable=style --std=c99 --platform=${platform}`;
    const { stdout, stderr } = workspace.try("cppcheck", [...flags.split(" "), "--template={id} {file}:{line}", "out"]);
    const findings = stderr.split("\n").filter((line) => /^(misra|internalError|syntaxError)/.test(line));
    const isListed = (line) => DEVIATIONS.includes(/c2012-([\d.]+)/.exec(line)?.[1]);
    expect([stdout, findings.filter((line) => !isListed(line))]).toEqual(["", []]);
    // The addon has run.
    expect(findings.some((line) => line.includes("-15.5 "))).toBe(true);
  });
}

test("the manual's deviations are all from advisory rules", () => {
  expect(DEVIATIONS.length).toBeGreaterThan(0);
  expect(ADVISORY).toEqual(expect.arrayContaining(DEVIATIONS));
});

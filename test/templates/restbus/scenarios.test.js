import { needs } from "../../support/tools.js";
import { build, crc8, generate, simulate } from "./support.js";

const check = needs("gcc", "make");
let built;
const sim = () => (built ??= build(generate()));

/** The device's frame in each cycle, with these currents in A. */
const logOf = (currents) =>
  currents.map((amperes, index) => {
    const rest = [index % 16, 10 * amperes, 0];
    return `(${(index * 0.05).toFixed(6)}) can0 200#${Buffer.from([crc8(rest), ...rest]).toString("hex")}`;
  });
const LOG = logOf([0, 0, 1, 1, 1, 2, 2, 2]);

function run(scenario, { log = LOG.join("\n"), flags = "--duration 0.4" } = {}) {
  sim().write({ "test.txt": scenario, "device.log": log });
  return simulate(sim(), `--scenario test.txt --replay device.log ${flags}`);
}
const speeds = ({ of }) => of("100").map(([, hex]) => Buffer.from(hex, "hex").readUInt16LE(2) / 4);

describe("commands", () => {
  check("a relative time counts from the line before, or from the end of a wait", () => {
    const { of } = run("0.01 set Pressed 1\n+0.05 set Pressed 2\nwait Current == 2\n+0.02 set Pressed 3");
    expect(of("101").join(" ")).toBe("10,01 60,02 270,03");
  });

  check("ramp and sine follow their formulas, until a set", () => {
    expect(speeds(run("ramp Engine.Speed 0 100 0.1")).slice(0, 7)).toEqual([0, 20, 40, 60, 80, 100, 100]);
    const wave = speeds(run("sine Engine.Speed 0 2000 0.3\n0.3 set Engine.Speed 5"));
    const exact = (index) => Math.round(4000 + 4000 * Math.sin((2 * Math.PI * index) / 15)) / 4;
    expect(wave).toEqual(wave.map((_, index) => (index < 15 ? exact(index) : 5)));
  });

  check("random values keep to their ends, and repeat with their seed", () => {
    const [first, again, other] = [1, 1, 2].map((seed) => speeds(run(`random Engine.Speed 10 20 seed ${seed}`)));
    expect([again, first.filter((speed) => speed < 10 || speed > 20)]).toEqual([first, []]);
    expect(other).not.toEqual(first);
    expect(new Set(first).size).toBeGreaterThan(10);
  });

  check("a raw frame goes out as it is", () => {
    const { log } = run("0.015 send 7DF#02010C\n0.016 send pt 18DB33F1##1AA");
    expect(log.filter((line) => /0\.01[56]/.test(line))).toEqual([
      "(0000000000.015000) pt 7DF#02010C",
      "(0000000000.016000) pt 18DB33F1##1AA",
    ]);
  });

  check("the order of the lines does not matter", () => {
    const lines = Array.from({ length: 9 }, (_, index) => `${0.04 * index} set Pressed ${index + 1}`);
    expect(run(lines.toReversed().join("\n")).of("101")).toEqual(
      lines.map((_, index) => [40 * index, `0${index + 1}`]),
    );
  });

  for (const [scenario, status, message] of [
    ["0.1 expect Current == 1 for 0.14", 0, "1 held"],
    ["0.1 expect Current == 1 for 0.16", 1, "failed at 0.250 s"],
    ["0 expect Current == 1 within 0.2 for 0.1", 0, "1 held"],
    ["0.3 expect Current == 2 for 1", 1, "the run ended first"],
    ["0 expect healthy for 0.3", 0, "1 held"],
    ["wait Current == 9 within 0.2", 1, "failed at 0.200 s"],
    ["wait Current == 9\nexpect Current == 2", 1, "0 held, 2 failed"],
    ["# nothing\n\n", 2, "has no command"],
    ["0.1 ramp Gear 0 9 1", 2, "can hold only 0 to 7"],
    ["0.1 send 7DF#010203040506070809", 2, "expected a data frame"],
  ]) {
    check(`${JSON.stringify(scenario)} ends with ${status}`, () => {
      expect(run(scenario)).toMatchObject({ status, stderr: expect.stringContaining(message) });
    });
  }
});

describe("files", () => {
  const utf16 = (text) => Buffer.from(text, "utf16le");
  for (const [name, save] of Object.entries({
    CR: (lines) => lines.join("\r"),
    "CR LF with a mark": (lines) => `\uFEFF${lines.join("\r\n")}`,
    "Unicode's line separator": (lines) => lines.join("\u2028"),
    "UTF-16": (lines) => utf16(`\uFEFF${lines.join("\r\n")}`),
    "UTF-16, high byte first": (lines) => utf16(`\uFEFF${lines.join("\n")}`).swap16(),
    "Windows-1252": (lines) => Buffer.from(lines.join("\n"), "latin1"),
  })) {
    check(`a scenario and a log in ${name} are read whole`, () => {
      const scenario = save(["# für", "0.3 expect Current == 2", "0.3 expect Current == 3"]);
      expect(run(scenario, { log: save(LOG) }).stderr).toContain("1 held, 1 failed");
    });
  }

  check("UTF-16 without a mark is refused", () => {
    expect(run(utf16("# a\n0 expect Current == 3")).status).toBe(2);
  });

  check("two interfaces are not one bus, unless one is chosen", () => {
    const log = [...LOG, "(0.36) can1 200#00"].join("\n");
    expect(run("0.39 expect healthy", { log })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--channel"),
    });
    expect(run("0.39 expect healthy", { log, flags: "--channel can0" }).status).toBe(0);
  });

  check("candump's remarks are passed over", () => {
    const log = ["DROPCOUNT: dropped 1 CAN frame on 'can0' socket (total drops 1)", ...LOG].join("\n");
    expect(run("0.39 expect healthy", { log }).status).toBe(0);
  });

  needs(
    "gcc",
    "make",
    "log2asc",
  )("--log goes through log2asc, and the ASC file replays as the same", () => {
    run("0.1 set Pressed 1", { flags: "--duration 0.4 --log both.log" });
    const asc = sim().run("log2asc", "-I both.log pt");
    expect(asc.match(/^date /gm)).toHaveLength(1);
    expect(asc).toMatch(/^ +0\.100000 1 +101 +Rx +d 1 01/m);
    const again = run("0.25 expect Current == 2\n0.39 expect healthy", { log: asc });
    expect([again.status, again.stderr]).toEqual([0, expect.stringContaining("8 received")]);
  });

  needs(
    "gcc",
    "make",
    "python:can",
  )("python-can's ASC is read too", () => {
    sim()
      .write({ "plain.log": `${LOG.join("\n")}\n` })
      .run("python3", "-m can.logconvert plain.log plain.asc");
    expect(run("0.25 expect Current == 2\n0.39 expect healthy", { log: sim().read("plain.asc") }).status).toBe(0);
  });

  needs(
    "gcc",
    "make",
    "python3",
  )("--junit has a case for each expectation, and text stays text", () => {
    run("0.1 expect Current < 2 # <a> & \x01\n0.1 expect Current > 2", { flags: "--junit result.xml" });
    const program = `import json, xml.etree.ElementTree as tree
suite = tree.parse("result.xml").find("testsuite")
print(json.dumps([suite.get("tests"), suite.get("failures"), [[case.get("name"), [child.get("message") for child in case]] for case in suite]]))`;
    expect(JSON.parse(sim().run("python3", ["-c", program]))).toEqual([
      "3",
      "1",
      [
        ["line 1: 0.1 expect Current < 2 # <a> & \uFFFD", []],
        ["line 2: 0.1 expect Current > 2", ["pt.Status.Current = 1 A"]],
        ["the run", []],
      ],
    ]);
  });
});

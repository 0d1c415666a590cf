import { spawn } from "node:child_process";
import { once } from "node:events";
import { needs } from "../../support/tools.js";
import { Workspace } from "../../support/workspace.js";
import { AROUND_DUT, build, crc8, DBC, generate, simulate } from "./support.js";

const check = needs("gcc", "make");
let built;
const sim = () => (built ??= build(generate()));
const run = (seconds, commands) => simulate(sim(), `--duration ${seconds}`, commands);
const steps = (first, step, count) => Array.from({ length: count }, (_, index) => first + index * step);
const bytesOf = ([, hex]) => [...Buffer.from(hex, "hex")];

describe("playing", () => {
  check("cyclic frames keep their cycle from their start delay, up to but not including the end", () => {
    const { times, log, status, stderr } = run(60);
    expect(times("100")).toEqual(steps(0, 20, 3000));
    expect(times("103")).toEqual(steps(7, 50, 1200));
    expect(log[0]).toBe(`(0000000000.000000) pt 00001234##1${"00".repeat(20)}`);
    expect(log).toHaveLength(3000 + 1200 + 600 + 120);
    expect(stderr).toMatch(/pt: 4920 frames sent, 0 missed, 0 received, 1 faults seen; estimated bus load 1\.8 %/);
    expect(status).toBe(0);
  });

  check("frames carry start values, a live counter and a right checksum", () => {
    const frames = run(0.4).of("100").map(bytesOf);
    expect(frames).toEqual(
      steps(0, 1, 20)
        .map((n) => [n % 16, 0x80, 0x0c, 0, 0, 0, 0])
        .map((rest) => [crc8(rest), ...rest]),
    );
  });

  check("a set takes a number, a label, a raw value or bytes", () => {
    const { of, stderr } = run(
      0.03,
      `set Engine.Speed 1000.25\n0.001 set pt.Engine.Gear "Drive slowly"\n0.02 set Torque raw=-2
       set Serial 18446744073709551614\nset Text 0102030405060708090a0b0c\n0.02 get Gear\n0.02 get Torque\nget Serial`,
    );
    expect(of("100").map(([, hex]) => hex.slice(4))).toEqual(["A10F00000000", "A10F03FFE000"]);
    expect(of("00001234")).toEqual([[0, "FEFFFFFFFFFFFFFF0102030405060708090A0B0C"]]);
    expect(stderr).toContain("0.020 pt.Engine.Gear = 3 (Drive slowly)\n0.020 pt.Engine.Torque = -1 Nm\n");
    expect(stderr).toContain("pt.Wide.Serial = 18446744073709551614\n");
  });

  check("an event frame goes out on a change, no closer than its delay", () => {
    const commands = "0.1 set Pressed 1\n0.11 set Pressed 2\n0.12 set Pressed 3\n0.2 set Pressed 3\n0.3 send Button";
    expect(run(1, commands).of("101")).toEqual([
      [100, "01"],
      [130, "03"],
      [300, "03"],
    ]);
  });

  check("a mixed frame keeps its cycle and its delay", () => {
    const { of } = run(0.31, "0.005 set Open 1\n0.15 set Open 2\n0.29 set Open 3");
    expect(of("102").join(" ")).toBe("0,00 20,01 100,01 150,02 200,02 300,03");
  });

  check("multiplex pages come in turn, unless one is held", () => {
    const { of } = run(0.4, "set High 9\n0.2 set Page 5\n0.3 set Page auto");
    expect(
      of("103")
        .map(([, hex]) => hex)
        .join(" "),
    ).toBe("0000 0222 0509 0000 0509 0509 0000 0222");
  });

  check("a multiplexed event frame sends the pages that changed", () => {
    expect(run(1, "0.1 set Light 7\n0.2 set Light 8\n0.2 set Volume 3").of("104").join(" ")).toBe(
      "100,0207 200,0103 205,0208",
    );
  });

  check("a counter or a checksum that is set keeps its value until it is released", () => {
    const frames = run(
      0.1,
      "set EngineCtr 9\n0.04 set EngineCtr auto\n0.06 set EngineCrc 1\n0.08 set EngineCrc auto",
    ).of("100");
    expect(
      frames
        .map(bytesOf)
        .map(([crc, ...rest]) => [rest[0], crc === crc8(rest) || crc])
        .join(" "),
    ).toBe("9,true 9,true 10,true 11,1 12,true");
  });
});

describe("faults", () => {
  const during = (fault) => run(0.15, `0.03 fault Engine ${fault}\n0.09 fault Engine none`);

  check("stop", () => expect(during("stop").times("100")).toEqual([0, 20, 100, 120, 140]));

  check("a frozen counter keeps a right checksum", () => {
    const frames = during("counter").of("100").map(bytesOf);
    expect(frames.map(([, count]) => count)).toEqual([0, 1, 1, 1, 1, 2, 3, 4]);
    expect(frames.filter(([crc, ...rest]) => crc !== crc8(rest))).toEqual([]);
  });

  check("a corrupt checksum", () => {
    const frames = during("checksum").of("100").map(bytesOf);
    expect(frames.map(([crc, ...rest]) => Number(crc === crc8(rest))).join("")).toBe("11000111");
  });

  check("a wrong size", () => {
    expect(
      during("size 3")
        .of("100")
        .map(([, hex]) => hex.length / 2),
    ).toEqual([8, 8, 3, 3, 3, 8, 8, 8]);
  });

  check("another cycle, and then the old times again", () => {
    expect(during("cycle 27").times("100")).toEqual([0, 20, 47, 74, 100, 120, 140]);
  });
});

function status(ms, count, { damage = 0, size = 4, current = 123 } = {}) {
  const rest = [count, current & 0xff, (current >> 8) & 0xff];
  const data = Buffer.from([crc8(rest) ^ damage, ...rest, 0]).subarray(0, size);
  return `(${(1_700_000_000 + ms / 1000).toFixed(6)}) can0 200#${data.toString("hex")}\n`;
}

function replay(log, scenario) {
  sim().write({ "device.log": log.join(""), "test.txt": scenario });
  return simulate(sim(), "--replay device.log --scenario test.txt");
}

describe("watching", () => {
  check("each fault of the device is one event, and is counted", () => {
    const log = [
      ...[status(0, 15), status(50, 0), status(100, 0), status(150, 3), status(200, 4, { damage: 1, current: 5 })],
      ...[status(250, 5), status(300, 6, { size: 3 }), status(350, 7, { size: 5 }), status(600, 8)],
      "(1700000000.600000) can0 200#R\n(1700000000.600000) can0 7FF##1" + "00".repeat(64) + "\n",
    ];
    const { stderr } = replay(log, "0.21 get Current\n0.6 statistics Status");
    expect(stderr.split("\n").slice(0, 8)).toEqual([
      "0.100 pt.Status: repeated count",
      "0.150 pt.Status: lost count",
      "0.200 pt.Status: bad checksum",
      "0.210 pt.Status.Current = 12.3 A",
      "0.300 pt.Status: wrong size",
      "0.350 pt.Status: wrong size (2 so far)",
      "0.500 pt.Status: time-out",
      "0.600 pt.Status: received 9, gaps 50 to 250 ms, time-out 1, wrong size 2, bad checksum 1, repeated count 1, lost count 1",
    ]);
  });

  const log = [status(0, 0), status(50, 1, { current: -40 }), status(100, 2)];
  for (const [scenario, exitCode, message] of [
    ["\uFEFF# remark\r\n0 expect Current == 12.3 # too\r\n0.1 expect healthy\r\n", 0, /2 held, 0 failed/],
    ["0.01 expect Current < -3.9 within 0.04", 0, /1 held/],
    ["0.01 expect Current < -3.9 within 0.039", 1, /test.txt:1: failed at 0.049 s: .*: pt.Status.Current = 12.3 A/],
    ["0 expect Current != 12.3", 1, /0 held, 1 failed/],
    ["0.3 expect Current == 12.3", 1, /timed out/],
    ["0.3 expect healthy Status", 1, /pt.Status has had 1 faults/],
    ["0.1 quit\n0.2 expect Current == 12.3", 1, /the run ended first/],
  ]) {
    check(`the scenario ${JSON.stringify(scenario)} ends with ${exitCode}`, () => {
      expect(replay(log, scenario)).toMatchObject({ status: exitCode, stderr: expect.stringMatching(message) });
    });
  }
});

describe("mistakes", () => {
  check("every mistake of a scenario shows, with its place, before anything is sent", () => {
    const mistakes = [
      ["sett Gear 1", "1: error: expected set, get"],
      ["1 set Gaer 1", "7: error: no signal 'Gaer' is played or watched; did you mean 'Gear'?"],
      [
        "set Speed 1",
        "5: error: several signals are called 'Speed'; say which, such as pt.Engine.Speed or pt.Untimed.Speed",
      ],
      ["set Current 1", "5: error: the device sends frame Status"],
      ["set Torque 1024", "12: error: Torque can hold only -1024 to 1023.5"],
      ["set Gear Drive", '10: error: expected a number or a label of Gear, such as "Park"'],
      ["set Gear raw=8", "10: error: expected a whole number that fits the 3 bits of Gear"],
      ["fault Button counter", "14: error: frame Button has no counter"],
      ["fault Engine size 12", "19: error: expected a size of 0 to 8 bytes"],
      ["-1 get Gear", "1: error: expected a command, or a time"],
      ["get Gear now", "10: error: 'now' is one word too many"],
    ];
    const { status: exitCode, stdout, stderr } = replay([], mistakes.map(([line]) => line).join("\n"));
    mistakes.forEach(([, message], index) => expect(stderr).toContain(`test.txt:${index + 1}:${message}`));
    expect([exitCode, stdout]).toEqual([2, ""]);
  });

  for (const [flags, exitCode, message] of [
    ["", 2, "bus pt has no transport"],
    ["--virtual", 2, "--virtual needs an end"],
    ["--virtual --duration soon", 2, "--duration needs seconds"],
    ["--virtual --duration=1 --fast", 2, "unknown flag '--fast'"],
    ["--slcan body=x", 2, "does not begin with a bus"],
    ["--virtual --scenario none.txt", 2, "cannot read none.txt"],
    ["--virtual --replay pt.dbc", 2, "pt.dbc:1:1: error: expected a line such as"],
    ["--socketcan pt=nosuchcan9", 3, "nosuchcan9"],
    ["--slcan no-such-port", 3, "cannot open no-such-port"],
    ["--slcan pt.dbc", 3, "pt.dbc is not a serial port"],
  ]) {
    check(`restbus ${flags} says: ${message}`, () => {
      expect(sim().try("sim/restbus", flags)).toMatchObject({
        status: exitCode,
        stderr: expect.stringContaining(message),
      });
    });
  }

  check("a mistyped command in a pipe does not stop the bus, but sets the exit code", () => {
    const { status: exitCode, times } = run(0.1, "expct Current == 1");
    expect([exitCode, times("100").length]).toEqual([2, 5]);
  });

  check("an input that stays open does not hold up virtual time", async () => {
    const child = spawn(sim().path("sim/restbus"), ["--virtual", "--duration", "1"], {
      stdio: ["pipe", "ignore", "ignore"],
    });
    expect(await once(child, "exit")).toEqual([0, null]);
  });

  check("a reader that leaves ends the run", () => {
    const { stdout, stderr } = sim().try("sh", ["-c", "sim/restbus --virtual --duration 1e8 | head -1"], { input: "" });
    expect([stdout.split("\n").length, stderr]).toEqual([2, expect.stringMatching(/cannot write the log[^]*ran for/)]);
  });

  test("a simulation of nothing is refused", () => {
    const { status: exitCode, stderr } = new Workspace({ "pt.dbc": DBC }).tryGen("-dbc pt.dbc -o sim -t restbus");
    expect([exitCode, stderr]).toEqual([1, expect.stringContaining("name the node with -me")]);
  });
});

describe("options", () => {
  check("playAll, defaultCycle and timeoutCycles, on two buses, of which one is the node itself", () => {
    const buses = [...AROUND_DUT, "-b", "own", "-dbc", "pt.dbc", "-id", "256", "-id", "512"];
    const options = {
      playAll: true,
      defaultCycle: 40,
      timeoutCycles: 2,
      physical: "float",
      optimize: "size",
      files: "frame",
      harness: true,
    };
    const { times, stderr } = simulate(build(generate(buses, options)), "--duration 0.11");
    expect([times("300").length, times("105"), times("101"), times("200")]).toEqual([11, [0, 40, 80], [], []]);
    expect([times("200", "own"), times("100", "own")]).toEqual([[0, 50, 100], []]);
    expect(stderr).toContain("0.040 own.Engine: time-out\n0.100 pt.Status: time-out\n");
  });

  check("hooks run before each send and after each receipt, and know the time", () => {
    const hooks = `#include "host/host.h"
      void user_before_send(restbus_t *sim, restbus_frame_t frame) {
        if (frame == RESTBUS_FRAME_PT_ENGINE) sim->values.pt_engine.speed = (uint16_t)restbus_time_us(sim); }
      void user_after_receive(restbus_t *sim, restbus_frame_t frame) {
        (void)frame; restbus_set(sim, RESTBUS_SIGNAL_PT_BUTTON_PRESSED, sim->values.pt_status.current); }`;
    const workspace = new Workspace({ "hooks.c": hooks, "device.log": status(0, 0).replace(/\(.*\)/, "(0.013)") });
    workspace.run("cp", ["-a", sim().path("sim"), "."]);
    const { of } = simulate(build(workspace, "HOOKS=../hooks.c"), "--duration 0.04 --replay device.log");
    expect(of("100").map(([, hex]) => hex.slice(4, 8))).toEqual(["0000", "204E"]);
    expect(of("101")).toEqual([[13, "7B"]]);
  });
});

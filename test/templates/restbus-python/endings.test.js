// However a run ends, its exit code, its report and its logs tell the truth.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { open } from "node:fs/promises";
import { needs } from "../../support/tools.js";
import { ENV } from "../../support/workspace.js";
import { runAlike, twins } from "./twins.js";

const check = needs("gcc", "make", "python:can");
const BUSES = ["my car", "my_car", "my\u00A0car", "#2", "Tür"];
const WHOLE_LOG = /^(\(\d+\.\d{6}\) \S+ 200#00\n)+$/;
const PASSED = '<?xml version="1.0"?>\n<testsuites><testsuite tests="1" failures="0" errors="0"/></testsuites>\n';
const C = "sim/restbus";
const PYTHON = "python3 -m pysim";

let built;
const sims = () =>
  (built ??= twins(BUSES, 10)).write({
    "late.txt": "1e8 expect my_car.Command.Request == 0\n",
    "report.xml": PASSED,
  });
const shell = (command) => sims().try("bash", ["-c", command], { input: "" });

function start(command) {
  const child = spawn("bash", ["-c", command], { cwd: sims().dir, env: ENV });
  const said = [];
  child.stderr.on("data", (chunk) => said.push(chunk));
  const ended = once(child, "close").then(([status]) => ({ status, stderr: Buffer.concat(said).toString() }));
  return { child, ended };
}

/** Sends the signals once the run has begun. */
async function interrupt(command, ...signals) {
  const { child, ended } = start(command);
  const printed = [];
  child.stdin.end();
  child.stdout.on("data", (chunk) => printed.push(chunk));
  await once(child.stdout, "data");
  for (const signal of signals) child.kill(signal);
  return { ...(await ended), stdout: Buffer.concat(printed).toString() };
}

const countsOf = () => /failures="(\d+)" errors="(\d+)"[^]*<\/testsuites>\n$/.exec(built.read("report.xml")).slice(1);

check("odd names of buses are one word each in a log, which replays on the same buses", () => {
  const [{ stdout }] = runAlike(sims(), [{ flags: "--virtual --duration 0.01" }]);
  const names = stdout.match(/(?<= )\S+(?= )/g);
  expect(names.toSorted()).toEqual(["my_car_", "my_car", "my_car__", "_2", "Tür"].toSorted());
  const log = ["my_car_", "my_car", "my_car__", "_2", "Tür"].map((name, bus) => `(0) ${name} 100#00\n`.repeat(bus + 1));
  const [{ stderr }] = runAlike(sims(), [{ flags: "--virtual --replay a.log", files: { "a.log": log.join("") } }]);
  const received = [...stderr.matchAll(/^ {2}(.*): \d+ frames sent.* (\d+) received/gm)];
  expect(received.map(([, name, count]) => [name, Number(count)])).toEqual(BUSES.map((name, bus) => [name, bus + 1]));
});

for (const program of [C, PYTHON]) {
  describe(program, () => {
    const late = `${program} --virtual --scenario late.txt`;

    check("a signal fails what is not yet judged, and leaves whole lines", async () => {
      for (const signal of ["SIGHUP", "SIGINT", "SIGTERM", "SIGQUIT"]) {
        expect(await interrupt(`exec env --default-signal ${late}`, signal)).toMatchObject({
          status: 1,
          stdout: expect.stringMatching(WHOLE_LOG),
          stderr: expect.stringMatching(/interrupted\n.*the run ended first/),
        });
      }
    });

    check("SIGINT ends a job of a script, whose shell ignores it", async () => {
      const { stderr } = await interrupt(`trap '' INT; exec ${program} --virtual --duration 1e6`, "SIGINT");
      expect(stderr).toContain("interrupted");
    });

    check("a hang-up that the parent ignores stays ignored", async () => {
      const { stderr } = await interrupt(`trap '' HUP; exec ${program} --virtual --duration 60`, "SIGHUP");
      expect(stderr).toContain("ran for 60.000 s");
    });

    check("a signal ends the wait for a scenario, and that is no pass", async () => {
      shell("rm -f pipe; mkfifo pipe");
      const { child, ended } = start(`exec ${program} --virtual --scenario pipe`);
      const pipe = await open(built.path("pipe"), "w");
      const again = setInterval(() => child.kill("SIGTERM"), 100);
      const run = await ended;
      clearInterval(again);
      await pipe.close();
      expect(run).toEqual({ status: 1, stderr: "restbus: interrupted before the run began\n" });
    });

    check("a reader that leaves or a closed stream changes no verdict", () => {
      const behindHead = (command) => shell(`${command} 2>&1 | head -n 1 >/dev/null; exit \${PIPESTATUS[0]}`).status;
      expect([behindHead(late), behindHead(`${program} --virtual --duration 1e8`)]).toEqual([1, 0]);
      expect(shell(`${late} --duration 0.01 2>&- <&-`)).toMatchObject({
        status: 1,
        stdout: expect.stringMatching(WHOLE_LOG),
      });
    });

    check("a full disk is exit code 3, and leaves whole lines", () => {
      const { status, stderr } = shell(`ulimit -f 50; ${late} >full.log`);
      expect([status, stderr]).toEqual([3, expect.stringContaining("cannot write the log")]);
      expect(built.read("full.log")).toMatch(WHOLE_LOG);
    });

    check("a slow pipe is waited for", () => {
      const { status, stdout } = shell(
        `(sleep 1; echo 'set my_car.Command.Request 7') | ${program} --virtual --duration 0.01`,
      );
      expect([status, stdout]).toEqual([0, expect.stringContaining("(0000000000.000000) my_car 200#07")]);
    });

    check("a command that comes once the run has begun fails it, but quit does not", async () => {
      sims().write({ "idle.txt": "set my_car.Command.Request 1\n" });
      for (const [commands, status] of Object.entries({ "quit\n": 0, "stop\nquit\n": 1 })) {
        const { child, ended } = start(`exec ${program} --virtual --scenario idle.txt --duration 1e8`);
        await once(child.stdout, "data");
        child.stdin.end(commands);
        const run = await ended;
        expect([run.status, run.stderr.includes("stdin:1: commands came too late")]).toEqual([status, status === 1]);
      }
    });

    check("an expectation without a line end in an open pipe is not lost", async () => {
      shell("rm -f pipe; mkfifo pipe");
      const { ended } = start(
        `exec 3<>pipe; printf '9 expect healthy' >&3; ${program} --virtual --duration 0.01 <&3 >/dev/null`,
      );
      expect(await ended).toMatchObject({ status: 1, stderr: expect.stringContaining("stdin:1: failed") });
    });
  });
}

describe("the report", () => {
  const late = `${C} --virtual --scenario late.txt --junit report.xml`;

  check("has the verdicts after a hang-up, and an error after a kill", async () => {
    await interrupt(`exec env --default-signal ${late}`, "SIGHUP");
    expect(countsOf()).toEqual(["1", "0"]);
    await interrupt(`exec ${late}`, "SIGKILL");
    expect(countsOf()).toEqual(["0", "1"]);
  });

  check("is no pass if nothing was judged and commands may yet have come", async () => {
    const { ended } = start(`exec ${C} --virtual --duration 0.01 --junit report.xml >/dev/null`);
    expect([(await ended).status, countsOf()]).toEqual([0, ["0", "1"]]);
  });

  check("of an earlier run does not outlive refused flags, but another file does", () => {
    for (const flags of ["--fast --junit report.xml", "--junit=report.xml", "--junit report.xml --log ./report.xml"])
      expect([shell(`${C} ${flags}`).status, countsOf()]).toEqual([2, ["0", "1"]]);
    expect(shell(`${C} --virtual --scenario late.txt --junit late.txt`).status).toBe(2);
    expect(built.read("late.txt")).toContain("expect");
  });

  check("is short or absent where the disk is full, and never half", () => {
    const many = `yes 'expect my_car.Command.Request == 0' | head -n 99 | ${C} --virtual --duration 0.01 --junit report.xml`;
    expect([shell(many).status, countsOf()]).toEqual([0, ["0", "0"]]);
    expect([shell(`ulimit -f 1; ${many}`).status, countsOf()]).toEqual([3, ["0", "1"]]);
    expect(shell(`ulimit -f 0; ${many}`).status).toBe(2);
    expect(readdirSync(built.dir).filter((name) => name.startsWith("report"))).toEqual([]);
  });
});

describe("Python's adapters", () => {
  const adapters = BUSES.flatMap((name, index) => ["--can", `${name}=virtual:${index}`]);

  /** Runs on python-can's virtual buses, after a statement that breaks something. */
  function runAfter(statement, flags) {
    const program = `import runpy
from can.interfaces.virtual import VirtualBus
from pysim._wall_clock import WallClock
def fail(*arguments, **settings): raise OSError("unplugged")
${statement}
runpy.run_module("pysim", run_name="__main__")`;
    return sims().try("python3", ["-c", program, ...adapters, ...flags.split(" ")], { input: "" });
  }

  check("one that is lost is exit code 3, whenever it shows", () => {
    for (const [method, seconds] of Object.entries({ send: 60, _recv_internal: 60, shutdown: 0.05 })) {
      const { status, stderr } = runAfter(`VirtualBus.${method} = fail`, `--duration ${seconds}`);
      expect([method, status, stderr]).toEqual([method, 3, expect.stringContaining("unplugged")]);
      expect(stderr).not.toContain("Traceback");
    }
  });

  check("one that is bus-off at the end is exit code 1", () => {
    const statusIf = (isOff) => runAfter(`WallClock.is_bus_off = lambda _: ${isOff}`, "--duration 0.02").status;
    expect([statusIf("True"), statusIf("False")]).toEqual([1, 0]);
  });

  check("none is opened for a scenario that has a mistake", () => {
    expect(runAfter("VirtualBus.__init__ = fail", "--scenario pt.dbc").status).toBe(2);
  });

  check("a hang-up in real time fails what is not yet judged", async () => {
    sims().write({ "slow.txt": "get my_car.Command.Request\nexpect my_car.Command.Request == 0 for 600\n" });
    const command = `exec env --default-signal ${PYTHON} --scenario slow.txt '${adapters.join("' '")}'`;
    expect(await interrupt(command, "SIGHUP")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/interrupted\n[^]*the run ended first/),
    });
  });
});

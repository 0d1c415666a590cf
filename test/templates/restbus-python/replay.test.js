// Logs, flags and lines of commands are read by one set of rules, in C and in Python.
import { randomSource } from "../../support/random-network.js";
import { needs } from "../../support/tools.js";
import { ASC, CANDUMP, damagedReplays, damagedScenarios, DECIMAL_ASC, randomFlags } from "./damage.js";
import { runAlike, runTwins, twins } from "./twins.js";

const check = needs("gcc", "make", "python:can");
let built;
const sims = () => (built ??= twins());

const replayOf = (log, flags = "") => ({ flags: `--virtual --replay a.log ${flags}`.trim(), files: { "a.log": log } });
const replay = (logs) =>
  runAlike(
    sims(),
    logs.map((log) => (typeof log === "string" ? replayOf(log) : log)),
  );
/** As `MS ID#DATA`. */
const framesOf = ({ frames }) =>
  [...frames.matchAll(/^\(1(\d+)\.(\d+)\) pt (.*)/gm)].map(([, s, us, text]) => `${1000 * s + us / 1000} ${text}`);
const ERROR = "20000000#0000000000000000";
const BUS_OFF = "20000040#0000000000000000";

check("each kind of line is played or passed over", () => {
  const [candump, asc, decimal] = replay([CANDUMP, ASC, DECIMAL_ASC]);
  expect(framesOf(candump)).toEqual([
    ...["1 100#01", "2 1ABCDEF0#112233", "3 100#R", "4 123#R", "5 7FF#1122334455667788"],
    ...["6 100##1000102030405060708090A0B", "11 100#05", `12 ${BUS_OFF}`],
  ]);
  expect(candump.stderr.match(/a.log:4: note: candump dropped frames/g)).toHaveLength(1);
  expect(framesOf(asc)).toEqual([
    ...["1 100#01", "2 1ABCDEF0#1122334455667788", "3 100#R", "5 123##1000102030405060708090A0B", "6 124#R"],
    ...["11 100#05", `12 ${ERROR}`, `13 ${ERROR}`, `14 ${BUS_OFF}`],
  ]);
  expect(framesOf(decimal)).toEqual([
    "1 100#01",
    "11 100#05",
    "12 00001234#FF10",
    "13 123##0000102030405060708090A0B0C0D0E0F",
  ]);
});

check("a line that may be a frame, but cannot be played, is refused at its place", () => {
  const mistakes = [
    ["(0x1p-3) can0 100#01", "1:1: error: expected a line"],
    ["(\u0661.0) can0 100#01", "1:1: error: expected a line"],
    ["(1_0) can0 100#01", "1:1: error: expected a line"],
    ["(0.1) can0 800#01", "1:12: error: expected a frame"],
    ["(0.1) can0 100#Rx", "1:12: error: expected a frame"],
    ["(0.1) can0\u00A0100#01", "1:19: error: expected a frame"],
    ["(0.1) can0 100#01 (0.2) can0 100#02", "1:19: error: '(0.2)' is one word too many"],
    ["Enabling can0 (0.2) can0 100#02", "1:1: error: expected a line"],
    ["(0.3) can0 100#01\n(0.1) can0 100#01", "2:1: error: the time goes back"],
    ["(0.1) can0 100#01\n(0.1) can1 100#R", "2:7: error: the log has both can0 and can1"],
    ["base dez", "1:6: error: expected base hex or dec"],
    ["base hex timestamps relativ", "1:21: error: expected base hex or dec"],
    ["date today 0.1 1 100 Rx d 1 01", "1:22: error: this looks like a frame"],
    ["date\n0.1 1 100 Rx d 1 01 0.2 1 100 Rx d 1 02", "2:31: error: this looks like a frame"],
    ["date\n0.1 1 Statistic: D 0 0.2 1 ErrorFrame", "2:28: error: this looks like a frame"],
    ["date\n0.1 CAN1 100 Rx d 1 01", "2:14: error: this looks like a frame"],
    ["date\n0.1 CANXL 1 Rx CBFF 9 4 100 1 1 01", "2:13: error: this looks like a frame"],
    ["date\n0.1 1 Status Rx d 1 01", "2:7: error: expected an id"],
    ["date\n0.1 1 0x100 Rx d 1 01", "2:7: error: expected an id"],
    ["date\n0.1 1 100 Rx d 2 01", "2:20: error: expected 2 bytes"],
    ["date\n1 100 Rx d 1 01", "2:7: error: expected an id"],
    ["(0.1) can0 100#01\n\0", " is not text at line 2"],
  ];
  replay(mistakes.map(([log]) => log)).forEach((run, index) => {
    expect(run).toMatchObject({ status: 2, frames: "", stderr: expect.stringContaining(mistakes[index][1]) });
  });
});

check("--replay-at moves the first frame that is played, and a late one names that flag", () => {
  const log = "(599) can1 100#09\n(600) can0 100#01\n(600.01) can0 100#02\n";
  const runs = replay([
    replayOf(log, "--channel can0"),
    replayOf(log, "--channel can0 --replay-at 0"),
    replayOf(log, "--channel can0 --replay-at=70.5"),
    "(60) can0 100#01",
    "(1700000000.25) can0 100#01",
  ]);
  expect(runs.map((run) => [framesOf(run).join(), run.stderr.includes("--replay-at")])).toEqual([
    ["600000 100#01,600010 100#02", true],
    ["0 100#01,10 100#02", false],
    ["70500 100#01,70510 100#02", false],
    ["60000 100#01", false],
    ["0 100#01", false],
  ]);
});

check("a pipe is played up to its first mistake, and is not read for commands", () => {
  const piped = (input) => ({ flags: "--virtual --replay /dev/stdin", input, isPiped: true });
  const long = Array.from({ length: 400 }, (_, index) => `(${index / 100}) can0 100#01\n`).join("");
  const runs = replay([piped(long), piped(`${long}(4) can1 100#01\n`)]);
  expect(runs.map((run) => [run.status, framesOf(run).length])).toEqual([
    [0, 400],
    [2, 400],
  ]);
});

check("Python holds only a little of a log", () => {
  const program = `import sys, tracemalloc
from pysim._clocks import VirtualClock
tracemalloc.start()
clock = VirtualClock()
clock.replay("long.log", {}, at=1)
clock.wait(lambda: False, 2)
print(clock.engine.recent[-1][0], tracemalloc.get_traced_memory()[1] < 1_000_000)`;
  const line = (_, index) => `(${index / 100}) can0 100#01 # ${"-".repeat(400)}\n`;
  sims().write({ "long.log": Array.from({ length: 4000 }, line).join("") });
  expect(sims().run("python3", ["-c", program])).toBe("2000000 True\n");
});

check("damaged logs give the same frames, words and exit code", () => {
  const statuses = runAlike(sims(), damagedReplays(randomSource(1), 60)).map(({ status }) => status);
  expect(new Set(statuses)).toEqual(new Set([0, 1, 2]));
});

check("damaged scenarios are cut into the same lines", () => {
  const seen = ({ status, stdout, stderr }) => [status, stdout, stderr.match(/^[\w.]+:\d+|^restbus: .*/gm)];
  const pairs = runTwins(sims(), damagedScenarios(randomSource(1), 20));
  expect(pairs.map(([, python]) => seen(python))).toEqual(pairs.map(([c]) => seen(c)));
  expect(pairs.filter(([c]) => c.stdout !== "").length).toBeGreaterThan(5);
});

check("flags are taken or refused alike", () => {
  const answers = [
    ["--duration 0x10", 2, "--duration needs seconds"],
    ["--duration 1_0", 2, "--duration needs seconds"],
    ["--duration 1 --duration 2e0", 0, "the last one counts"],
    ["--replay a.log", 2, "--replay is given twice"],
    ["--channel can0 --channel can1", 2, "has given can0 to bus pt already"],
    ["--replay-at", 2, "--replay-at needs a value"],
  ];
  expect(replay(answers.map(([flags]) => replayOf(CANDUMP, flags)))).toMatchObject(
    answers.map(([, status, words]) => ({ status, stderr: expect.stringContaining(words) })),
  );
  runAlike(sims(), randomFlags(randomSource(1), 20));
});

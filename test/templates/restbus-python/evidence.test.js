// The rules of evidence and their words. Each case runs in both simulations.
import { needs } from "../../support/tools.js";
import { crc8 } from "../restbus/support.js";
import { around, both, expectAlike, RULES_DBC } from "./both.js";

const check = needs("gcc", "make", "python:can");
let built;
const sims = () => (built ??= both(around("Dut"), {}, RULES_DBC));

const hex = (...bytes) => Buffer.from(bytes).toString("hex");
/** Messages as `[ms, text]`, from `from` up to but not including `to`. */
const every = (gap, from, to, textOf) =>
  Array.from({ length: Math.ceil((to - from) / gap) }, (_, index) => [from + index * gap, textOf(index)]);
const sound = (index) => `020#${hex(crc8([index % 16, 1]), index % 16, 1)}`;
const corrupt = (index) => `020#${hex(crc8([index % 16, 1]) ^ 1, index % 16, 1)}`;
const status = (from, to, textOf = sound) => every(10, from, to, textOf);
const cells = (from, to, pageOf = (index) => index % 2) => every(10, from, to, (i) => `021#${hex(pageOf(i), 5)}`);
const awake = (from, to) => [...status(from, to), ...cells(from, to)];
const answer = (ms) => [ms, "022#01020304"];

function run(commands, messages, seconds = 1) {
  const lines = messages.toSorted(([a], [b]) => a - b).map(([ms, text]) => `(${(ms / 1000).toFixed(6)}) pt ${text}\n`);
  sims().write({ "device.log": lines.join(""), "test.txt": commands.join("\n") });
  return expectAlike(sims(), `--duration ${seconds} --scenario test.txt${lines.length ? " --replay device.log" : ""}`);
}

/** Each line of `script` is a command, or a command and a part of the failure that it must end in. */
function verdicts(name, messages, script) {
  check(name, () => {
    const rows = script.map((row) => [row].flat());
    const { status, stderr } = run(
      rows.map(([command]) => command),
      messages,
    );
    const seen = rows.map((_, index) => new RegExp(`^test.txt:${index + 1}: failed .*`, "m").exec(stderr)?.[0]);
    expect(seen).toEqual(rows.map(([, failure]) => failure && expect.stringMatching(failure)));
    expect(status).toBe(Number(seen.some(Boolean)));
  });
}

describe("a value lives as long as its evidence", () => {
  for (const [what, textOf] of Object.entries({
    "a bad checksum": corrupt,
    "too few bytes": () => "020#00",
    "a repeated count": () => sound(9),
    "the wrong format": (index) => sound(index + 10).replace("#", "##1"),
  })) {
    verdicts(
      `a message with ${what} does not renew it`,
      [...status(0, 100), ...status(100, 900, textOf)],
      [
        ["0.05 expect State == 1 for 0.5", /at 0.120 s.*timed out/],
        ["0.5 expect silent Status for 0.1", /pt.Status was heard/],
      ],
    );
  }

  verdicts(
    "a page ages by itself, which is no event",
    [...status(0, 900), ...cells(0, 900, (index) => (index < 10 ? index % 2 : 0))],
    ["0.05 expect First == 5 for 0.5", ["0.05 expect Second == 5 for 0.5", /at 0.150 s/], "0.8 expect healthy"],
  );
});

describe("watch and unwatch", () => {
  verdicts("a device may wake late", awake(300, 1000), [
    "unwatch",
    ["0.1 expect healthy", /never heard/],
    "0.1 wait healthy",
    "watch",
    "expect healthy for 0.5",
  ]);

  verdicts(
    "watch forgets events, and the count before it",
    [...awake(0, 100), ...awake(300, 1000)],
    [
      ["0.2 expect healthy", /pt.Status has had 1 faults, time-out 1/],
      "0.2 unwatch",
      ["0.25 expect healthy within 0.5", /time-out 1/],
      "0.29 watch",
      ["0.29 expect healthy", /no good message lately/],
      "0.29 expect healthy for 0.5",
    ],
  );

  verdicts("time-outs run from the watch", awake(0, 100), [
    "0.1 unwatch",
    "0.5 watch",
    ["0.5 expect healthy for 0.2", /at 0.530 s.*time-out/],
  ]);

  verdicts("an unwatched frame is left out while others are judged", status(0, 1000), [
    "unwatch Cells",
    "expect healthy for 0.5",
    ["expect healthy Cells for 0.5", /pt.Cells was never heard/],
  ]);

  verdicts(
    "an unwatched device is not healthy for lack of events",
    [...status(0, 200), [205, corrupt(0)], ...status(210, 600), ...status(600, 1000, corrupt), ...cells(0, 1000)],
    [
      "unwatch",
      ["expect healthy for 0.5", /at 0.205 s.*there was a fault/],
      "0.3 expect healthy for 0.2",
      ["0.7 expect healthy for 0.2", /no good message lately/],
    ],
  );

  verdicts("an unwatched device must show itself within a time-out", awake(900, 1100), [
    "unwatch",
    ["expect healthy for 1", /at 0.030 s.*never heard/],
    "expect healthy within 0.9 for 0.1",
  ]);

  verdicts("an unwatched device must last from when it wakes", awake(300, 400), [
    "unwatch",
    "expect healthy within 0.5 for 0.05",
    ["expect healthy within 0.5 for 0.2", /at 0.420 s/],
  ]);

  verdicts(
    "error frames follow the bare words",
    [...awake(0, 1000), ...[100, 500].map((ms) => [ms, "20000088#0000040000000000"])],
    [
      "unwatch",
      "0.2 watch Status",
      "0.3 expect healthy",
      "0.4 watch",
      ["0.6 expect healthy", /bus pt has had 1 faults, error frame 1/],
      "0.7 watch",
      "0.8 expect healthy",
    ],
  );
});

describe("new and silent", () => {
  verdicts(
    "only a later message is new",
    [answer(100), answer(350), ...cells(0, 1000, (index) => Number(index === 10))],
    [
      ["0.1 expect new Answer == 1 within 0.1", /no new message/],
      ["0.11 expect new Second == 5 within 0.03", /no new message/],
      ["0.2 expect new Answer == 1", /add within/],
      "0.3 expect new Answer == 1 within 0.1 for 0.5",
      ["0.3 expect new Answer == 2 within 0.1", /Answer = 1$/],
    ],
  );

  verdicts(
    "silence begins with the line, or within its time",
    [...awake(0, 200), answer(600), [800, "555#"]],
    [
      "unwatch",
      "0.19 expect silent for 0.4",
      ["0.18 expect silent for 0.1", /at 0.190 s/],
      "0.1 expect silent within 0.09 for 0.3",
      ["0.1 expect silent within 0.08 for 0.3", /at 0.190 s/],
      ["0.3 expect silent for 0.3", /pt.strays was heard/],
      "0.3 expect silent Status for 0.6",
      "0.3 expect silent strays for 0.4",
      ["0.3 expect silent pt.strays for 0.4", /at 0.600 s/],
      ["0.7 expect silent strays for 0.2", /the stray 0x555 on pt/],
      ["0.9 expect silent for 0.2", /the run ended first/],
      ["0.1 wait silent for 0.1", /at 0.110 s/],
    ],
  );

  verdicts(
    "the words capture no signal's name",
    [answer(0), answer(200)],
    [
      "0.1 expect new == 2",
      "0.1 expect silent = 3",
      "0.1 expect healthy > 3",
      "0.1 expect new new == 2 within 0.2",
      ["0.1 expect silent != 3", /silent = 3/],
    ],
  );

  check("silence without a time draws a note", () => {
    expect(run(["expect silent"], [])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("test.txt:1: note: without for"),
    });
  });
});

describe("what is played", () => {
  check("stop and start keep the times and the counts, and owe events", () => {
    const { of, times, stderr } = run(["0.015 stop Body", "0.02 set Service 7", "0.045 start pt.Body"], [], 0.06);
    expect(of("010").join(" ")).toBe("0,0000 10,0001 50,0002");
    expect([of("011"), times("012")]).toEqual([[[45, "07"]], [0]]);
    expect(stderr).toContain(" 0 missed");
    expect(stderr).not.toContain("faults injected");
  });

  check("a frame wins over a node, and a fault is another matter", () => {
    const { times } = run(["stop Lamp", "0.15 fault Lamp none", "fault Beam stop", "0.05 start Beam"], [], 0.3);
    expect([times("012"), times("013"), times("010").length]).toEqual([[], [], 30]);
  });

  check("a J1939 frame has its sender's address, and ones where nothing is", () => {
    expect(run(["0.01 quit"], []).of("0CF00407")).toEqual([[0, "FFFFFF0000FFFFFF"]]);
  });

  check("a word that would do nothing is a mistake, with its position", () => {
    const lines = ["stop Dut", "start Status", "stop Bod", "watch Key", "0 wait new Ignition == 1", "wait silent Key"];
    const { status, stderr } = run(lines, []);
    expect([status, stderr.match(/(?<=^test.txt:\d:)\d+/gm).join(" ")]).toEqual([2, "6 7 6 7 12 13"]);
    expect(stderr).toContain("did you mean 'Body'");
  });
});

describe("the summary", () => {
  check("it names strays and the file's other frames, which are no events", () => {
    const others = ["555#00", "555#", "010#0000", "020#R", "18FEF117#00", "030#00"].map((text) => [5, text]);
    const { status, stderr } = run(["0.05 expect healthy"], [...awake(0, 100), ...others], 0.1);
    expect(status).toBe(0);
    expect(stderr).toContain(
      "  pt: strays: 0x555 (2), 0x010 Key (1), 0x020 Status remote (1), 0x18FEF117 Cruise (1)\n" +
        "  pt: neither played nor watched: 0x030 Aside (1)\n",
    );
  });

  check("a J1939 frame for another address is a stray", () => {
    const ids = ["18EF", "18D7", "18D8"].flatMap((group) => ["07", "55", "FE", "FF"].map((to) => `${group}${to}00`));
    const { stderr } = run(
      ["0.01 quit"],
      ids.map((id) => [5, `${id}#00`]),
    );
    expect(/strays: .*/.exec(stderr)[0].match(/0x\w+/g)).toEqual(["0x18D8FE00", "0x18EF5500", "0x18EFFE00"]);
  });

  check("a flood of ids is counted, but not listed whole", () => {
    const flood = every(0.1, 0, 500, (index) => `${(0x10000000 + index).toString(16)}#`);
    expect(run(["stop"], flood).stderr).toMatch(/strays: (0x\w+ \(1\), ){32}other ids \(4968\)\n/);
  });

  check("the load counts strays and raw frames by their size", () => {
    const raw = Array.from({ length: 100 }, () => "send 7DF#");
    // 500 of 135 bits and 100 of 55, in a second at 500 kbit/s.
    const { stderr } = run(
      ["stop", ...raw],
      every(1, 0, 500, () => "555#0000000000000000"),
    );
    expect(stderr).toContain("bus load 14.6 %");
  });

  check("it says when a frame is far from its cycle", () => {
    const advice = (gap) => run(["stop"], every(gap, 0, 200, sound), 0.2).stderr.match(/came every .*/)?.[0];
    expect([2, 14, 20].map(advice)).toEqual([
      expect.stringMatching(/2.0 ms, but its cycle is 10.0 ms.*cycleTolerance/),
      undefined,
      expect.stringContaining("20.0 ms"),
    ]);
  });

  check("its advice for a wrong format mends the file", () => {
    const { stderr } = run(["0.05 expect healthy pt.strays"], [[0, "022##101020304"]], 0.1);
    const [, setting] = /wrong format 1[^]*--set '(.*)'/.exec(stderr);
    sims().gen([
      ...around("Dut"),
      "--set",
      setting,
      "-o",
      "mended",
      "-t",
      "restbus-python",
      "-op",
      "checksum",
      "-ov",
      "xor",
    ]);
    expect(sims().try("python3", "-m mended --virtual --scenario test.txt --replay device.log").status).toBe(0);
  });
});

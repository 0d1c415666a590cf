import { randomSource } from "../support/random-network.js";
import { needs } from "../support/tools.js";
import { Workspace } from "../support/workspace.js";

const IDS = Array.from({ length: 16 }, (_, index) => `0x${(13 * index + 17).toString(16).toUpperCase()}`);
const BYTE = { sum: "0|8@1", count: "8|4@1" };
// What is played, and what is learnt if that has another name.
const KINDS = [
  { ...BYTE, play: "toyota" },
  { ...BYTE, play: "subaru", ends: [1, 14] },
  { ...BYTE, play: "sum negate=true init=0x11", ends: [15, 1], needsName: true },
  { ...BYTE, play: "crc8-j1850", ends: [0, 14] },
  { ...BYTE, play: "crc8-h2f" },
  { ...BYTE, play: "xor", needsName: true },
  { ...BYTE, play: "e2e-p01 dataId=0x5A", ends: [0, 14] },
  { ...BYTE, play: "e2e-p01 dataIdMode=nibble dataId=0x35A", ends: [0, 14] },
  { ...BYTE, play: "e2e-p01 dataIdMode=alt dataId=0x125A", ends: [0, 14] },
  { ...BYTE, play: `e2e-p02 dataId=${IDS}` },
  { sum: "0|16@1", count: "16|8@1", play: "e2e-p05 dataId=0xBEEF", ends: [0, 255] },
  { sum: "0|4@1", count: "4|2@1", play: "honda", ends: [0, 3] },
  { ...BYTE, play: "none" },
];

function randomBus(seed) {
  const random = randomSource(seed);
  return [...KINDS, ...KINDS].map((kind, index) => {
    const isNamed = kind.needsName || random.chance(50);
    const [sumName, countName] = isNamed ? ["Checksum", "Counter"] : ["X", "Y"];
    const cycle = random.pick([5, 10, 12.5, 20, 25]);
    return {
      ends: [0, 15],
      ...kind,
      name: `F${index}`,
      id: 0x210 + 17 * index,
      sumName,
      countName,
      cycle,
      start: 1 + random.below(200),
    };
  });
}

const line = (name, place) => ` SG_ ${name} : ${place}+ (1,0) [0|0] "" B\n`;
const dbcOf = (frames) =>
  frames.reduce(
    (text, { id, name, sumName, sum, countName, count }) =>
      `${text}BO_ ${id} ${name}: 7 A\n${line(sumName, sum)}${line(countName, count)}${line("Noise", "24|16@1")}${line("Slow", "40|8@1")}${line("Still", "48|8@1")}`,
    "BU_: A B\n",
  );

function settingsOf({ name, sumName, countName, cycle, play, ends: [first, last], start }) {
  return [
    `${name}:GenMsgCycleTime=${cycle}`,
    ...(play === "none" ? [] : [`${name}/${sumName}:ChecksumAlgorithm=${play}`]),
    ...Object.entries({ Step: Math.sign(last - first), First: first, Last: last }).map(
      ([key, value]) => `${name}/${countName}:Counter${key}=${value}`,
    ),
    `${name}/Still:GenSigStartValue=${start}`,
  ];
}

/** With jitter of a tenth of the shortest cycle, 2 % lost, a pause, and a stranger. */
function roughened(log, random) {
  const entries = log
    .trim()
    .split("\n")
    .filter(() => !random.chance(2))
    .map((text) => {
      const [, seconds, rest] = /^\((.*)\) \w+ (.*)/.exec(text);
      return [1.7e9 + Number(seconds) + (seconds > 9 ? 30 : 0) + (random.below(1000) - 500) / 1e6, rest];
    });
  return [...entries, [1.7e9 + 1, "7E0#00"]]
    .sort((a, b) => a[0] - b[0])
    .map(([time, rest]) => `(${time.toFixed(6)}) can0 ${rest}\n`)
    .join("");
}

const flagsIn = (text) => Array.from(text.matchAll(/^--set '(.*)'$/gm), ([, setting]) => setting);

for (const seed of [1, 2, 3]) {
  needs("python:can")(`random bus ${seed} is learnt back from its log, and random bytes get no algorithm`, () => {
    const frames = randomBus(seed);
    const workspace = new Workspace({ "a.dbc": dbcOf(frames) });
    const played = frames.flatMap(settingsOf);
    workspace.gen([
      "-dbc",
      "a.dbc",
      ...played.flatMap((text) => ["--set", text]),
      "-o",
      "sim",
      "-t",
      "restbus-python",
      "-op",
      "playAll",
    ]);
    const commands = frames.flatMap(({ name, play, sumName }) => [
      `random ${name}.Noise 0 65535 seed ${seed} every 0.005\nramp ${name}.Slow 0 255 15 every 0.05\n`,
      play === "none" ? `random ${name}.${sumName} 0 255 every 0.005\n` : "",
    ]);
    const log = workspace.run("python3", "-m sim --virtual --duration 15", { input: commands.join("") });
    workspace.write({ "drive.log": roughened(log, randomSource(seed)) });
    const { stdout, stderr } = workspace.tryGen("-dbc a.dbc --learn drive.log -o stdout -t settings");
    const learnt = flagsIn(stdout).filter((text) => !/\/(Noise|Slow|X|Checksum):GenSigStart/.test(text));
    expect(learnt.sort()).toEqual(played.sort());
    expect(stderr).toContain("no frame for these ids: 0x7E0");

    workspace.write({ "learnt.txt": stdout });
    expect(workspace.gen("-dbc a.dbc @learnt.txt -o stdout -t json")).toBe(
      workspace.gen("-dbc a.dbc --learn drive.log -o stdout -t json"),
    );
  });
}

describe("with a small recording", () => {
  const DBC = `BU_: A B\nBO_ 256 F: 3 A\n${line("Counter", "0|4@1")}${line("Value", "8|8@1")}${line("Checksum", "16|8@1")}BO_ 257 G: 0 A\n`;
  const hex = (bytes) => Buffer.from(bytes).toString("hex");
  const varied = (n) => [n % 16, (n * n * 7 + 3) % 256].concat(((n % 16) + n * n * 7 + 3) % 256);
  const logOf = (payloadAt = varied, timeAt = (n) => n / 50, channel = "can0") =>
    Array.from({ length: 40 }, (_, n) => `(${timeAt(n).toFixed(6)}) ${channel} 100#${hex(payloadAt(n))}\n`).join("");
  const learn = (log, flags = "") => {
    const run = new Workspace({ "a.dbc": DBC, "a.log": log }).tryGen(
      `-dbc a.dbc --learn a.log ${flags} -o stdout -t settings`,
    );
    return { ...run, flags: flagsIn(run.stdout).join(" ") };
  };
  const ALL =
    "F:GenMsgCycleTime=20 F/Checksum:ChecksumAlgorithm=sum F/Counter:CounterStep=1 F/Counter:CounterFirst=0 F/Counter:CounterLast=15 F/Value:GenSigStartValue=3";

  const asc = (base, radix) =>
    `date Mon Jan 5 10:00:00 2026\nbase ${base}  timestamps relative\nBegin Triggerblock\n 0.000000 Start of measurement\n` +
    Array.from({ length: 40 }, (_, n) => {
      const [id, data] = [
        (256).toString(radix),
        varied(n)
          .map((byte) => byte.toString(radix))
          .join(" "),
      ];
      return n % 2
        ? ` 0.020000 1  ${id}  Rx   d 3 ${data}  Length = 0\n`
        : ` 0.020000 CANFD 1 Rx ${id} F 1 0 3 3 ${data} 0 0 3000\n`;
    }).join("") +
    " 0.001000 1 ErrorFrame\nEnd TriggerBlock\n";

  test.each([
    ["candump", logOf()],
    ["CR", logOf().replaceAll("\n", "\r")],
    ["UTF-16 with CR LF", Buffer.from(`\uFEFF${logOf().replaceAll("\n", "\r\n")}`, "utf16le")],
    ["remarks, error and remote frames", `DROPCOUNT: dropped 1\n(0) can0 100#R\n(0) can0 20000080#00\n${logOf()}`],
    ["ASC", asc("hex", 16)],
    ["decimal ASC", asc("dec", 10)],
  ])("%s is read", (_, log) => {
    expect(learn(log)).toMatchObject({ flags: ALL, stderr: expect.stringContaining("never heard: G") });
  });

  test("--set wins", () => {
    const { flags, stderr } = learn(
      logOf(),
      "--set F:GenMsgCycleTime=50 --set F:ChecksumAlgorithm=xor --set F:CounterLast=14 --set F/Value:GenSigStartValue=0",
    );
    expect(flags).not.toMatch(/Cycle|ChecksumAlgorithm|CounterLast|Value:/);
    expect(stderr).toContain("another cycle than was given, which was kept: F");
  });

  test.each([
    ["payloads that cannot tell sum from xor", logOf((n) => [n % 16, 0, n % 16]), /Algorithm/, "fits both sum and xor"],
    [
      "a payload that never changes",
      logOf(() => [1, 2, 3]),
      /Algorithm|CounterStep/,
      "1 different payloads are too few",
    ],
    ["irregular times", logOf(varied, (n) => (n * n) / 500), /Cycle/, "showed no cycle: F"],
    [
      "a burst",
      logOf() + Array.from({ length: 99 }, (_, n) => `(${1 + n / 10}) can0 101#\n`).join(""),
      /F:GenMsgCycle/,
      "only a part of the time: F",
    ],
    ["short frames", logOf((n) => [n]), /F/, "shorter than the file says: F"],
  ])("%s prove nothing, and are named", (_, log, claim, message) => {
    const { flags, stderr } = learn(log);
    expect(flags).not.toMatch(claim);
    expect(stderr).toContain(message);
  });

  test("of two interfaces, the other is named", () => {
    const { flags, stderr } = learn(`${logOf()}(9) can1 300#00\n`);
    expect([flags, stderr]).toEqual([
      ALL,
      expect.stringContaining("can0 was taken for the bus, and these interfaces were left out: can1"),
    ]);
  });

  test("a last line that is cut off is a warning, and any other strange one an error", () => {
    expect(learn(`${logOf()}(0.8) can0 100#0`)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("a.log:41:1: warning"),
    });
    expect(learn(`${logOf()}nonsense\n${logOf()}`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("a.log:41:1: error"),
    });
    expect(learn("\0\0LOGG").stderr).toContain("cannot read a.log: it is not text");
  });

  test("settings without a recording says what it needs", () => {
    expect(new Workspace({ "a.dbc": DBC }).tryGen("-dbc a.dbc -o stdout -t settings").stderr).toContain("--learn LOG");
  });
});

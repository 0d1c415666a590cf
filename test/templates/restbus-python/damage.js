// Sound logs and scenarios, and the ways in which files come to harm.

export const CANDUMP = `# a remark
(0.001000) can0 100#01
(0.002000) can0 1ABCDEF0#11.22.33 R
DROPCOUNT: dropped 1 CAN frame on 'can0' socket (total drops 1)
(0.003000) can0 100#R
(0.004) can0 123#R8_9 T
(5e-03) can0 7FF#1122334455667788_C
can0: interface down
(0.006000) can0 100##1000102030405060708090A0B # twelve
(0.011000) can0 100#05
(0.012000) can0 20000040#0000000000000000
`;

export const ASC = `date Mon Jan 5 10:00:00.000 2026
base hex  timestamps absolute
internal events logged
// version 9.0.0
Begin Triggerblock Mon Jan 5 10:00:00.000 2026
   0.000000 Start of measurement
   0.000500 CAN 1 Status:chip status error active
   0.001000 1  100             Rx   d 1 01  Length = 114000 BitCount = 60 ID = 256
   0.002000 1  1ABCDEF0x       Tx   d C 11 22 33 44 55 66 77 88
   0.002500 1  100             TxRq d 1 09
   0.003000 1  100             Rx   r 1
   0.003500 1  Statistic: D 2 R 1 XD 1 XR 0 E 0 O 0 B 0.04%
   0.004000 1  J1939TP FECAp 6 0 0 - Rx d 9 01 02 03 04 05 06 07 08 09
   0.004500 L1 12 Rx 2 00 01 checksum = fe
   0.005000 CANFD 1 Rx 123 Named 1 0 9 12 00 01 02 03 04 05 06 07 08 09 0a 0b 102203 133 303000 0 0 0 0 0
   0.006000 CANFD 1 Rx 124 0 0 2 0 130000 130 10 0 0 0 0 0
   0,011000 CANFD 1 Rx 100 0 0 1 1 05 130000 130 0 0 0 0 0 0
   0.012000 1  ErrorFrame ECC: 10100010
   0.013000 CANFD 1 Tx ErrorFrame Not Acknowledge error
   0.014000 CAN 1 Status:chip status busoff
End TriggerBlock
`;

export const DECIMAL_ASC = `base dec timestamps relative
0.001 1 256 Rx d 1 1
0.004 log trigger event
0.006 1 256 Rx d 1 5
0.001 1 4660x Rx d 2 255 16
0.001 1 291 Rx d 16 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15
`;

const latin1 = (text) => Buffer.from(text, "latin1");
const LINE_ENDS = ["\r", "\r\n", "\n\r", "\v", "\f", "\x1C", "\x1E", "\x1F", "\xC2\x85", "\xE2\x80\xA8", "\xE2\x80"];
const PIECES = [
  ...LINE_ENDS,
  ...['"', "\0", "\t", " ", "#", "##", "//", "_", ".", ",", "-", "+", "(", ")", "x", "R", "0", "9", "F", "0x", "e9"],
  ...["\xC2\xA0", "\xD9\xA1", "\xEF\xBC\x91", "\xE2\x84\xAA", "\xEF\xBB\xBF", "\xFF\xFE", "\xFE\xFF", "\xED\xA0\x80"],
];
const WORDS = [
  ..."Rx TX TxRq d r CAN CANFD CANXL ErrorFrame J1939TP busoff base dec relative can1 2 800 64 65 100x".split(" "),
  ..."inf nan 1_0 0x1p-3 -0 -1 1e999 1e12 61 1000001 (61) (1e9) (1700000000.5) (nan) () 00000000001".split(" "),
];

const splice = (text, at, length, piece = "") => text.slice(0, at) + piece + text.slice(at + length);
const replaceOne = (random, text, pattern, piece) => {
  const match = random.pick([...text.matchAll(pattern)]);
  return match ? splice(text, match.index, match[0].length, piece) : text;
};

/** Each takes and gives bytes as Latin-1. */
const HARMS = [
  (random, text, at) => splice(text, at, 1, String.fromCharCode(text.charCodeAt(at) ^ (1 << random.below(8)))),
  (random, text, at) => splice(text, at, random.below(2), random.pick(PIECES)),
  (random, text, at) => splice(text, at, 1 + random.below(30)),
  (random, text, at) => text.slice(0, at),
  (random, text, at) => text.slice(0, at) + text.slice(random.below(text.length)),
  (random, text) => replaceOne(random, text, /\n/g, random.pick(["", " "])),
  (random, text) => replaceOne(random, text, /[^ \n]+/g, random.pick(WORDS)),
  (random, text) => replaceOne(random, text, /[^ \n]+/g, ""),
  (random, text) => text.replaceAll("\n", random.pick(LINE_ENDS)),
  // So that lines, and their ends, fall on the seams between reads.
  (random, text) => `#${"-".repeat(4095 - random.below(text.length % 4000))}\n${text}`,
  (random, text, at) => splice(text, at, 0, random.pick(" 0#").repeat(random.chance(10) ? 999_990 : 5000)),
  (random, text) => {
    const wide = Buffer.from(`\uFEFF# \u{1F697}\n${latin1(text).toString()}`, "utf16le");
    return (random.chance(50) ? wide.swap16() : wide).toString("latin1");
  },
];

export function damaged(random, sound) {
  let text = sound;
  for (let count = 1 + random.below(3); count > 0; count--)
    text = random.pick(HARMS)(random, text, random.below(text.length));
  return latin1(text);
}

/** Cases for `runTwins`. */
export const damagedReplays = (random, count) =>
  Array.from({ length: count }, () => {
    const log = damaged(random, random.pick([CANDUMP, CANDUMP, ASC, ASC, ASC, DECIMAL_ASC]));
    const more = random.pick(["", "", "", " --replay-at 0.002", " --channel can0", " --channel 1 --replay-at 0"]);
    const flags = `--virtual --duration 100 --scenario test.txt${more} --replay`;
    const files = { "test.txt": "expect State == 5 within 0.02\n0.011 expect healthy\n" };
    return random.chance(25)
      ? { flags: `${flags} /dev/stdin`, files, input: log, isPiped: true }
      : { flags: `${flags} device.log`, files: { ...files, "device.log": log } };
  });

const SCENARIO = `# f\xC3\xBCr\n0.01 set Request 1\n\n  # a remark\n0.02 set Request 2 # too\n0.03 expect Request == 2\n`;

export const damagedScenarios = (random, count) =>
  Array.from({ length: count }, () =>
    random.chance(50)
      ? { flags: "--virtual --duration 1 --scenario test.txt", files: { "test.txt": damaged(random, SCENARIO) } }
      : { flags: "--virtual --duration 1", input: damaged(random, SCENARIO) },
  );

const SECONDS = [..."1 0.5 .5 5. +1 1e-3 1E2 0 -0 -1 1e9 1e10 0x10 1_0 inf nan 1,5 1s \u0661 . e".split(" "), " 1", ""];
const NO_FILES = ["none", ".", "", "--virtual"];
const VALUES = {
  "--duration": SECONDS,
  "--replay-at": SECONDS,
  "--replay": ["device.log", ...NO_FILES],
  "--scenario": ["test.txt", ...NO_FILES],
  "--channel": ["can0", "pt=can0", "pt=can1", "pt=", "body=can0", "pt=a=b", "can0,a=b"],
  "--dur": ["1"],
};

export const randomFlags = (random, count) =>
  Array.from({ length: count }, () => {
    const some = Array.from({ length: 1 + random.below(3) }, () => random.pick(Object.keys(VALUES)));
    const flags = some.flatMap((flag) => {
      const value = random.chance(40) ? VALUES[flag][0] : random.pick(VALUES[flag]);
      return random.chance(30) ? [`${flag}=${value}`] : [flag, value];
    });
    return {
      flags: ["--virtual", ...(random.chance(75) ? ["--replay", "device.log"] : []), ...flags].slice(
        0,
        random.chance(10) ? -1 : undefined,
      ),
      files: { "device.log": CANDUMP, "test.txt": "expect State == 5 within 0.02\n" },
    };
  });

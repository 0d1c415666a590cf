// One cluster goes through the harness of every language.
import { ask, expectHarnessToMatch, parseAnswer } from "../support/harness.js";
import { hostileDbc, hostileNetwork } from "../support/hostile-network.js";
import { builtHarness, FEATURES_DBC, LANGUAGES, STRICT } from "../support/languages.js";
import { dbcOf, randomNetwork, randomSource, randomVectors } from "../support/random-network.js";
import { needs } from "../support/tools.js";
import { Workspace } from "../support/workspace.js";

/** With ids and names that no other bus of the cluster has. */
function apart(network, place) {
  for (const frame of network.frames)
    Object.assign(frame, { id: frame.id + 300 * place, name: frame.name + "_" + place });
  // A float is not rounded, so it comes back from its physical value only if its scaling is exact.
  for (const signal of network.frames.flatMap((frame) => frame.signals)) {
    if (signal.isFloat) Object.assign(signal, { factor: 2, offset: -0.5 });
  }
  return network;
}

const NETWORKS = { first: apart(randomNetwork(7, 12), 1), second: apart(randomNetwork(8, 12), 2) };
const HOSTILE = hostileNetwork();

const workspace = new Workspace({
  "plain.dbc": FEATURES_DBC,
  "strict.dbc": FEATURES_DBC.replace(/^(BO_ \d+) /gm, "$1 Strict"),
  "first.dbc": dbcOf(NETWORKS.first),
  "second.dbc": dbcOf(NETWORKS.second),
  "hostile.dbc": hostileDbc(HOSTILE),
});
const bus = (name) => `-b ${name} -dbc ${name}.dbc`;
const BUSES = `${bus("plain")} ${bus("strict")} ${STRICT} ${bus("first")} ${bus("second")} ${bus("hostile")}`;

const harnessOf = (group) => builtHarness(workspace, BUSES, group);

const REFUSED = "refused";
const answers = (group, mode, lines) =>
  ask(workspace, harnessOf(group), mode, lines).map((line) => {
    if (line.startsWith('{"error":"'))
      return /^error(,id)?(,time)?$/.test(Object.keys(JSON.parse(line)).join()) && REFUSED;
    // Languages differ in how they spell a number, and JSON has no use for -0.
    const parse = /^\{"frame":"\w*(Floats|Pages)"/.test(line) ? JSON.parse : parseAnswer;
    return mode === "decode" ? parse(line.replace(/:-0(\.0)?(?=[,}])/g, ":0")) : line;
  });

const zeros = (count) => "00".repeat(count);
const onStrict = (frame) => `(0.0) strict ${frame}`;

const ENCODED = [
  ["Engine", "100#00003C0100000000"],
  ["Engine Speed=0.125 Torque=-0.25 Counter=2.5 Running=0.5", "100#01003C09FFF00300"],
  ["Engine Speed=0.12499999999999999 Torque=-0.2 Coolant=-39.5", "100#0000010100000000"],
  ["Engine Speed=1e9 Torque=-inf Counter=999 Gear=-3 Running=7", "100#FFFF3C0880000F00"],
  ["Engine Speed=-1 Torque=inf Gear=12", "100#00003C077FF00000"],
  ["Engine Speed=nan", REFUSED],
  ["Engine Counter=nan", REFUSED],
  ["Engine Speed=fast", REFUSED],
  ["Engine Speed=", REFUSED],
  ["Engine Speed", REFUSED],
  ["Engine speed=1", REFUSED],
  ["Nothing", REFUSED],
  ["", REFUSED],
  ["Query", "101#0103FCFF"],
  ["Query Volts=2 Page=0\r", "101#01000400"],
  ["Query Service=3 Code=1e9 Urgent=1 Volts=5", "101#03FFFF8F"],
  ["Query Service=99 Code=1", "101#0F010000"],
  ["Query Service=9", "101#09000000"],
  [
    "Wide Unsigned64=1e30 Signed64=-1e30 Signed53=0 Scaled60=inf",
    `102##0${"FF".repeat(8)}80${zeros(14)}${"FF".repeat(7)}0F00`,
  ],
  ["Floats Single=1e300 Ratio=-inf Double=0.1 Scaled=2", "104##0FFFF7F7FFF8000009A9999999999B93F3FF8000000000000"],
  ["Floats Single=nan", REFUSED],
  ["Blobs", `105##00201${zeros(46)}`],
  ["Blobs Serial=01.02030405060708fF", `105##00102030405060708FF${zeros(39)}`],
  ["Blobs Serial=01", REFUSED],
  ["Pages Level=24 Gain=1 Kind=1", `106##00A0000803F${zeros(7)}06000000`],
  ["Oddities All=129 Part=3", "108#058D1E000000"],
  ["Oddities Reversed=97 Trend=-9", "108#050002100000"],
  ["Wake", "10A#"],
  ["Quick Value=257", "10C##00101"],
  ["Twin Value=1", "00000100#01"],
  ["StrictEngine", "100#00003CF1000FF0FF"],
  ["StrictEngine Speed=8000.1 Torque=-500", "100#007D3CF1C18FF0FF"],
  ["StrictEngine Speed=8000.2", REFUSED],
  ["StrictEngine Coolant=-41", REFUSED],
  ["StrictEngine Counter=15", REFUSED],
  ["StrictEngine Counter=-1", REFUSED],
  ["StrictEngine Running=2", REFUSED],
  ["StrictEngine Gear=12", "100#00003CF7000FF0FF"],
  ["StrictQuery Page=0", "101#F10000F0"],
  ["StrictQuery Service=4", "101#F4FFFF7F"],
  ["StrictQuery Service=9", "101#F9FFFFFF"],
  ["StrictQuery Page=201", REFUSED],
  ["StrictMiddle Byte=256", REFUSED],
  ["StrictFloats", `104##0000000003DCCCCCD${zeros(16)}`],
  ["StrictFloats Ratio=0.09", REFUSED],
  ["StrictPages Level=71", REFUSED],
  ["StrictPages Kind=3", REFUSED],
  ["StrictImpossible", REFUSED],
  ["StrictPadding", "10B#FFFF"],
];

const RECODED = [
  ["100#ffffffffffffffff", "100#FFFFFF0FFFF00F00"],
  ["100#01.02.03.04.05.60.07.00\r", "100#0102030405600700"],
  ["(1.5) can0 100##10102030405600700AABB", "100#0102030405600700"],
  ["100#01020304050607", REFUSED],
  ["100#R", REFUSED],
  ["100#0102030405060708 more", REFUSED],
  ["100#010203040506070", REFUSED],
  ["0100#0102030405060708", REFUSED],
  ["7FF#00", REFUSED],
  ["80000100#01", REFUSED],
  ["\u00e9", REFUSED],
  ["", REFUSED],
  ["00000100#01", "00000100#01"],
  ["10A#", "10A#"],
  ["101#09FFFFFF", "101#09000000"],
  [onStrict("100#007D000000000000"), "100#007D00F0000FF0FF"],
  [onStrict("100#017D000000000000"), REFUSED],
  [onStrict("00FF0000#00"), REFUSED],
];

const decoded = (frame, raw, physical = raw) => ({ frame, raw, physical });
const DECODED = [
  ["0CF004FE#0102000000000000", decoded("Broadcast", { Value: 1 })],
  ["0CF00401#0102000000000000", decoded("SecondSource", { Value: 2 })],
  ["18F00477#0102000000000000", decoded("Broadcast", { Value: 1 })],
  ["18F00577#0102000000000000", REFUSED],
  ["0CE91234#010200", decoded("Addressed", { Value: 513 })],
  ["2CE91234#010200", REFUSED],
  ["101#01C8FEFF", decoded("Query", { Service: 1, Page: 200, Amps: -2 }, { Service: 1, Page: 200, Amps: -0.5 })],
  ["101#0105FEFF", decoded("Query", { Service: 1, Page: 5 })],
  [
    `102##0${"FF".repeat(8)}80${zeros(23)}`,
    decoded(
      "Wide",
      { Unsigned64: 2n ** 64n - 1n, Signed64: -(2n ** 63n), Signed53: 0, Scaled60: 0 },
      { Unsigned64: 2 ** 64, Signed64: -(2 ** 63), Signed53: 0, Scaled60: -7 },
    ),
  ],
  [
    `104##00000C07FFF800000${zeros(8)}3FF8${zeros(6)}`,
    decoded(
      "Floats",
      { Single: null, Ratio: null, Double: 0, Scaled: 1.5 },
      { Single: null, Ratio: null, Double: 0, Scaled: 2 },
    ),
  ],
  [
    `106##019FEFF${zeros(6)}FF${zeros(6)}`,
    decoded(
      "Pages",
      { Level: 1, Kind: 3, Bits: "FF7F00000000008003", Never: 0 },
      { Level: 15, Kind: 3, Bits: "FF7F00000000008003", Never: 0 },
    ),
  ],
];

/** Payloads for the frames of the fixture that no encoder chose. Many bytes are small, so that some pass the limits. */
function noise() {
  const random = randomSource(3);
  return Array.from(FEATURES_DBC.matchAll(/^BO_ (2\d\d) \w+: (\d+)/gm)).flatMap(([, id, size]) =>
    Array.from({ length: 40 }, (_, round) => {
      const bytes = Array.from({ length: size }, () => (random.chance(2.5 * round) ? 0 : random.below(256)));
      const frame = `${Number(id).toString(16)}##0${Buffer.from(bytes).toString("hex")}`;
      return [frame, onStrict(frame)];
    }).flat(),
  );
}

describe.each(LANGUAGES)("%s", (group, tools) => {
  const check = needs(...tools);

  for (const [name, network] of Object.entries({ ...NETWORKS, hostile: HOSTILE })) {
    check(`the ${name} network gives the reference's bytes and values`, () => {
      expectHarnessToMatch(workspace, harnessOf(group), randomVectors(network, 11));
    });
  }

  for (const [mode, table] of Object.entries({ encode: ENCODED, recode: RECODED, decode: DECODED })) {
    check(`${mode} keeps the rules at the edges`, () => {
      const lines = table.map(([line]) => line);
      expect(answers(group, mode, lines).map((answer, index) => [lines[index], answer])).toEqual(table);
    });
  }

  check("an answer in JSON keeps the time of a logged line, and names an unknown id", () => {
    const lines = ["(0000000012.000050) can0 10A#", "(1700000000.123456) can0 0000abcd#", "(0.5) can0 100#", "7FF#"];
    const texts = ask(workspace, harnessOf(group), "decode", [...lines, "(now) can0 10A#"]);
    expect(texts.map((text) => /"time":(.*)\}$/.exec(text)?.[1])).toEqual([
      "12.000050",
      "1700000000.123456",
      "0.5",
      undefined,
      undefined,
    ]);
    expect(texts.map((text) => JSON.parse(text).id)).toEqual([undefined, "0000ABCD", undefined, "7FF", undefined]);
  });

  if (group === "c") return;

  check("a 64-bit physical value is encoded exactly", () => {
    const [line] = answers(group, "encode", ["Wide Unsigned64=18446744073709551613 Signed64=-9223372036854775807"]);
    expect(line.slice(0, 38)).toBe(`102##0FD${"FF".repeat(7)}80${zeros(6)}01`);
  });

  needs(...tools, "cc")("noise gives the same answers as in C", () => {
    const lines = noise();
    const values = answers("c", "decode", lines);
    expect(answers(group, "decode", lines)).toEqual(values);
    // Only C, C++ and Rust keep the payload of a NaN.
    const finite = lines.filter((_, index) => !Object.values(values[index].raw ?? {}).includes(null));
    expect(answers(group, "recode", finite)).toEqual(answers("c", "recode", finite));
  });
});

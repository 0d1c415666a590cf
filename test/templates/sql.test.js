import { hostileDbc, hostileNetwork, TEXTS } from "../support/hostile-network.js";
import { containersArxml } from "../support/arxml.js";
import { FEATURES_DBC } from "../support/languages.js";
import { follow } from "../support/manual.js";
import { dbcOf, randomNetwork, randomVectors } from "../support/random-network.js";
import { DIALECT, query } from "../support/sql.js";
import { needs } from "../support/tools.js";
import { Workspace } from "../support/workspace.js";

const check = needs("python:duckdb");

/** The rows of some views of the bus `net`. */
function decode(dbc, frames, views, flags = [], files = {}) {
  const workspace = new Workspace({ "net.dbc": dbc, ...files });
  workspace.gen([..."-dbc net.dbc -o . -t sql -op dialect -ov".split(" "), DIALECT, ...flags]);
  const job = { frames, files: frames ? ["net.sql"] : ["load.sql", "net.sql"], views };
  return query(workspace, [job])[0];
}

const dbcWith = (...lines) => `BU_: A\n${lines.join("\n")}\n`;
const signal = (name, layout, scaling = "(1,0)") => ` SG_ ${name} : ${layout} ${scaling} [0|0] "" A`;

check("random networks give the reference's values, and NULL for what is not selected", () => {
  const network = randomNetwork(20, 40);
  const vectors = randomVectors(network, 3);
  const frames = vectors.map(({ frame, data }) => [frame.id, frame.isExtended, data.toString("hex")]);
  const views = decode(
    dbcOf(network),
    frames,
    network.frames.map(({ name }) => `net_${name}`),
  );
  const valueOf = ({ name, factor, offset, isFloat }, { raw, physical }) => {
    if (!(name in raw)) return null;
    return factor === 1 && offset === 0 && !isFloat ? String(raw[name]) : physical[name];
  };
  const rows = vectors.map((vector, time) => ({
    time,
    ...Object.fromEntries(vector.frame.signals.map((one) => [one.name, valueOf(one, vector)])),
  }));
  expect(Object.values(views).flat()).toEqual(rows);
});

check("a signal beyond the payload is NULL, a longer payload is read, and the two kinds of id stay apart", () => {
  const dbc = dbcWith("BO_ 1 F: 8 A", signal("Low", "0|8@1+"), signal("Both", "12|8@1-"), signal("Outside", "64|8@1+"));
  const frames = [
    ..."_01_01F0_01F00F_01F00F0000000000AAAAAAAA".split("_").map((data) => [1, false, data]),
    [1, true, "07"],
  ];
  expect(decode(dbc, frames, ["net_F"]).net_F.map(Object.values)).toEqual([
    [0, null, null, null],
    [1, "1", null, null],
    [2, "1", null, null],
    [3, "1", "-1", null],
    [4, "1", "-1", null],
  ]);
});

check("64 bits, the corners of floats and byte arrays are exact", () => {
  const dbc = dbcWith(
    ...["BO_ 1 Wide: 8 A", signal("U", "7|64@0+"), signal("S", "7|64@0-")],
    ...["BO_ 2 Real: 8 A", signal("Single", "7|32@0-"), signal("Double", "7|64@0-")],
    ...["BO_ 3 Long: 12 A", signal("Text", "4|72@1+")],
    ...["BO_ 4 Skewed: 12 A", signal("U", "1|64@1+"), signal("S", "1|64@1-")],
    "SIG_VALTYPE_ 2 Single : 1;\nSIG_VALTYPE_ 2 Double : 2;",
  );
  const reals = ["0000000100000000", "0000000000000001", "7F7FFFFFFFFFFFFF", "FF80000000000000", "7FF0000000000000"];
  const frames = [
    ...["FFFFFFFFFFFFFFFF", "8000000000000000"].map((data) => [1, false, data]),
    ...reals.map((data) => [2, false, data]),
    [3, false, "1F32547698BADCFE00F10000"],
    [3, false, "1F"],
    [4, false, "020000000000000001"],
  ];
  const views = decode(dbc, frames, ["net_Wide", "net_Real", "net_Long", "net_Skewed"]);
  expect(views.net_Skewed).toMatchObject([{ U: String(2n ** 63n + 1n), S: String(1n - 2n ** 63n) }]);
  expect(views.net_Wide.map(({ U, S }) => [U, S])).toEqual([
    [String(2n ** 64n - 1n), "-1"],
    [String(2n ** 63n), String(-(2n ** 63n))],
  ]);
  const word = (value) => (Number.isFinite(value) ? value : ({ NaN: "nan", Infinity: "inf" }[value] ?? "-inf"));
  expect(views.net_Real.map(({ Single, Double }) => [Single, Double])).toEqual(
    reals.map((hex) => Buffer.from(hex, "hex")).map((bytes) => [bytes.readFloatBE(), bytes.readDoubleBE()].map(word)),
  );
  expect(views.net_Long.map(({ Text }) => Text)).toEqual(["21436587A9CBED0F10", null]);
});

check("labels stay text, and follow the multiplexer", () => {
  const labels = [...TEXTS, "'); DROP TABLE frames; -- ${env:HOME} \\u0041"];
  const quoted = (text) => `"${text.replaceAll('"', '\\"')}"`;
  const dbc = dbcWith(
    ...[
      "BO_ 1 F: 2 A",
      signal("Page M", "0|8@1+"),
      signal("Mode m1", "8|8@1-", "(2,0)").replace('""', quoted(labels.at(-1))),
    ],
    `CM_ BO_ 1 ${quoted(labels.join("\n"))};`,
    `VAL_ 1 Mode ${labels.map((label, at) => `${at - 1} ${quoted(label)}`).join(" ")} ;`,
  );
  const frames = [...labels.map((_, at) => [1, false, `01${((at + 255) % 256).toString(16).padStart(2, "0")}`])];
  const rows = decode(dbc, [...frames, [1, false, "0200"], [1, false, "0163"]], ["net_F"], ["-op", "labels"]).net_F;
  expect(rows.map((row) => row.Mode_label)).toEqual([...labels, null, null]);
  expect(Object.keys(rows[0])).toEqual(["time", "Page", "Mode", "Mode_label"]);
});

check(
  "names are the DBC's; those that SQL cannot tell apart are numbered, and one name on two pages is one column",
  () => {
    const names = ["Time", "select", "Speed", "SPEED", "_b0", "2nd", "s0"];
    const dbc = dbcWith(
      ...["BO_ 1 F: 1 A", ...names.map((name, at) => signal(name, `${at}|1@1+`))],
      ...[
        "BO_ 2 f: 2 A",
        signal("Page M", "0|8@1+"),
        signal("Level m1", "8|8@1+"),
        signal("Level m2", "8|8@1+", "(0.5,0)"),
      ],
    );
    const frames = [[1, false, "08"], ...["0103", "0203", "0303"].map((data) => [2, false, data])];
    const views = decode(dbc, frames, ["net_F", "net_f_2"]);
    expect(views.net_F).toEqual([
      { time: 0, Time_1: "0", select: "0", Speed: "0", SPEED_4: "1", _b0: "0", "2nd": "0", s0: "0" },
    ]);
    expect(views.net_f_2.map(({ Level }) => Level)).toEqual([3, 1.5, null]);
    const { stderr } = new Workspace({ "net.dbc": dbc }).tryGen("-dbc net.dbc -o . -t sql");
    expect(stderr).toContain("signal SPEED of F is SPEED_4");
  },
);

check("the views of awkward names can all be made", () => {
  expect(decode(hostileDbc(hostileNetwork()), [], ["net_class"], ["-op", "labels"])).toEqual({ net_class: [] });
});

check("J1939 frames are found as the codecs find them", () => {
  const ids = [0x0cf004fe, 0x18f00477, 0x0cf00401, 0x18f00401, 0x18f00577, 0x0ce91234, 0x2ce91234];
  const frames = ids.map((id) => [id, true, "0102000000000000"]);
  const found = (...flags) =>
    Object.values(decode(FEATURES_DBC, frames, ["net_Broadcast", "net_SecondSource", "net_Addressed"], flags)).map(
      (rows) => rows.map(({ time }) => time),
    );
  expect(found()).toEqual([[0, 1], [2, 3], [5]]);
  expect(found("-op", "exactIds")).toEqual([[0], [2], []]);
});

const LOG = [
  "(1700000000.000050) can0 001#2A",
  "(1700000000.100000) can1 001#07 R",
  "",
  "(1700000000.200000) can0 00000001##1000102030405060708090A0B",
  "(1700000000.300000) can0 001#R",
  "(1700000000.400000) can0 20000004#0004000000000000",
  "(1700000000.500000) can0 7ff#",
].join("\r\n");

check(
  "a candump log becomes the table, a query picks a channel from it, and a line that is no frame is an error",
  () => {
    const dbc = dbcWith("BO_ 1 F: 1 A", signal("S", "0|8@1+"));
    const flags = [
      "-op",
      "candump",
      "-ov",
      "it's.log",
      "-op",
      "source",
      "-ov",
      "(SELECT * FROM frames WHERE channel = 'can0')",
    ];
    const views = decode(dbc, undefined, ["frames", "net_F"], flags, { "it's.log": LOG });
    expect(views.frames.map(Object.values)).toEqual([
      [1700000000.00005, "can0", "1", false, "2A"],
      [1700000000.1, "can1", "1", false, "07"],
      [1700000000.2, "can0", "1", true, "000102030405060708090A0B"],
      [1700000000.5, "can0", "2047", false, ""],
    ]);
    expect(views.net_F).toEqual([{ time: 1700000000.00005, S: "42" }]);
    const damaged = { "it's.log": `${LOG}\r\n(1700000000.6) can0 001#2` };
    expect(() => decode(dbc, undefined, ["net_F"], flags, damaged)).toThrow(/no frame: \(1700000000.6\) can0 001#2/);
  },
);

test("a container's PDUs are left out with a warning", () => {
  const { status, stderr } = new Workspace({ "a.arxml": containersArxml() }).tryGen("a.arxml -o . -t sql");
  expect([status, stderr]).toEqual([0, expect.stringContaining("have no views")]);
});

check("the example of docs/logs/sql.md runs", () => void follow("sql.md"));

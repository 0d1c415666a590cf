import { dbcOf, randomNetwork } from "../support/random-network.js";
import { needs } from "../support/tools.js";
import { Workspace } from "../support/workspace.js";

const READER = `import csv, json, sys
print(json.dumps(list(csv.reader(open("a.csv", encoding="utf-8-sig", newline=""), delimiter=sys.argv[1], strict=True))))`;
const withReader = needs("python3");

/** The rows as Python's csv module reads them, each by the titles of the header. */
function rowsOf(dbc, options = "", separator = ",") {
  const workspace = new Workspace({ "a.dbc": dbc });
  workspace.gen(`-dbc a.dbc -o a.csv -t csv ${options}`);
  const [header, ...rows] = JSON.parse(workspace.run("python3", ["-c", READER, separator]));
  expect(rows.map((row) => row.length)).toEqual(rows.map(() => header.length));
  return rows.map((row) => Object.fromEntries(header.map((title, index) => [title, row[index]])));
}

const GEAR = `BU_: A B C
BO_ 2147483748 Gear: 12 A
 SG_ Page M : 0|8@1+ (1,0) [0|0] "" B
 SG_ Oil m1 : 15|12@0- (-0.25,-1.5) [-3.5|1e-7] "°C" B,C
CM_ BO_ 2147483748 "Frame";
CM_ SG_ 2147483748 Oil "a,b;\t\\"c\\"\nd.";
BA_DEF_ SG_ "Gain" FLOAT 0 0;
BA_DEF_ SG_ "=Note" STRING;
BA_ "GenMsgCycleTime" BO_ 2147483748 2.5;
BA_ "GenMsgSendType" BO_ 2147483748 "Cyclic";
BA_ "GenSigStartValue" SG_ 2147483748 Oil -7;
BA_ "Gain" SG_ 2147483748 Oil -0.5;
BA_ "=Note" SG_ 2147483748 Oil "-0.5";
VAL_ 2147483748 Oil 1 "Low" 0 "None";
SG_MUL_VAL_ 2147483748 Oil Page 1-3, 9-9;
`;

withReader("each cell stands under its title", () => {
  expect(rowsOf(GEAR)[1]).toEqual({
    Bus: "a",
    Frame: "Gear",
    "Frame id": "0x00000064",
    Extended: "yes",
    "CAN FD": "yes",
    "Size (bytes)": "12",
    "Cycle time (ms)": "2.5",
    "Send type": "Cyclic",
    Senders: "A",
    Signal: "Oil",
    "Start bit": "15",
    "Length (bits)": "12",
    "Byte order": "Motorola",
    Type: "signed",
    Factor: "-0.25",
    Offset: "-1.5",
    Min: "-3.5",
    Max: "1e-7",
    Unit: "°C",
    "Start value (raw)": "-7",
    "Is multiplexer": "no",
    Multiplexer: "Page",
    "Multiplex values": "1..3 | 9",
    Receivers: "B, C",
    Labels: "0 = None | 1 = Low",
    Comment: 'a,b;\t"c"\nd.',
    "Frame comment": "Frame",
  });
});

withReader("every signal of a random network has its row", () => {
  const { frames } = randomNetwork(8, 20);
  const rows = rowsOf(dbcOf({ frames }));
  expect(
    rows.map((row) =>
      [
        Number(row["Frame id"]),
        row.Signal,
        row["Start bit"],
        row["Length (bits)"],
        row.Factor,
        row.Type === "float",
      ].join(),
    ),
  ).toEqual(
    frames.flatMap(({ id, signals }) =>
      signals.map((s) => [id, s.name, s.startBit, s.length, s.factor, s.isFloat].join()),
    ),
  );
});

withReader("text that begins like a formula stays text", () => {
  const texts = ["=1+1", "+1", "-", "@SUM(A1)", " =1", "\t1"];
  const frames = texts.map(
    (text, id) =>
      `BO_ ${id} F${id}: 1 N\n SG_ S : 0|8@1- (1,0) [0|0] "${text}" N\nCM_ SG_ ${id} S "${text}";\nCM_ BO_ ${id} "${text}";\n` +
      `BA_ "SystemSignalLongSymbol" SG_ ${id} S "${text}";\nBA_ "GenMsgSendType" BO_ ${id} "${text}";\nVAL_ ${id} S -1 "x";\n`,
  );
  const cells = rowsOf(frames.join("")).map((row) => [
    row.Labels,
    row.Unit,
    row.Comment,
    row["Frame comment"],
    row.Signal,
    row["Send type"],
  ]);
  expect(cells).toEqual(texts.map((text) => ["'-1 = x", ...Array(5).fill(`'${text}`)]));
});

withReader("the separator, the decimal comma and attribute columns can be chosen", () => {
  const [page, oil] = rowsOf(GEAR, "-op separator -ov semicolon -op decimalComma -op attributes", ";");
  expect(oil).toMatchObject({
    Factor: "-0,25",
    Comment: 'a,b;\t"c"\nd.',
    "Frame.GenMsgCycleTime": "2,5",
    "Signal.Gain": "-0,5",
    "Signal.=Note": "'-0.5",
  });
  expect(page["Signal.Gain"]).toBe("");
  expect(rowsOf(GEAR, "-op separator -ov tab", "\t")).toEqual(rowsOf(GEAR));
});

test("the file has the byte order mark and line ends that spreadsheets expect", () => {
  const workspace = new Workspace({ "a.dbc": "BU_: A\nBO_ 1 Empty: 0 A\n" });
  expect(workspace.gen("-dbc a.dbc -o stdout -t csv")).toMatch(/^\uFEFFBus,[^\n]*\r\n$/);
  expect(workspace.gen("-dbc a.dbc -o stdout -t csv -op byteOrderMark -ov false")).toMatch(/^Bus,/);
  const { status, stderr } = workspace.tryGen("-dbc a.dbc -o a.csv -t csv -op decimalComma");
  expect([status, workspace.has("a.csv"), stderr]).toEqual([1, false, expect.stringContaining("-ov semicolon")]);
});

import { DOOR, load, read, signalLine } from "../formats/dbc/support.js";
import { Workspace } from "../support/workspace.js";

const DBC = `${DOOR}BO_ 200 Lamp: 8 Ctrl\n${signalLine("Mode")}${signalLine("Level2", "8|8@1+")}
BA_DEF_ BO_ "GenMsgCycleTime" INT 0 1000;\nBA_DEF_DEF_ "GenMsgCycleTime" 0;\nBA_ "GenMsgCycleTime" BO_ 100 50;
BA_DEF_ BO_ "mode" ENUM "regular","event","mixed";\nBA_DEF_DEF_ "mode" "regular";\nBA_ "mode" BO_ 200 2;
BA_DEF_ BO_ "period" INT 0 1000;\nBA_DEF_DEF_ "period" 10;
BA_DEF_ BO_ "SystemMessageLongSymbol" STRING;\nBA_ "SystemMessageLongSymbol" BO_ 200 "LampRequest";\n`;

const cycles = ({ bus }) => bus.frames.map(({ cycleTime }) => cycleTime);

test.each([
  [["Door:GenMsgCycleTime=12.5"], [12.5, 0]],
  [
    [".*:GenMsgCycleTime=5", "Lamp:GenMsgCycleTime=0x10"],
    [5, 16],
  ],
  [["LampRequest : GenMsgCycleTime = 7"], [50, 7]],
  [
    ["(?:Door|x/y)(?=$):GenMsgCycleTime=1", "[^/:=]amp:GenMsgCycleTime=2"],
    [1, 2],
  ],
  [["Door:GenMsgCycleTime="], [null, 0]],
])("--set %j", async (set, expected) => {
  expect(cycles(await load(DBC, [], { set }))).toEqual(expected);
});

test("--set reaches signals and the bus, and types its value as the file does", async () => {
  const set = [".*/Mode:GenSigStartValue=3", "Door/Level:Big=18446744073709551615", "Baudrate=250", "Door:mode=1"];
  const { bus, frame } = await load(DBC, [], { set: [...set, "Door:Remark=a:b/c=d"] });
  expect(bus.frames.flatMap(({ signals }) => signals.map(({ initial }) => initial))).toEqual([3, 0, 3, 0]);
  expect(frame.signals[1].attributes.Big).toBe(2n ** 64n - 1n);
  expect({ ...frame.ownAttributes }).toEqual({ GenMsgCycleTime: 50, mode: "event", Remark: "a:b/c=d" });
  expect(bus.bitrate).toBe(250_000);
});

test("--set acts before formats and protection are worked out", async () => {
  const { frame } = await load(
    `BU_: Dash\nBO_ ${0x98fef100} F: 8 Dash\n${signalLine("Count")}${signalLine("Sum", "8|8@1+")}`,
    [],
    {
      special: { counter: "Count", checksum: "Sum" },
      set: [
        "ProtocolType=J1939",
        "F:ChecksumAlgorithm=crc width=8 poly=7",
        "F:ChecksumBytes=0",
        "F/Count:CounterFirst=9",
        "F:CounterLast=0",
      ],
    },
  );
  expect(frame.j1939.pgn).toBe(0xfef1);
  expect(frame.protection).toMatchObject({
    counter: { first: 9, last: 0, step: -1 },
    checksum: { poly: 7, inputs: [{ index: 0 }] },
  });
});

test("--attribute-name takes over values and defaults, and --set counts more", async () => {
  const attributeNames = { GenMsgCycleTime: "period", GenMsgSendType: "mode" };
  const result = await load(DBC, [], { attributeNames });
  expect(cycles(result)).toEqual([50, 10]);
  expect(result.bus.frames.map(({ timing }) => [timing.isCyclic, timing.isOnChange])).toEqual([
    [true, false],
    [true, true],
  ]);
  expect(result.frame.attributes.period).toBe(10);
  expect(cycles(await load(DBC, [], { attributeNames, set: ["Lamp:GenMsgCycleTime=1"] }))).toEqual([50, 1]);
  expect(cycles(await load(DBC, [], { attributeNames, set: ["Lamp:period=1"] }))).toEqual([50, 1]);
});

test.each([
  [{ set: ["Dor:GenMsgCycleTime=1"] }, "matches no frame", "did you mean 'Door'?"],
  [{ set: ["Request:GenMsgCycleTime=1"] }, "matches no frame", "did you mean 'LampRequest'?"],
  [{ set: ["Door/Levle:GenSigStartValue=1"] }, "matches no signal", "did you mean 'Level'?"],
  [{ set: ["Door:GenMsgCycletime=1"] }, "is no known attribute", "did you mean 'GenMsgCycleTime'?"],
  [{ set: ["GenMsgCycleTime=1"] }, "for a frame, not a bus", "write --set '.*:GenMsgCycleTime=1'"],
  [{ attributeNames: { GenMsgCycleTime: "Periode" } }, "has no attribute Periode", "did you mean 'period'?"],
  [{ attributeNames: { GenMsgCycle_Time: "period" } }, "is no known attribute", "did you mean 'GenMsgCycleTime'?"],
  [
    { attributeNames: { period: "GenMsgDelayTime" } },
    "has no attribute",
    "the known name comes first: 'GenMsgDelayTime=period'",
  ],
  [
    { attributeNames: { period: "GenMsgCycleTime" } },
    "wrong way round",
    "the known name comes first: 'GenMsgCycleTime=period'",
  ],
  [{ attributeNames: { GenSigStartValue: "period" } }, "belongs to a frame", undefined],
])("%j does nothing, and says so", async (settings, words, hint) => {
  const [found] = (await load(DBC, ["no-match"], settings)).diagnostics;
  expect([found.message, found.hint]).toEqual([expect.stringContaining(words), hint]);
});

test.each(["Door", "Door:=1", ":A=1", "Door/:A=1", "Door/Mode=1", "*:A=1", "(Door:A=1", "Door:GenMsgCycleTime=10ms"])(
  "--set '%s' is a mistake",
  async (text) => expect((await read(DBC, { set: [text] })).codes).toEqual(["usage"]),
);

test("a warning about a value shows the setting", async () => {
  const [{ location }] = (await load(DBC, ["timing"], { set: ["Door:GenMsgSendType=Often"] })).diagnostics;
  expect(location).toEqual({ file: "--set", line: 1, column: 6, lineText: "Door:GenMsgSendType=Often" });
});

const FILES = {
  "a.dbc": DBC,
  "b.dbc": "BU_: A\nBO_ 1 Other: 1 A\n",
  "t.mustache": "{{#cluster.frames}}{{cycleTime}} {{sendType}};{{/cluster.frames}}",
  "t.stg": `renderCluster(cluster,info) ::= "<first(cluster.busAry).frameAry:{f|<f.attribMap.GenMsgCycleTime.n> <f.attribMap.GenMsgSendType.str> <f.attribMap.GenMsgSendType.n>;}>"`,
};

test("the flags reach Mustache and .stg alike, and a default is idle only if it is so on every bus", () => {
  const flags =
    "--strict --set Door:GenMsgCycleTime=1 --attribute-name GenMsgSendType=mode -dbc a.dbc --set Door:GenMsgCycleTime=2.5";
  const gen = (template) =>
    new Workspace(FILES).gen(`${flags} --attribute-name GenMsgCycleTime=period -dbc b.dbc -o stdout -t ${template}`);
  expect(gen("t.mustache")).toBe("2.5 regular;10 mixed; ;");
  expect(gen("t.stg")).toBe("2.5 regular 0;10 mixed 2;");
});

test("the project file has both, and knows where an idle one stands", () => {
  const yaml = `version: 1\nbuses:\n  - dbc: a.dbc\n    attributeNames: { GenMsgSendType: mode }\n    set:\n      - Door:GenMsgCycleTime=4\n      - Dor:A=1\n`;
  const workspace = new Workspace({ ...FILES, "p.yaml": yaml });
  const { stdout, stderr } = workspace.tryGen("--config p.yaml -o stdout -t t.mustache");
  expect(stdout).toBe("4 regular;0 mixed;");
  expect(stderr).toMatch(/^p\.yaml:7:9: warning: --set 'Dor:A=1' matches no frame/);
});

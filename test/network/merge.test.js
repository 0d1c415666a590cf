import { buildCluster } from "../../src/index.js";
import { namesOf, signalLine } from "../formats/dbc/support.js";
import * as x from "../support/arxml.js";
import { Workspace } from "../support/workspace.js";

async function merged(texts, settings = {}) {
  const workspace = new Workspace(Object.fromEntries(texts.map((text, at) => [`f${at}`, text])));
  const [dbc, ...merge] = texts.map((_, at) => workspace.path(`f${at}`));
  const { cluster, diagnostics } = await buildCluster({ buses: [{ dbc, merge, ...settings }] });
  return { buses: cluster?.buses, frames: cluster?.frames, diagnostics, codes: diagnostics.map(({ code }) => code) };
}

const door = (signals = signalLine("Mode"), head = "100 Door: 8 Ctrl") => `BU_: Ctrl Dash\nBO_ ${head}\n${signals}`;
const cycle = (fallback, value) =>
  `BA_DEF_ BO_ "GenMsgCycleTime" INT 0 0;\nBA_DEF_DEF_ "GenMsgCycleTime" ${fallback};\n${value ? `BA_ "GenMsgCycleTime" BO_ 100 ${value};\n` : ""}`;

test("equal frames in two formats are one, with what both say", async () => {
  const sym = "FormatVersion=6.0\n{SEND}\n[Door]\nID=64h // left\nLen=8\nCycleTime=20\nVar=Mode unsigned 0,8 -m /u:V\n";
  const { frames, codes } = await merged([door() + cycle(0), sym]);
  expect(codes).toEqual([]);
  expect(frames).toMatchObject([
    {
      comment: "left",
      cycleTime: 20,
      senders: ["Ctrl", "ECU"],
      signals: [{ unit: "V", receivers: ["Dash", "Peripherals"] }],
    },
  ]);
});

test("signals on free bits are joined, with a warning", async () => {
  const { frames, codes } = await merged([door(), door(signalLine("Level", "8|8@1+"))]);
  expect([codes, namesOf(frames[0].signals)]).toEqual([["merged"], ["Mode", "Level"]]);
});

test.each([
  ["its name", door(undefined, "100 Gate: 8 Ctrl")],
  ["its size", door(undefined, "100 Door: 4 Ctrl")],
  ["has the id 0x65", door(undefined, "101 Door: 8 Ctrl")],
  ["its bits", door(signalLine("Mode", "1|8@1+"))],
  ["its type", door(signalLine("Mode", "0|8@1-"))],
  ["its scaling", door(signalLine("Mode", undefined, '(2,0) [0|0] "" Dash'))],
  ["has bits of Mode", door(signalLine("Other", "4|8@1+"))],
  ["is 50 here, and 10", door() + cycle(0, 50)],
])("a conflict shows both places: %s", async (words, second) => {
  const errors = (await merged([door() + cycle(10), second])).diagnostics.filter(
    ({ severity }) => severity === "error",
  );
  expect(errors).toMatchObject([
    { code: "conflict", message: expect.stringContaining(words), location: { file: expect.stringMatching(/f1$/) } },
  ]);
  expect(errors[0].notes[0]).toMatch(/f0:\d+:\d+: the other is here/);
});

test("a signal that another multiplexer selects is a conflict", async () => {
  const signals = [signalLine("A M", "0|4@1+"), signalLine("B M", "4|4@1+"), signalLine("Level m1", "8|8@1+")].join("");
  const selectedBy = (name) => `${door(signals)}SG_MUL_VAL_ 100 Level ${name} 1-1;\n`;
  expect((await merged([selectedBy("A"), selectedBy("A")])).codes).not.toContain("conflict");
  const { diagnostics } = await merged([selectedBy("A"), selectedBy("B")]);
  expect(diagnostics.map(({ message }) => message)).toContainEqual(
    expect.stringContaining("differs in its multiplexer"),
  );
});

test("--set and the filters get past a conflict", async () => {
  const texts = [door() + cycle(10), door() + cycle(0, 50)];
  expect((await merged(texts, { set: ["Door:GenMsgCycleTime=30"] })).frames).toMatchObject([{ cycleTime: 30 }]);
  expect(await merged(texts, { excludeIds: [100] })).toMatchObject({ frames: [], codes: [] });
});

test("each file keeps its defaults and its protocol", async () => {
  const truck = `${door(undefined, "2566844672 Truck: 8 Ctrl")}${cycle(10)}BA_DEF_ "ProtocolType" STRING;\nBA_ "ProtocolType" "J1939";\n`;
  const { frames } = await merged([truck, door(undefined, "2566844928 Plain: 8 Ctrl")]);
  expect(frames.map(({ cycleTime, j1939 }) => [cycleTime, j1939 !== null])).toEqual([
    [10, true],
    [null, false],
  ]);
});

describe("ARXML", () => {
  const clusters = x.arxml(x.cluster("Body", [x.triggering("F", 1)]), x.cluster("Drive", [x.triggering("F", 2)]));
  const contents = x.arxml(x.frame("F", 1, { Pdu: 0 }), x.pdu("Pdu", 1, [x.mapping("S", 0)]), x.signal("S", 8));
  const idsOf = ({ buses }) =>
    buses.map(({ name, frames }) => `${name} ${frames.map(({ id, signals }) => `${id}:${signals.length}`)}`);

  test.each([
    [{}, ["Body 1:1", "Drive 2:1"]],
    [{ channel: "Drive" }, ["Drive 2:1"]],
    [{ name: "Drive" }, ["Drive 2:1"]],
    [{ name: "pt", channel: "Drive" }, ["pt 2:1"]],
  ])("files that refer to each other, with %j", async (settings, buses) => {
    expect(idsOf(await merged([contents, clusters], settings))).toEqual(buses);
  });

  test("a DBC joins the chosen channel, and needs one", async () => {
    expect(idsOf(await merged([clusters, door(), contents], { channel: "Body" }))).toEqual(["Body 1:1,100:1"]);
    expect((await merged([clusters, door(), contents])).diagnostics).toMatchObject([
      { code: "usage", hint: "choose with --channel: Body, Drive" },
    ]);
  });

  test("a channel that does not exist", async () => {
    expect((await merged([clusters], { channel: "Drvie" })).diagnostics).toMatchObject([
      { code: "usage", hint: "did you mean 'Drive'?" },
    ]);
    expect((await merged([door()], { channel: "Body" })).codes).toEqual(["no-match"]);
  });
});

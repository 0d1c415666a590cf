import { readDbc } from "../../src/index.js";
import { needs } from "../support/tools.js";
import { Workspace } from "../support/workspace.js";
import { drive, generate, only } from "../templates/com/support.js";

const signal = (name, receiver, rest = ": 0|8@1+") => ` SG_ ${name} ${rest} (1,0) [0|0] "" ${receiver}`;
const extended = (id) => 0x80000000 + id;

const TRUCK = `BU_: Dut Rig Other Nameless
BO_ ${extended(0x0cf004fe)} FromRig: 8 Rig\n${signal("A", "Dut")}
BO_ ${extended(0x18effefe)} ForDut: 8 Rig\n${signal("B", "Dut")}
BO_ ${extended(0x18fef1fe)} FromDut: 8 Dut\n${signal("C", "Rig")}
BO_ ${extended(0x18d7fefe)} ForRig: 8 Dut\n${signal("D", "Rig")}
BO_ ${extended(0x18fef244)} Named: 8 Other\n${signal("E", "Dut")}
BO_ ${extended(0x18fef3fe)} Unnamed: 8 Other\n${signal("F", "Dut")}
BO_ ${extended(0x18fef4fe)} Lost: 8 Nameless\n${signal("G", "Dut")}
BO_ 256 Plain: 2 Dut\n${signal("H", "Rig")}
BA_DEF_ "ProtocolType" STRING;
BA_DEF_ BU_ "NmStationAddress" INT 0 255;
BA_DEF_DEF_ "NmStationAddress" 0;
BA_ "ProtocolType" "J1939";
BA_ "NmStationAddress" BU_ Rig 0;
BA_ "NmStationAddress" BU_ Dut 23;
`;

async function framesOf(content, settings) {
  const { bus } = await readDbc({ dbc: "a.dbc", content, me: "Dut", ...settings });
  return Object.fromEntries(bus.frames.map((frame) => [frame.name, frame]));
}

const sentIds = (frames, side) =>
  Object.values(frames)
    .filter((frame) => frame[side].isPlayed)
    .map((frame) => frame[side].sentId.toString(16));

describe("J1939 addresses", () => {
  test("a bench plays from the senders' addresses, and to the device's", async () => {
    const frames = await framesOf(TRUCK, { invert: true });
    expect(sentIds(frames, "benchDuty")).toEqual(["cf00400", "18ef1700", "18fef244", "18fef344", "18fef4fe"]);
    expect(frames.FromDut.benchDuty.senderAddress).toBe(23);
  });

  test("a node sends from its own, and to its receiver's", async () => {
    const frames = await framesOf(TRUCK);
    expect(sentIds(frames, "nodeDuty")).toEqual(["18fef117", "18d70017", "100"]);
    expect(frames.ForDut.nodeDuty).toMatchObject({ senderAddress: 0, wantedDestination: 23 });
  });

  test.each(["address", "sourceAddress"])("the option %s is the device's on both sides", async (name) => {
    const options = { [name]: 0x55 };
    const [node, bench] = [await framesOf(TRUCK, { options }), await framesOf(TRUCK, { options, invert: true })];
    expect([node.FromDut.nodeDuty.sentId, bench.ForDut.benchDuty.sentId]).toEqual([0x18fef155, 0x18ef5500]);
    expect([node.ForDut.nodeDuty.wantedDestination, bench.FromDut.benchDuty.senderAddress]).toEqual([0x55, 0x55]);
  });

  test("a frame from nowhere, and two different addresses, are warnings", () => {
    const said = (flags) =>
      new Workspace({ "a.dbc": TRUCK }).tryGen(`-me Dut -dbc a.dbc -inv -o sim -t restbus-python${flags}`).stderr;
    expect(said("")).toContain("frame Lost would be played from no node's address");
    expect(said(" -op address -ov 1 -op sourceAddress -ov 2")).toContain("mean the same, but differ");
  });
});

for (const [options, j1939, plain] of [
  [{}, "07ffffffffffffff", "0700"],
  [{ optimize: "size" }, "07ffffffffffffff", "0700"],
  [{ unusedBits: 0 }, "0700000000000000", "0700"],
  [{ unusedBits: 1 }, "07ffffffffffffff", "07ff"],
]) {
  needs("gcc")(`unused bits with ${JSON.stringify(options)}`, () => {
    const { play } = drive(generate({ "a.dbc": TRUCK }, "-me Dut -dbc a.dbc", options));
    const sent = only("sent", play(["w @a_from_dut 0 07", "w @a_plain 0 07", 0]));
    expect(sent).toEqual([`0 sent 0 100#${plain}`, `0 sent 0 18fef117#${j1939}`]);
  });
}

describe("cycles and time-outs", () => {
  const pages = ["First", "Second", "Third"].map((name, page) => signal(name, "Dut", `m${page} : 8|8@1+`));
  const DBC = `BU_: Dut Rig Other
BO_ 1 Paged: 2 Rig\n${signal("Page", "Dut", "M : 0|8@1+")}\n${pages.join("\n")}
BO_ 2 Unheard: 1 Other\n${signal("Noise", "Rig")}
`;

  test("a page lives for the time-out times the pages, or by a cycle of its own", async () => {
    const set = ["Paged:GenMsgCycleTime=10", "Paged/Second:GenSigCycleTime=500", "Paged/Third:GenSigCycleTime=10"];
    const { Paged } = await framesOf(DBC, { set, options: { timeoutCycles: 4 } });
    expect(Paged.nodeDuty.timeoutAtRest).toBe(40);
    expect(Paged.signals.map(({ pageTimeout }) => pageTimeout)).toEqual([0, 120, 2000, 120]);
  });

  test("playAll holds for a bench only, and defaultCycle for what is played", async () => {
    const { Paged, Unheard } = await framesOf(DBC, { options: { playAll: true, defaultCycle: 50 } });
    expect([Unheard.nodeDuty.isPlayed, Unheard.benchDuty.isPlayed]).toEqual([false, true]);
    expect([Unheard.benchDuty.cycleAtRest, Paged.benchDuty.cycleAtRest]).toEqual([50, 0]);
  });

  test("an heir's own cycle and isPlayed still decide", () => {
    const group = 'extends: restbus\ndefinitions: { cycle: 70, isPlayed: frame.name | eq "Unheard" }\n';
    const workspace = new Workspace({ "a.dbc": DBC, "own/group.yaml": group });
    workspace.gen("-me Dut -dbc a.dbc -o sim -t ./own");
    expect(workspace.read("sim/restbus-network.c")).toMatch(
      /"Paged"[^]*\.timeout = 210000u[^]*"Unheard"[^]*\.is_played = true[^]*\.cycle = 70000u/,
    );
  });
});

import { generate } from "../../src/index.js";
import { load, namesOf, read, signalLine } from "../formats/dbc/support.js";
import { containersArxml } from "../support/arxml.js";
import { Workspace } from "../support/workspace.js";

const frame = (id, name, sender, ...receivers) =>
  `BO_ ${id} ${name}: 8 ${sender}\n` +
  receivers.map((node, index) => signalLine(`S${index}`, `${8 * index}|8@1+`, `(1,0) [0|0] "" ${node}`)).join("");

const NETWORK = [
  "BU_: Dut Peer\n",
  frame(1, "Out", "Dut", "Peer"),
  frame(2, "In", "Peer", "Dut", "Vector__XXX"),
  frame(3, "Open", "Vector__XXX", "Vector__XXX"),
  frame(4, "Empty", "Peer"),
].join("");

const rolesOf = (bus) => [namesOf(bus.sentFrames).join(" "), namesOf(bus.receivedFrames).join(" ")];
const busWith = async (settings, text = NETWORK) => (await load(text, [], { me: "Dut", ...settings })).bus;

test.each([
  [{ sends: "Open" }, "Out Open", "In"],
  [{ receives: "Open|Empty" }, "Out", "In Open Empty"],
  [{ sends: "In", receives: "Out" }, "In", "Out"],
  [{ sends: "In", receives: "Out|Empty", invert: true }, "Out Empty", "In"],
  [{ me: "New", sends: "Out", receives: "(?i)open" }, "Out", "Open"],
  [{ sends: "Out|In", receives: "In|Open", excludeNames: "In" }, "Out", "Open"],
])("%j sends '%s' and receives '%s'", async (settings, ...roles) => {
  expect(rolesOf(await busWith(settings))).toEqual(roles);
});

test("nodes and signals follow, and onlyMine keeps the frames", async () => {
  const bus = await busWith({ me: "New", sends: "Out", receives: "In", options: { onlyMine: true } });
  expect(bus.frames).toMatchObject([
    { senders: ["New"], receivers: ["Peer"], signals: [{ isSent: true, isReceived: false }] },
    { senders: ["Peer"], receivers: ["Dut", "New"], signals: [{ isReceived: true }, { isReceived: true }] },
  ]);
  expect(namesOf(bus.nodes.filter(({ isMe }) => isMe))).toEqual(["New"]);
});

test.each(["Dut", "LongDut"])("long names count, and so do the time-outs of -me %s", async (me) => {
  const text = `${NETWORK}BA_DEF_ BU_ "SystemNodeLongSymbol" STRING;
BA_DEF_ BO_ "SystemMessageLongSymbol" STRING;
BA_DEF_REL_ BU_SG_REL_ "GenSigTimeoutTime" INT 0 1000;
BA_DEF_DEF_REL_ "GenSigTimeoutTime" 70;
BA_ "SystemNodeLongSymbol" BU_ Dut "LongDut";
BA_ "SystemMessageLongSymbol" BO_ 1 "LongOut";
BA_REL_ "GenSigTimeoutTime" BU_SG_REL_ Dut SG_ 3 S0 200;\n`;
  const bus = await busWith({ me, receives: "LongOut|Open" }, text);
  expect(rolesOf(bus)).toEqual(["", "LongOut In Open"]);
  expect(bus.receivedFrames.map(({ timing }) => timing.timeout)).toEqual([70, 70, 200]);
  expect(namesOf(bus.nodes)).toEqual(["LongDut", "Peer"]);
});

test("a container's PDUs go with it", async () => {
  const [text, dbc] = [containersArxml(), "a.arxml"];
  const [{ name }] = (await read(text, { dbc })).bus.frames;
  const { frame } = await read(text, { dbc, me: "New", receives: name });
  const parts = frame.container.pdus.flatMap((pdu) => [pdu, ...pdu.signals]);
  expect(new Set(parts.map(({ isReceived }) => isReceived))).toEqual(new Set([true]));
  const { diagnostics } = await read(text, { dbc, me: "New", receives: "Lamp" });
  expect(diagnostics[0].hint).toBe(`a PDU goes with its container: name ${name}`);
});

test("merged files and earlier versions have the same roles", async () => {
  const more = `BU_: Dut Peer\n${frame(1, "Out", "Dut", "Peer")}${frame(9, "More", "Peer", "Peer")}`;
  const workspace = new Workspace({ "more.dbc": more, "old.dbc": NETWORK.replace("Open: 8", "Open: 4") });
  const merged = await busWith({ merge: [workspace.path("more.dbc")], receives: "Out|More" });
  expect(rolesOf(merged)).toEqual(["", "Out In More"]);
  const against = [workspace.path("old.dbc")];
  expect((await busWith({ against })).changes).toEqual([]);
  expect((await busWith({ against, receives: "Open" })).changes).toMatchObject([{ frame: "Open", what: "size" }]);
});

test(".stg templates see them", async () => {
  const stg = `renderCluster(cluster, info) ::= <<
<first(cluster.busAry).frameAry:{f|<f.name> <f.sender> <f.isSent> <f.isReceived>;}>
>>`;
  const template = new Workspace({ "a.stg": stg }).path("a.stg");
  const bus = { dbc: "a.dbc", content: NETWORK, me: "Dut", sends: "In", receives: "Out|Empty" };
  const { files } = await generate({ buses: [bus], outputs: [{ path: "stdout", template }] });
  expect(files[0].content).toBe("Out  false true;In Dut true false;Open  false false;Empty Peer false true;");
});

describe("J1939", () => {
  const network = (...frames) => `BU_: Dut Peer
${frames.map(([id, ...rest]) => frame(id + 2 ** 31, ...rest)).join("")}BA_DEF_ BU_ "NmStationAddress" INT 0 255;
BA_ "NmStationAddress" BU_ Dut 32;
BA_ "NmStationAddress" BU_ Peer 48;\n`;
  const set = ["ProtocolType=J1939"];

  test.each([
    [0x18ff01fe, 0x18ff0120],
    [0x18ff0130, 0x18ff0120],
    [0x18ef2030, 0x18ef3020],
  ])("id %d, sent by flag, comes from the node", async (id, sentId) => {
    const text = network([id, "F", "Peer", "Dut"]);
    expect((await busWith({ set, sends: "F" }, text)).frames[0].nodeDuty.sentId).toBe(sentId);
    expect((await busWith({ set, sends: "F", invert: true }, text)).frames[0].benchDuty.senderAddress).toBe(32);
  });

  test.each([
    [0x18ff01fe, 0x18ff0130, null],
    [0x18ff0120, 0x18ff0130, null],
    [0x18ef3020, 0x18ef2030, 32],
  ])("id %d, received by flag, no longer does", async (id, sentId, wantedDestination) => {
    const text = network([id, "F", "Dut", "Peer"]);
    const { nodeDuty } = (await busWith({ set, receives: "F" }, text)).frames[0];
    expect(nodeDuty).toMatchObject({ senderAddress: null, wantedDestination });
    expect((await busWith({ set, receives: "F", invert: true }, text)).frames[0].benchDuty.sentId).toBe(sentId);
  });

  test("a new node has the address of the one that it replaces, and twins keep their ids", async () => {
    const text = network([0x18ff0130, "A", "Peer", "Dut"], [0x18ff0120, "B", "Dut", "Peer"]);
    expect((await busWith({ set, me: "New", sends: "A" }, text)).nodeAddress).toBe(48);
    expect((await busWith({ set, sends: "A" }, text)).frames[0].nodeDuty.sentId).toBe(0x18ff0130);
  });
});

describe("on the command line", () => {
  const project = "version: 1\nme: Dut\nbuses:\n  - dbc: a.dbc\n    sends: In\n    receives: Opn\n";
  const workspace = new Workspace({ "a.dbc": NETWORK, "p.yaml": project });

  test.each([
    ["-dbc a.dbc --sends Open", 2, /--sends 'Open' needs the node that sends.*\n.*-me NODE/],
    ["-me Dut -dbc a.dbc --sends O.* --receives Open", 2, /frame Open matches both --sends 'O\.\*' and --receives/],
    ["-me Dut -dbc a.dbc --receives *", 2, /'\*' is not a valid regex/],
    ["-me Dut --sends Op -dbc a.dbc", 0, /warning: --sends 'Op' matches no frame \[no-match\]/],
    ["--config p.yaml", 0, /^p\.yaml:6:\d+: warning: --receives 'Opn' matches no frame[^]*did you mean 'Open'/],
  ])("%s", (args, status, message) => {
    expect(workspace.tryGen(args)).toMatchObject({ status, stderr: expect.stringMatching(message) });
  });
});

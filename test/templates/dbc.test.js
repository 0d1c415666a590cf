import { generate } from "../../src/index.js";
import { dump, read } from "../formats/dbc/support.js";
import { containersArxml } from "../support/arxml.js";
import { FEATURES_DBC } from "../support/languages.js";
import { FORMATS } from "../support/other-formats.js";
import { dbcOf, randomNetwork, randomVectors } from "../support/random-network.js";
import { needs } from "../support/tools.js";
import { Workspace } from "../support/workspace.js";
import { dbcOf as timedDbcOf, randomFrames } from "./restbus/random-timing.js";

const written = (content, settings) =>
  generate({ buses: [{ dbc: "a.dbc", content, ...settings }], outputs: [{ path: "out.dbc", template: "dbc" }] });

async function expectSameModel(content, settings = {}) {
  const { files } = await written(content, settings);
  const [before, after] = [await read(content, { name: "a", ...settings }), await read(files[0].content)];
  expect(dump(after.bus)).toEqual(dump(before.bus));
  return files[0].content;
}

const MESSY = `BU_: Ctrl 2nd
VAL_TABLE_ Switch 0 "Off" 1 "On"
BO_ 4096 A/C: 8 Ctrl
 SG_ Page M : 0|4@1- (1,0) [0|0] "" 2nd
 SG_ 1st m1 : 8|8@1+ (0x2,1e-7) [-inf|inf] "5\\"" 2nd Ctrl
 SG_ Both m0 : 16|8@1+ (1,0) [0|0] "" 2nd
EV_ Lamp: 0 [0|1] "" 0 1 DUMMY_NODE_VECTOR0 Ctrl;
BO_TX_BU_ 4096 : Ctrl,2nd;
CM_ BU_ 2nd "Two
lines";
CM_ EV_ Lamp "Dim";
BA_DEF_ BO_ "Kind" ENUM "A","B";
BA_DEF_REL_ BU_SG_REL_ "Timeout" INT 0 100;
BA_DEF_REL_ BU_BO_REL_ "Wanted" STRING;
BA_DEF_DEF_ "Kind" "A";
BA_ "Kind" BO_ 4096 "C";
BA_ "Undefined" SG_ 4096 Page 1.5;
BA_REL_ "Timeout" BU_SG_REL_ 2nd SG_ 4096 1st 20;
BA_REL_ "Wanted" BU_BO_REL_ Ctrl 4096 "yes";
VAL_ Lamp 0 "Off";
SIG_GROUP_ 4096 Pair 1 : Page 1st;
SG_MUL_VAL_ 4096 Both Page 0-0, 14-15;
`;

test.each([1, 2, 3, 4, 5])("random network %d reads the same after writing", async (seed) => {
  await expectSameModel(dbcOf(randomNetwork(seed, 30)));
  await expectSameModel(timedDbcOf(randomFrames(seed, 8), true));
});

test.each(Object.entries(FORMATS))("so does one from %s", async (_, write) => {
  await expectSameModel(write({ frames: randomNetwork(6, 30).frames.filter(({ signals }) => signals.length > 0) }));
});

test("so do every feature, and what --set has added", async () => {
  await expectSameModel(FEATURES_DBC, {
    set: [".*:GenMsgCycleTime=12.5", ".*:GenMsgSendType=CE", "ProtocolType=J1939"],
  });
});

needs("python:cantools")("cantools loads a mended file in strict mode, under its own names", async () => {
  const workspace = new Workspace({ "a.dbc": await expectSameModel(MESSY) });
  const script = `import cantools
frame = cantools.database.load_file("a.dbc", strict=True).messages[0]
print(frame.name, frame.senders, sorted(signal.name for signal in frame.signals))`;
  expect(workspace.run("python3", ["-c", script])).toBe("A/C ['Ctrl', '2nd'] ['1st', 'Both', 'Page']\n");
});

needs("python:cantools")("cantools decodes a converted ARXML as plain bit arithmetic does", async () => {
  const network = randomNetwork(8, 40);
  const vectors = randomVectors(network, 1, 3);
  const workspace = new Workspace({ "a.dbc": (await written(FORMATS.arxml(network))).files[0].content });
  const script = `import cantools, sys
database = cantools.database.load_file("a.dbc", strict=True)
for name, data in map(str.split, sys.stdin):
    frame = database.get_message_by_name(name)
    print(frame.is_fd, *frame.decode(bytes.fromhex(data), scaling=False).values())`;
  const input = vectors.map(({ frame, data }) => `${frame.name} ${data.toString("hex")}\n`).join("");
  const lines = workspace.run("python3", ["-c", script], { input }).trim().split("\n");
  expect(
    lines.map((line) =>
      line
        .split(" ")
        .map((word) => word.replace(/\.0$/, ""))
        .sort(),
    ),
  ).toEqual(
    vectors.map(({ frame, raw }) => [frame.size > 8 ? "True" : "False", ...Object.values(raw).map(String)].sort()),
  );
});

test("a container is a warning, and two buses are an error", async () => {
  expect((await written(containersArxml())).diagnostics.map(({ code }) => code)).toEqual(
    Array(2).fill("template-warning"),
  );
  const buses = ["a", "b"].map((dbc) => ({ dbc, content: FEATURES_DBC }));
  expect((await generate({ buses, outputs: [{ path: "x", template: "dbc" }] })).ok).toBe(false);
});

import { Expression } from "../../src/codec/expression.js";
import { buildCluster } from "../../src/index.js";
import { isDictionary } from "../../src/network/dictionary.js";
import { fieldNames, fieldOf } from "../../src/template/engine/values.js";
import { MODEL_FIELDS } from "../../src/template/lint/generated/model-fields.js";
import { containersArxml } from "../support/arxml.js";
import { Workspace } from "../support/workspace.js";
import { render } from "../template/support.js";

// Has an object of every type in the model.
const DBC = `BU_: Ctrl Dash
VAL_TABLE_ Switch 0 "Off" 1 "On" ;
BO_ 1 Guarded: 8 Ctrl
 SG_ Crc : 0|8@1+ (1,0) [0|0] "" Dash
 SG_ Count : 8|4@1+ (1,0) [0|14] "" Dash
 SG_ Page M : 16|2@1+ (1,0) [0|0] "" Dash
 SG_ Level m1 : 24|8@1- (0.5,1) [-10|10] "V" Dash
 SG_ Ratio m2 : 32|32@1- (1,0) [0|1] "" Dash
BO_ 2566844672 Long: 12 Dash
 SG_ Text : 0|72@1+ (1,0) [0|0] "" Ctrl
 SG_ Rate : 72|8@1+ (1,0) [0|0] "" Ctrl
EV_ Lamp: 0 [0|1] "" 0 1 DUMMY_NODE_VECTOR0 Ctrl;
BA_DEF_ "ProtocolType" STRING;
BA_DEF_REL_ BU_SG_REL_ "Timeout" INT 0 100;
BA_ "ProtocolType" "J1939";
BA_REL_ "Timeout" BU_SG_REL_ Dash SG_ 1 Level 20;
VAL_ 1 Page 1 "Level" 2 "Ratio" ;
VAL_ 1 Count 15 "Invalid" ;
VAL_ Lamp 0 "Off" ;
SIG_GROUP_ 1 Both 1 : Crc Count;
SIG_VALTYPE_ 1 Ratio : 1;
`;

const isNumber = (value) => ["number", "bigint"].includes(typeof value);
const PLAIN_TYPES = {
  text: (value) => typeof value === "string",
  boolean: (value) => typeof value === "boolean",
  number: isNumber,
  integer: (value) => typeof value === "bigint" || Number.isSafeInteger(value),
  scalar: (value) => isNumber(value) || ["string", "boolean"].includes(typeof value),
  expression: (value) => value instanceof Expression,
  object: (value) => typeof value === "object" && value !== null,
};

const { Root, Info, ...TYPES } = MODEL_FIELDS;

test("model.md has exactly the model's types and fields, and each value is of its type", async () => {
  const workspace = new Workspace({ log: "(0) a 001#000001FF00000000", "old.dbc": DBC.replace("0.5,1", "2,1") });
  const { cluster, diagnostics } = await buildCluster({
    buses: [
      { dbc: "a.dbc", content: DBC, learn: [workspace.path("log")], against: [workspace.path("old.dbc")] },
      { dbc: "b.arxml", content: containersArxml(), special: { checksum: "None", counter: "None" } },
    ],
    allow: ["unexplained", "no-match"],
    me: "Ctrl",
    special: { checksum: "Crc", counter: "Count" },
    options: { checksum: "e2e-p01 dataId=0x123 dataIdMode=nibble" },
  });
  expect(diagnostics).toEqual([]);
  const [met, visited, faults] = [new Set(), new Set(), new Set()];
  const visit = (value, type, place) => {
    const [, inner, mark] = /^(.*?)(\?|\[\]|\{\})?$/.exec(type);
    const isWrong = mark
      ? { "[]": !Array.isArray(value), "{}": !isDictionary(value) }[mark]
      : !(PLAIN_TYPES[type] ?? PLAIN_TYPES.object)(value);
    if (isWrong) return faults.add(`${place} is no ${type}`);
    if (mark === "?") return value === null || visit(value, inner, place);
    if (mark) return Object.values(value).forEach((item) => visit(item, inner, place));
    if (type in PLAIN_TYPES || visited.has(value)) return;
    visited.add(value);
    met.add(type);
    for (const name of new Set([...fieldNames(value), ...Object.keys(TYPES[type])])) {
      if (name in TYPES[type]) visit(fieldOf(value, name), TYPES[type][name].type, `${type}.${name}`);
      else faults.add(`${type}.${name} is not documented`);
    }
  };
  visit(cluster, "Cluster", "cluster");
  expect([...faults]).toEqual([]);
  expect([...met].sort()).toEqual(Object.keys(TYPES).sort());
});

test("model.md has the fields of the root and of info", async () => {
  const text = await render('{{. | entries | map "key"}} {{info | entries | map "key"}}');
  expect(text).toBe(`${Object.keys(Root)} ${Object.keys(Info)}`);
});

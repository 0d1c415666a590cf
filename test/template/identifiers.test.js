import fc from "fast-check";
import { CASES } from "../../src/template/language/letter-case.js";
import { dbcWith, render } from "./support.js";

const group = "language: c";
const ofSignals = (tag) => `{{#cluster.frames}}{{#signals}}${tag} {{/signals}}{{/cluster.frames}}`;
const words = async (template, dbc, settings) =>
  (await render(template, { dbc, group, ...settings })).trim().split(" ");

test.each([
  ["letter case", { A: ["Speed", "speed", "SPEED"] }, "speed speed_2 speed_3"],
  ["a number that is taken", { A: ["Speed", "speed", "Speed_2"] }, "speed speed_3 speed_2"],
  ["an escaped keyword", { A: ["int", "Int"] }, "int_ int_2"],
  ["joined names", { Cell: ["Max_Volt"], Cell_Max: ["Volt"] }, "max_volt volt_2"],
  ["nothing, in different frames", { A: ["Speed"], B: ["Speed"] }, "speed speed"],
])("signals that collide by %s", async (_, frames, expected) => {
  expect(await words(ofSignals('{{signal | ident "snake"}}'), dbcWith(frames))).toEqual(expected.split(" "));
});

test("a name does not depend on which object is asked first", async () => {
  const template =
    '{{#cluster.frames | reverse}}{{#signals | reverse}}{{signal | fullName "snake"}} {{/signals}}{{/cluster.frames}}';
  expect(await words(template, dbcWith({ Cell: ["Max_Volt"], Cell_Max: ["Volt"] }))).toEqual([
    "cell_max_volt_2",
    "cell_max_volt",
  ]);
});

test("suffixes of a group and of its base are both kept free", async () => {
  const dbc = dbcWith({ Door: ["Physical", "Timeout"] }, 'VAL_ 1 Physical 0 "a" ;\nVAL_ 1 Timeout 0 "a" ;');
  const template = '{{#cluster.buses}}{{#enums}}{{. | fullName "snake"}} {{/enums}}{{/cluster.buses}}';
  const heir = "extends: c\nlanguage: { extends: cpp, suffixes: { frame: [timeout_t] } }";
  const settings = {
    group: `${heir}\noutputs: [{ template: header, path: x, when: false }, { template: source, path: x, when: false }, { template: renderCluster, path: y }]`,
  };
  expect(await words(template, dbc, settings)).toEqual(["door_physical_2", "door_timeout_2"]);
});

test("an empty list of suffixes leaves the joined names free", async () => {
  const dbc = dbcWith({ Cell: ["MaxVolt"], CellMax: ["Volt"] });
  const template = ofSignals('{{. | ident "snake"}}');
  expect(await words(template, dbc, { group: "language: { suffixes: { signal: [] } }" })).toEqual(["max_volt", "volt"]);
});

test("labels become distinct names", async () => {
  const dbc = dbcWith({ A: ["S"] }, 'VAL_ 1 S 0 "Reserved" 1 "reserved" 2 "" 3 "-5 °C" 4 "5 °C" 5 "Größe" 6 "关" ;');
  expect(await words(ofSignals('{{#values}}{{. | ident "upper"}} {{/values}}'), dbc)).toEqual(
    "RESERVED_0 RESERVED_1 VALUE_2 MINUS_5_C _5_C GROSSE U5173".split(" "),
  );
});

test("buses, nodes, tables, their labels, variables and signal groups are unique too", async () => {
  const dbc = `BU_: Ecu ECU
VAL_TABLE_ Mode 0 "A_B" ;
VAL_TABLE_ Mode_A 0 "B" ;
BO_ 1 F: 1 Ecu
 SG_ S : 0|8@1+ (1,0) [0|0] "" ECU
EV_ Lamp: 0 [0|1] "" 0 1 DUMMY_NODE_VECTOR0 Ecu;
EV_ LAMP: 0 [0|1] "" 0 2 DUMMY_NODE_VECTOR0 Ecu;
SIG_GROUP_ 1 All 1 : S;
SIG_GROUP_ 1 ALL 1 : S;
`;
  const lists = ["cluster.buses", "nodes", 'valueTables | map "values"', "variables", 'frames | map "signalGroups"'];
  const tags = lists.map((list) => `{{${list} | map '. | fullName "snake"'}}`);
  const buses = ["Pt", "PT"].map((name) => ({ name, dbc: "a.dbc", content: dbc }));
  expect(await words(`{{#cluster.buses | first}}${tags.join(" ")}{{/cluster.buses}}`, dbc, { buses })).toEqual([
    "pt,pt_2",
    "ecu,ecu_2",
    "mode_a_b,mode_a_b_2",
    "lamp,lamp_2",
    "f_all,f_all_2",
  ]);
});

test("a rename that collides is numbered", async () => {
  const settings = { group: "language: { renames: { B: A, C: new name } }" };
  expect(await words(ofSignals("{{signal | ident}}"), dbcWith({ F: ["A", "B", "C"] }), settings)).toEqual([
    "A",
    "A_2",
    "new_name",
  ]);
});

test.each(CASES)("names made to collide stay legal and unique in the case %s", async (letterCase) => {
  const name = fc
    .array(fc.constantFrom("a", "A", "b", "_", "2", "if", "If"), { minLength: 1, maxLength: 3 })
    .map((parts) => parts.join(""))
    .filter((text) => /[a-z]/i.test(text));
  const frames = fc.dictionary(name, fc.uniqueArray(name, { minLength: 1, maxLength: 12 }), {
    minKeys: 8,
    maxKeys: 16,
  });
  const [ident, full] = ["ident", "fullName"].map((filter) => `{{. | ${filter} "${letterCase}"}}`);
  const template = `{{#cluster.frames}}{{#signals}}${ident},${full} {{/signals}}${ident},${full}\n{{/cluster.frames}}`;
  const isUnique = (list) => new Set(list).size === list.length;
  const check = async (network) => {
    const text = await render(template, { dbc: dbcWith(network), group });
    const rows = text
      .trim()
      .split("\n")
      .map((line) => line.split(" ").map((pair) => pair.split(",")));
    for (const [legal] of rows.flat()) expect(legal).toMatch(/^(?!if$)[A-Za-z_]\w*$/);
    expect(rows.every((row) => isUnique(row.slice(0, -1).map(([legal]) => legal)))).toBe(true);
    expect(isUnique(rows.map((row) => row.at(-1)[0]))).toBe(true);
    expect(isUnique(rows.flat().map(([, fullName]) => fullName))).toBe(true);
  };
  await fc.assert(fc.asyncProperty(frames, check), { seed: 4, numRuns: 15 });
});

import { generate } from "../../src/index.js";
import { Workspace } from "../support/workspace.js";
import { CAR } from "./support.js";

const DECLARED = "options: { depth: { default: 1 } }";
const OF_WHOLE = "{{options.depth}}";
const OF_BUSES = "{{#cluster.buses}}{{options.depth}}{{/cluster.buses}}";

/** `buses` and `outputs` list their options. `use` is the template that `-t` names, by default the user's. */
async function run({ template = "", group, buses, outputs = [{}], use }) {
  const workspace = new Workspace({ "g/renderCluster.mustache": template, ...(group && { "g/group.yaml": group }) });
  const { files, diagnostics } = await generate({
    buses: buses.map((options, index) => ({ name: "ab"[index], dbc: "car.dbc", content: CAR, options })),
    outputs: outputs.map((options, index) => ({ path: `out${index}`, template: use ?? workspace.path("g"), options })),
  });
  return { text: files[0].content, codes: diagnostics.map(({ code }) => code), diagnostics };
}

test.each([
  ["one bus", DECLARED, OF_WHOLE, [{ depth: 2 }], "2", []],
  ["buses that agree", DECLARED, OF_WHOLE, [{ depth: 2 }, { depth: "2" }], "2", []],
  ["buses that differ", DECLARED, OF_WHOLE, [{ depth: 2 }, {}], "1", ["idle-option"]],
  ["a bus that repeats the default", DECLARED, OF_WHOLE, [{ depth: 1 }, { depth: 3 }], "1", ["idle-option"]],
  ["a reader of each bus's", DECLARED, OF_BUSES, [{ depth: 2 }, {}], "21", []],
  ["a reader of both", DECLARED, OF_WHOLE + OF_BUSES, [{ depth: 2 }, {}], "121", []],
  ["a reader of names", DECLARED, '{{options | entries | map "key"}}', [{ depth: 2 }, {}], "depth", []],
  ["no declaration", undefined, OF_WHOLE, [{ depth: 2 }], "", ["idle-option"]],
  ["no declaration and no reader", undefined, "", [{ depth: 2 }], "", []],
  ["an heir without declarations", "extends: csv", "", [{ depth: 2 }], "", []],
  ["a misspelt name", DECLARED, OF_BUSES, [{ dpeth: 2 }], "1", ["unknown-option"]],
  ["an undeclared name that is read", "options: { other: {} }", OF_BUSES, [{ depth: 2 }], "2", []],
])("an option after -b, with %s", async (_, group, template, buses, text, codes) => {
  expect(await run({ group, template, buses })).toMatchObject({ text, codes });
});

test.each([
  ["{{#cluster.frames}}{{options.depth}}{{/cluster.frames}}", "2211"],
  ['{{cluster.frames | map "signals | first" | map "deep" | join ""}}', "2211"],
  ["{{#cluster.buses | last}}{{#cluster.frames}}{{deep}}{{/cluster.frames}}{{/cluster.buses}}", "2211"],
])("the options are those of the bus at hand in %s", async (template, text) => {
  const group = `${DECLARED}\ndefinitions: { deep: options.depth }`;
  expect(await run({ group, template, buses: [{ depth: 2 }, {}] })).toMatchObject({ text, codes: [] });
});

test("a partial's argument keeps the name options", async () => {
  const workspace = new Workspace({
    "car.dbc": CAR,
    "t.mustache": '{{> p options="mine"}}',
    "p.mustache": "{{#cluster.frames}}{{options}} {{/cluster.frames}}",
  });
  expect(workspace.gen("-dbc car.dbc -o stdout -t t.mustache")).toBe("mine mine ");
});

test.each([
  [[{ depth: 3 }], ["idle-option"]],
  [[{ depth: "2" }], []],
  [[{ depth: 3 }, {}], []],
])("under outputs with %j, a bus's option draws %j", async (outputs, codes) => {
  expect((await run({ group: DECLARED, template: OF_BUSES, buses: [{ depth: 2 }], outputs })).codes).toEqual(codes);
});

test.each([
  ["csv", { bitrate: 250000, onlyMine: false }, []],
  ["json", { anything: 1 }, []],
  ["c", { playAll: true }, [{ message: "no output has the option 'playAll' of bus a" }]],
  ["c", { phyiscal: "float" }, [{ hint: "did you mean 'physical'?", setting: "options.phyiscal=float" }]],
])("%s, after a bus with %j", async (use, options, diagnostics) => {
  expect((await run({ use, buses: [options] })).diagnostics).toMatchObject(diagnostics);
});

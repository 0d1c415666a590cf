import { BUILT_IN_FILTERS } from "../../src/template/filters/all.js";
import { builtInGroups } from "../../src/template/group/search.js";
import { FILTER_TYPES } from "../../src/template/lint/filter-types.js";
import { generate } from "../../src/index.js";
import { Workspace } from "../support/workspace.js";
import { runGroup, runTemplate } from "./support.js";

const found = ({ diagnostics }) => diagnostics.map(({ severity, message, hint }) => `${severity}: ${message}; ${hint}`);
const lint = async (template, settings) => found(await runTemplate(template, { lint: true, ...settings }));
const inSignals = (body) => `{{#cluster.frames}}{{#signals}}${body}{{/signals}}{{/cluster.frames}}`;
const C = { group: "language: c" };

test("every built-in filter has a type", () => {
  expect([...FILTER_TYPES.keys()].sort()).toEqual([...BUILT_IN_FILTERS.keys()].sort());
});

test.each(builtInGroups())("the group %s is clean", async (template) => {
  const { diagnostics } = await generate({ lint: true, buses: [], outputs: [{ path: "out", template }] });
  expect(diagnostics).toEqual([]);
});

test.each([
  ["{{#isFloat}}{{lenght}}{{/isFloat}}", /no name 'lenght' here; did you mean 'length'/],
  ["{{^isInteger}}{{#multiplexer}}{{frame.sise}}{{/multiplexer}}{{/isInteger}}", /a Frame has no field 'sise'.*'size'/],
  ["{{#frame.protection}}{{#checksums}}{{polly}}{{/checksums}}{{/frame.protection}}", /'polly'.*'poly'/],
  ["{{isBytes | choose bytecount 0}}", /'bytecount'.*'byteCount'/],
  ['{{values | where "lable" | count}}', /'lable'.*'label'/],
  ['{{#values | group "value"}}{{items.0.lable}}{{/values}}', /a Value has no field 'lable'/],
  ['{{#conditions | map "ranges" | first}}{{isSingel}}{{/conditions}}', /'isSingel'.*'isSingle'/],
  ['{{test | codeBy "nme"}}', /'nme'.*'name'/],
  ["{{#attributes | entries}}{{kye}}{{/attributes}}", /'kye'.*'key'/],
  ["{{segments.count}}", /a list has no field 'count'; use the filter 'count'/],
  ["{{name | uper}}", /no filter 'uper'.*'upper'/],
  ["{{name | pad}}", /too few arguments/],
  ["{{name | hex}}", /filter 'hex': a number is needed, not a text/],
  ["{{length | add unit}}", /filter 'add': a number is needed, not a text/],
  ["{{limits | first}}", /a list is needed, not a Limits/],
  ['{{signal | ident "snek"}}', /filter 'ident': one of "keep"/],
  ['{{name | matches "("}}', /filter 'matches': Invalid regular expression/],
  ['{{read | op "shll" 1 | code}}', /no operator 'shll'.*'shl'/],
  ["{{read}}", /an expression cannot be printed as it is; spell it/],
  ["{{values}}", /a Value cannot be printed as it is/],
  ["{{#isFloat}}{{> flaot}}{{/isFloat}}", /no partial 'flaot'/],
])("%s is an error in any branch", async (body, pattern) => {
  expect(await lint(inSignals(body), C)).toEqual([expect.stringMatching(new RegExp(`^error: .*${pattern.source}`))]);
});

test.each([
  inSignals(
    "{{frame.size}} {{signals | count}} {{bus.name}} {{@index}} {{attributes.Anything}} {{options.anything}} {{limits.low}}",
  ),
  inSignals("{{#limits}}{{name}} {{unit}}{{/limits}}{{#attributes}}{{Anything}}{{/attributes}}{{#unit}}{{.}}{{/unit}}"),
  inSignals('{{#frame.special.counter}}{{startBit}}{{/frame.special.counter}}{{values | max "value" | hex}}'),
  "{{#false}}{{anything}}{{/false}}{{false | choose anything 1}}",
])("%s is clean", async (template) => {
  expect(await lint(template, C)).toEqual([]);
});

test("all faults are found in one run, each at its place, and no DBC is read", async () => {
  const { diagnostics, outputs } = await runTemplate("{{frames}}\n{{@index}} {{info.nme}}", {
    lint: true,
    dbc: "BO_ x",
  });
  expect(diagnostics.map(({ at, hint }) => [at, hint])).toEqual([
    ["g/renderCluster.mustache:1:3", "did you mean 'cluster.frames'?"],
    ["g/renderCluster.mustache:2:3", undefined],
    ["g/renderCluster.mustache:2:14", undefined],
  ]);
  expect(outputs).toEqual({});
});

test("a partial is checked for each caller, with its arguments, and may call itself", async () => {
  const partials = { tree: "{{prefix}}{{startBit}}{{#cases}}{{#signals}}{{> tree}}{{/signals}}{{/cases}}" };
  expect(await lint(inSignals('{{> tree prefix="a"}}'), { partials })).toEqual([]);
  const template = `${inSignals('{{> tree prefix="a"}}')}{{#cluster.frames}}{{> tree prefix=1}}{{/cluster.frames}}`;
  const { diagnostics } = await runTemplate(template, { partials, lint: true });
  expect(diagnostics.map(({ message }) => message)).toEqual([
    "there is no name 'startBit' here",
    "there is no name 'cases' here",
  ]);
  expect(diagnostics[0].notes).toEqual(["included from g/renderCluster.mustache:1:103"]);
});

test("definitions, paths and conditions are checked, and what a helper gives may be anything", async () => {
  const group = `helpers: h.mjs
definitions:
  title: frame.nme
  loop: loop | upper
outputs:
  - { template: t, each: frame, path: "{{nam}}", when: sise }`;
  const files = {
    "g/h.mjs": "export const own = () => 1;",
    "g/t.mustache": "{{title}}{{loop}}{{#. | own}}{{any.thing}}{{/.}}",
  };
  const { diagnostics } = await runGroup({ "g/group.yaml": group, ...files }, { lint: true });
  expect(diagnostics.map(({ at, message }) => `${at.split(":", 2).join(":")} ${message}`)).toEqual([
    "g/group.yaml:6 there is no name 'sise' here",
    "g/group.yaml:6 there is no name 'nam' here",
    "g/group.yaml:3 in the definition 'title': a Frame has no field 'nme'",
    "g/group.yaml:4 in the definition 'loop': definition 'loop' is made from itself",
  ]);
});

const OPTIONS = { group: "options: { mode: { choices: [fast, small], default: fast } }" };

test.each([
  [
    inSignals("{{size}}"),
    {},
    /Signal has no field 'size'.*Frame around it; write 'length' for its own, or 'frame.size'/,
  ],
  [inSignals("{{#values}}{{name}}{{/values}}"), {}, /Value has no field 'name'.*'label' for its own, or 'signal.name'/],
  ["int a[] = {{{cluster.name}}};", C, /no brace is printed/],
  ["{{options.mdoe}}", OPTIONS, /declares no option 'mdoe'.*'mode'/],
  ['{{options.mode | eq "fsat"}}', OPTIONS, /never 'fsat'.*'fast'/],
  ["x", { partials: { spare: "y" } }, /'spare' is used by no output/],
  ["x", { group: "definitions: { spare: 1 }" }, /the definition 'spare' is used by no output/],
])("%s is a trap", async (template, settings, pattern) => {
  expect(await lint(template, settings)).toEqual([expect.stringMatching(new RegExp(`^warning: .*${pattern.source}`))]);
});

test("three braces are no trap where values are escaped", async () => {
  expect(await lint("{{{cluster.name}}}", { group: "language: html" })).toEqual([]);
});

test("an heir is told of overrides that override nothing, and its real ones are checked in their place", async () => {
  const files = {
    "g/group.yaml": "extends: c\ndefinitions: { membr: name }",
    "g/frame/pakc.mustache": "{{name | uper}}",
    "g/harness/lnes.c": "",
    "g/notes.txt": "",
    "g/frame/unpack.mustache": "{{> super}}{{startBit}}",
  };
  expect(found(await runGroup(files, { lint: true }))).toEqual([
    expect.stringMatching(/^error: there is no name 'startBit'/),
    expect.stringMatching(/^warning: 'frame\/pakc' overrides nothing.*'frame\/pack'/),
    expect.stringMatching(/^warning: 'harness\/lnes' overrides nothing.*'harness\/lines'/),
    expect.stringMatching(/^warning: the definition 'membr'.*'member'/),
    expect.stringMatching(/^error: there is no filter 'uper'/),
  ]);
});

test("the command needs no DBC and no -o, takes a project file, and its exit code tells", () => {
  const workspace = new Workspace({
    "good.mustache": "{{cluster.name}}",
    "bad.mustache": "{{cluster.nme}}",
    "trap.mustache": inSignals("{{size}}"),
    "p.yaml": "version: 1\nlint: true\nbuses: [{ dbc: none.dbc }]\noutputs: [{ path: x, template: bad.mustache }]",
  });
  const statusOf = (args) => workspace.tryGen(args).status;
  expect(workspace.tryGen("-t good.mustache --lint").stderr).toBe("checked good.mustache: 0 errors, 0 warnings\n");
  expect(["--lint -t good.mustache -t bad.mustache", "--config p.yaml", "-t nothing --lint"].map(statusOf)).toEqual([
    1, 1, 1,
  ]);
  expect(["-t trap.mustache --lint", "-t trap.mustache --lint --strict"].map(statusOf)).toEqual([0, 1]);
  expect(["--lint", "-t c --lint --check", "-t a.stg --lint", "-t c"].map(statusOf)).toEqual([2, 2, 2, 2]);
  expect(JSON.stringify(JSON.parse(workspace.tryGen("-t bad.mustache --lint --diagnostics json").stdout))).toContain(
    "nme",
  );
});

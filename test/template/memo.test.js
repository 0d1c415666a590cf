import { Workspace } from "../support/workspace.js";
import { dbcWith, render } from "./support.js";

const dbc = dbcWith({ A: ["x", "y"], B: ["x"] });
const inSignals = (body) => `{{#cluster.frames}}{{#signals}}${body}${body}{{/signals}}{{/cluster.frames}}`;

test.each([
  ["an outer object", "frame.name | append name", "Ax Ax Ay Ay Bx Bx "],
  ["the current value", ". | ident", "x x y y x x "],
  ["the place in a list", "'@index'", "0 0 1 1 0 0 "],
  ["a name that only one branch asks for", "'@first | choose frame.name name'", "A A y y B B "],
  ["a name inside a key", `'cluster.frames | where "id | gt startBit" | count'`, "2 2 0 0 2 2 "],
])("a definition follows %s", async (_, expression, expected) => {
  expect(await render(inSignals("{{d}} "), { dbc, group: `definitions:\n  d: ${expression}` })).toBe(expected);
});

test("definitions with the same names keep their own results, also when an object comes up again", async () => {
  const group = "definitions: { big: name | upper, long: name | append name }";
  expect(await render(inSignals("{{big}}{{long}}").repeat(2), { dbc, group })).toBe("XxxXxxYyyYyyXxxXxx".repeat(2));
});

test("a definition follows a partial's arguments", async () => {
  const settings = { group: "definitions: { twice: n | mul 2 }", partials: { p: "{{twice}}" } };
  expect(await render("{{> p n=1}}{{> p n=2}}{{> p n=1}}", settings)).toBe("242");
});

test("a definition calls a helper each time", () => {
  const workspace = new Workspace({
    "a.dbc": dbc,
    "g/group.yaml": "helpers: h.mjs\ndefinitions: { next: 0 | counted, outer: next }",
    "g/h.mjs": "let count = 0; export const counted = () => ++count;",
    "g/renderCluster.mustache": "{{outer}}{{outer}}{{next}}",
  });
  expect(workspace.gen("-dbc a.dbc -o stdout -t g")).toBe("123");
});

test("choose, and, or and default leave out the arguments that they do not need", async () => {
  const fault = "(1 | div 0)";
  const template = `{{true | choose 1 ${fault}}} {{0 | and ${fault}}} {{1 | or ${fault}}} {{2 | default ${fault}}}`;
  expect(await render(template)).toBe("1 false true 2");
});

test("definitions with the same names in another order keep their own results", async () => {
  const group = "definitions: { one: frame.name | append name, other: name | append frame.name }";
  expect(await render(inSignals("{{one}}{{other}} "), { dbc, group })).toBe("AxxA AxxA AyyA AyyA BxxB BxxB ");
});

test.each([
  ["a field of the item", "name", "A, B"],
  ["a definition before a field", "size", "A!, B!"],
  ["a name around the list", "fileName", "car.dbc, car.dbc"],
])("a key of one word finds %s", async (_, key, expected) => {
  const template = `{{#cluster.buses}}{{frames | map "${key}" | join}}{{/cluster.buses}}`;
  expect(await render(template, { dbc, group: `definitions: { size: name | append "!" }` })).toBe(expected);
});

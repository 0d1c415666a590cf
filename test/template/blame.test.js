import { Workspace } from "../support/workspace.js";

const DBC = 'BU_: A B\nBO_ 1 F: 2 A\n SG_ Crc : 0|8@1+ (1,0) [0|0] "" A\n';
const said = (args, files) => new Workspace({ "in.dbc": DBC, ...files }).tryGen(args).stderr;

test.each([
  ["-dbc in.dbc -s checksum -re Crc -o out -t c", /^in\.dbc:2:\d+: warning: frame F has a checksum/],
  ["-me B -dbc in.dbc -o out -t python -op onlyMine", /warning: onlyMine leaves no frame/],
  ["-dbc in.dbc -o out -t csv -op decimalComma", /error: option decimalComma/],
  ["-dbc in.dbc -o out -t restbus", /error: there is no frame to play/],
])("%s says nothing of a built-in template", (args, message) => {
  const stderr = said(args);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/mustache|\{\{/);
});

test("an option from a project file is shown there", () => {
  const project =
    "version: 1\nbuses: [{ dbc: in.dbc }]\noutputs:\n  - { path: o, template: csv, options: { decimalComma: true } }";
  expect(said("--config p.yaml", { "p.yaml": project })).toMatch(/^p\.yaml:4:/);
});

test("an heir's own message points at its template, also through a built-in partial", () => {
  const files = { "g/group.yaml": "extends: c", "g/source.mustache": '\n{{> file/warn message="mine"}}' };
  expect(said("-dbc in.dbc -o out -t g", files)).toMatch(/^g\/source\.mustache:2:1: warning: mine/);
});

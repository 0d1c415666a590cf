import { Workspace } from "../support/workspace.js";
import { CAR } from "./support.js";

function run(file, code, template, more = {}) {
  const files = {
    "car.dbc": CAR,
    "g/group.yaml": `helpers: ${file}`,
    [`g/${file}`]: code,
    "g/renderCluster.mustache": template,
  };
  return new Workspace({ ...files, ...more }).tryGen("-dbc car.dbc -o stdout -t g");
}

test.each([
  ["h.mjs", "export const twice = (text, mark) => text + mark + text;"],
  ["h#1 ä.mjs", "export default { twice: (text, mark) => text + mark + text };"],
  ["h.cjs", "module.exports = { twice: (text, mark) => text + mark + text };"],
])("%s adds a filter", (file, code) => {
  expect(run(file, code, '{{"a" | twice "-" | upper}}')).toMatchObject({ status: 0, stdout: "A-A", stderr: "" });
});

test("helpers get the model and plain text, may return lists, and override inherited ones", () => {
  const { stdout } = run(
    "h.mjs",
    "export const sizes = (c) => c.frames.map(({ size }) => ({ size })); export const who = () => 'own';",
    '{{#cluster | sizes}}{{size}} {{/cluster}}{{"a" | string | kind}} {{1 | who}}',
    {
      "g/group.yaml": "extends: ../base\nhelpers: h.mjs",
      "base/group.yaml": "helpers: h.mjs",
      "base/h.mjs": "export const kind = (value) => typeof value; export const who = () => 'base';",
    },
  );
  expect(stdout).toBe("4 1 string own");
});

test.each([
  ["export const f = () => { throw new Error('no luck'); };", "mustache:1:7: error: filter 'f': no luck"],
  ["export const f = async () => { throw 1; };", "not a promise"],
  ["export const f = () => () => 1;", "a function cannot be printed"],
  ["export const f = (", "group.yaml:1:10: error: cannot load g/h.mjs"],
  ["throw new Error('at load');", "cannot load g/h.mjs: at load"],
])("%s is reported without a stack trace", (code, message) => {
  const { status, stderr } = run("h.mjs", code, "{{1 | f}}");
  expect(status).toBe(1);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

import { ROOT, Workspace } from "../support/workspace.js";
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

test.each([
  ["a definition's list", "(list) => list.reverse().length", "names"],
  ["the model's list", "(cluster) => cluster.frames.reverse().length", "cluster"],
  ["a list deep in the model", "({ frames }) => frames[0].signals.splice(0).length", "cluster"],
  ["the options", "(options) => (options.x = 1)", "options"],
])("a helper that changes %s changes only its own copy", (_, helper, value) => {
  const shown = "{{names | join}} {{cluster.frames.0.signals | count}} {{options.x}}\n";
  const { stdout } = run("h.mjs", `export const f = ${helper};`, `${shown}{{#${value} | f}}{{/${value}}}${shown}`, {
    "g/group.yaml": "helpers: h.mjs\ndefinitions:\n  names: cluster.frames | map 'name'",
  });
  expect(stdout).toBe("Engine, Trip 3 \n".repeat(2));
});

test("a helper that sets a field of the model is refused", () => {
  const { stderr } = run("h.mjs", "export const f = (frame) => (frame.id = 1);", "{{cluster.frames.0 | f}}");
  expect(stderr).toContain("cannot change 'id'");
});

test("an object of the model that a helper returns is the same object", () => {
  const template =
    "{{#cluster.frames | f}}{{frame | ident 'snake'}} {{frame | eq cluster.frames.1}}{{/cluster.frames}}";
  const { stdout } = run("h.mjs", "export const f = (frames) => frames.slice(1);", template, {
    "g/group.yaml": "helpers: h.mjs\nlanguage: c",
  });
  expect(stdout).toBe("trip true");
});

test("each run of the library has fresh helpers and imports, even beside another run", () => {
  const workspace = new Workspace({
    "car.dbc": CAR,
    "g/group.yaml": "helpers: h.mjs",
    "g/h.mjs": "import c from './c.cjs'; import { m } from './m.mjs'; export const f = () => `${++c.n}${++m.n}`;",
    "g/c.cjs": "exports.n = 0;",
    "g/m.mjs": "export const m = { n: 0 };",
    "g/renderCluster.mustache": "{{0 | f}}",
    "tool.mjs": `import { generate } from ${JSON.stringify(`${ROOT}dist/index.js`)};
      const run = () => generate({ buses: [{ dbc: "car.dbc" }], outputs: [{ path: "out", template: "g" }] });
      for (const { files } of [await run(), ...(await Promise.all([run(), run()]))]) console.log(files[0].content);`,
  });
  expect(workspace.run(process.execPath, "tool.mjs")).toBe("11\n11\n11\n");
});

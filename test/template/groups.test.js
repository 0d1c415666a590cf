import { Workspace } from "../support/workspace.js";
import { CAR, render, runGroup, runTemplate } from "./support.js";

describe("group.yaml", () => {
  test.each([
    ["about: a\noutput: []", "2:1", "did you mean 'outputs'?"],
    ["about: [a", "1:10", "not valid YAML"],
    ["about: a\nabout: b", "2:1", "not valid YAML"],
    ["- about: a", "1:1", "this file must be a map"],
    ["options:\n  - a: { default: 1 }", "2:3", "'options' must be a map, not a list"],
    ["options: { a: { type: int } }", "1:23", "'type' must be"],
    ["options: { a: { type: integer, default: 1.5 } }", "1:41", "must be a whole number"],
    ["options: { a: { choices: [x, y], default: z } }", "1:43", "must be one of x, y"],
    ["outputs:\n  - { template: a }", "2:5", "'path' is missing"],
    ["outputs:\n  - template: a\n    path: {{name}}", "3:11", "in quotes"],
    ["outputs: [{ template: a, path: b, each: signal }]", "1:41", "'each' must be"],
    ['outputs: [{ template: a, path: b, when: "{{x}}" }]', "1:41", "without braces"],
    ['outputs: [{ template: a, path: b, when: "x) | not (y" }]', "1:41", "')' does not belong here"],
    ['outputs: [{ template: a, path: "{{nope}}" }]', "1:32", "there is no name 'nope'"],
    ["outputs: [{ template: nope, path: b }]", "1:23", "there is no template 'nope'"],
    ["definitions: { a: b c }", "1:19", "'c' does not belong here"],
    ["extends: nope", "1:10", "neither a built-in group nor"],
    ["extends: .", "1:10", "in a cycle"],
    ["language: rusty", "1:11", "there is no language 'rusty'"],
    ['language: { reserved: ["("] }', "1:24", "not a valid regex"],
    ["language: { types: { unsigned: { wide: long } } }", "1:", "number of bits"],
    ["helpers: nope.mjs", "1:10", "there is no such file"],
  ])("%j is refused with its position", async (group, place, message) => {
    const { error } = await runTemplate("", { group });
    expect(error).toMatchObject({
      at: expect.stringContaining(`g/group.yaml:${place}`),
      message: expect.stringContaining(message),
    });
  });

  test("is not silently missed under the name group.yml", async () => {
    const { error } = await runGroup({ "g/group.yml": "language: c", "g/renderCluster.mustache": "" });
    expect(error.hint).toBe("rename it to group.yaml");
  });

  test("may be empty", async () => {
    expect(await render("a", { group: "# nothing\n" })).toBe("a");
  });
});

describe("extends", () => {
  const line = {
    "base/group.yaml": "language: c\noptions: { a: { default: 1, about: A } }\ndefinitions: { d: '\"base\"' }",
    "base/renderCluster.mustache": "{{> part}} {{> other}} {{options.a}} {{d}} {{'int' | ident}}",
    "base/part.mustache": "1",
    "base/other.mustache": "kept",
    "middle/group.yaml": "extends: ../base\noptions: { a: { default: 2 } }",
    "middle/part.mustache": "({{> super}}2)",
    "g/group.yaml": "extends: ..\\middle\ndefinitions: { d: '\"own\"' }",
    "g/part.mustache": "({{> super}}3)",
  };

  test("overrides by name, inherits the rest, and calls each overridden template in turn", async () => {
    expect((await runGroup(line)).outputs).toEqual({ out: "((12)3) kept 2 own int_" });
  });

  test("super works when the groups are on the search path too", async () => {
    expect((await runGroup(line, { templatePath: ["g", "middle"] })).outputs.out).toMatch(/^\(\(12\)3\)/);
  });

  test("super without a template above is an error", async () => {
    expect((await runTemplate("{{> super}}")).error.message).toContain("overrides nothing");
  });

  test("a longer cycle is an error", async () => {
    const { error } = await runGroup({ "g/group.yaml": "extends: ../h", "h/group.yaml": "extends: ../g" });
    expect(error).toMatchObject({ code: "bad-group", at: "h/group.yaml:1:10" });
  });

  test("a built-in group's outputs can be added to, moved and dropped", async () => {
    const group = `extends: c
outputs:
  - { template: header, each: bus, path: "include/{{name}}.h" }
  - { template: source, path: none, when: false }
  - { template: renderCluster, path: notes.txt }`;
    const { outputs } = await runTemplate("notes", { group });
    expect(Object.keys(outputs)).toEqual(["out/include/car.h", "out/notes.txt"]);
    expect(outputs["out/include/car.h"]).toContain("car_engine_pack");
  });
});

describe("options", () => {
  const group = `options:
  text: { type: string }
  flag: { default: false }
  count: { type: integer, default: 0xFFFFFFFFFFFFFFFF }
  ratio: { default: 0.5 }
  mode: { choices: [fast, small], default: fast }
  limit: { type: integer, perFrame: true }`;
  const run = (options) => runTemplate("{{options | json}}", { group, output: { options } });

  test("defaults hold, and values get the declared type", async () => {
    expect(JSON.parse((await run({})).outputs.out)).toEqual({
      flag: false,
      count: "18446744073709551615",
      ratio: 0.5,
      mode: "fast",
    });
    const { outputs, diagnostics } = await run({
      text: "007",
      flag: true,
      count: "0x10",
      ratio: "2",
      "limit.Engine": "3",
    });
    expect(JSON.parse(outputs.out)).toMatchObject({ text: "007", flag: true, count: 16, ratio: 2, "limit.Engine": 3 });
    expect(diagnostics).toEqual([]);
  });

  test.each([
    [{ flag: "yes" }, "option flag needs true or false, not 'yes'"],
    [{ count: "1.5" }, "option count needs a whole number, not '1.5'"],
    [{ ratio: "NaN" }, "option ratio needs a number, not 'NaN'"],
    [{ text: true }, "option text needs a value"],
    [{ mode: "smal" }, "option mode needs one of fast, small, not 'smal'"],
    [{ "limit.Engine": "x" }, "option limit.Engine needs a whole number, not 'x'"],
  ])("%j is an error", async (options, message) => {
    expect((await run(options)).error).toMatchObject({ code: "bad-option", message });
  });

  test("an unknown option is a warning only if it is given to the output of a group that declares some", async () => {
    expect((await run({ mdoe: "fast" })).diagnostics).toMatchObject([
      { severity: "warning", code: "unknown-option", hint: "did you mean 'mode'?" },
    ]);
    expect((await runTemplate("", { group, options: { other: 1 } })).diagnostics).toEqual([]);
    expect((await runTemplate("", { output: { options: { other: 1 } } })).diagnostics).toEqual([]);
  });

  test("the bus's overlay the global ones, and the output's overlay both", async () => {
    const settings = { options: { a: 1, b: 1, c: 1 }, bus: { options: { b: 2, c: 2 } }, output: { options: { c: 3 } } };
    const all = "{{options.a}}{{options.b}}{{options.c}}";
    expect(await render(`${all} {{#cluster.buses}}${all}{{/cluster.buses}}`, settings)).toBe("113 123");
  });
});

describe("outputs", () => {
  test("are written once, or for each bus, frame or node", async () => {
    const { outputs } = await runGroup({
      "g/group.yaml": `outputs:
  - { template: once, path: all.txt }
  - { template: named, each: bus, path: "{{name}}.txt" }
  - { template: named, each: frame, path: 'frames\\{{name}}.txt', when: size | gt 1 }
  - { template: named, each: node, path: "nodes/{{name}}.txt" }`,
      "g/once.mustache": "{{cluster.name}} {{info.output | matches '.*/out/all.txt'}}",
      "g/named.mustache": "{{bus.name}}.{{name}}",
    });
    expect(outputs).toEqual({
      "out/all.txt": "cluster true",
      "out/car.txt": "car.car",
      "out/frames/Engine.txt": "car.Engine",
      "out/nodes/Motor.txt": "car.Motor",
      "out/nodes/Dash.txt": "car.Dash",
    });
  });

  test("take their language from their extension, and their paths are never escaped", async () => {
    const outputs = "outputs: [{ template: t, path: \"{{'a&b'}}.html\" }, { template: t, path: a.py }]";
    const run = async (group) => (await runGroup({ "g/group.yaml": group, "g/t.mustache": "{{'<'}}" })).outputs;
    expect(await run(outputs)).toEqual({ "out/a&b.html": "&lt;", "out/a.py": "<" });
    expect(await run(`language: html\n${outputs}`)).toEqual({ "out/a&b.html": "&lt;", "out/a.py": "&lt;" });
  });

  test("need a folder", async () => {
    expect((await runGroup({}, { output: { template: "c", path: "stdout" } })).error.message).toContain(
      "must name a folder",
    );
  });
});

describe("through the command", () => {
  test("the search tries the working directory, -I, CLASSPATH and the built-in groups in turn", () => {
    const workspace = new Workspace({ "car.dbc": CAR, "json/empty.txt": "" });
    const run = () => workspace.gen("-I i -dbc car.dbc -o stdout -t json", { env: { CLASSPATH: "cp" } });
    expect(JSON.parse(run()).name).toBe("cluster");
    for (const folder of ["cp", "i", "."]) {
      workspace.write({ [`${folder}/json/renderCluster.mustache`]: folder });
      expect(run()).toBe(folder);
    }
  });

  test("partials come from -I after the group's own, and -tn picks the root", () => {
    const workspace = new Workspace({
      "car.dbc": CAR,
      "g/main.mustache": "{{> a}}{{> b}}",
      "g/a.mustache": "own ",
      "lib/a.mustache": "library ",
      "lib/b.mustache": "library",
    });
    expect(workspace.gen("-I lib -dbc car.dbc -o stdout -t g -tn main")).toBe("own library");
  });

  test("the built-in groups are listed, and a group's options are shown", () => {
    const workspace = new Workspace({
      "g/group.yaml": "about: Mine\nextends: c\noptions: { mode: { choices: [a, b], default: b, about: The way } }",
    });
    expect(workspace.gen("--list-templates")).toMatch(/^ +c +A C99[^]*^ +json +\w/m);
    expect(workspace.gen("-t g --help")).toMatch(/^g: Mine[^]*prefix[^]*mode +The way \[a\|b; default: b\]/);
  });
});

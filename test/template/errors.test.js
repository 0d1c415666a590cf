import { render, runTemplate } from "./support.js";

const inSignal = (body) => `{{#cluster.frames}}\n{{#signals}}\n  ${body}\n{{/signals}}\n{{/cluster.frames}}\n`;

test.each([
  ["name", "{{startbit}}", "unknown-name", 5, "did you mean 'startBit'?"],
  ["inherited name", "{{ownAtributes}}", "unknown-name", 5, "did you mean 'ownAttributes'?"],
  ["section name", "{{^isSinged}}{{/isSinged}}", "unknown-name", 6, "did you mean 'isSigned'?"],
  ["field", "{{frame.sise}}", "unknown-name", 5, "did you mean 'size'?"],
  ["loop name", "{{@lats}}", "unknown-name", 5, "did you mean '@last'?"],
  ["argument", "{{name | pad widht}}", "unknown-name", 16, "did you mean 'width'?"],
  [
    "key",
    '{{values | map "value" | count | range | append (segments | map "maks")}}',
    "unknown-name",
    63,
    "did you mean 'mask'?",
  ],
  ["unquoted key", "{{values | sort label}}", "unknown-name", 19, 'a key stands in quotes: sort "label"'],
  ["field of a list", "{{values.label}}", "unknown-name", 5, 'use a section, or the filter: map "label"'],
  ["filter", "{{name | snak}}", "unknown-name", 12, "did you mean 'snake'?"],
  ["partial", "{{> frame/pakc}}", "no-template", 3, "did you mean 'frame/pack'?"],
  ["filter argument", '{{length | hex "x"}}', "bad-filter", 14, "the form is: hex DIGITS?"],
  ["printed object", "{{frame}}", "bad-filter", 3, expect.stringContaining("name one of its fields: name")],
])(
  "a wrong %s gives its place, the signal, the chain of partials and the way out",
  async (_, tag, code, column, hint) => {
    const partials = { middle: "{{> frame/leaf}}\n", "frame/leaf": `\n  ${tag}\n`, "frame/pack": "" };
    const { error, outputs } = await runTemplate(inSignal("{{> middle}}"), { partials });
    expect(error).toMatchObject({ code, at: `g/frame/leaf.mustache:2:${column}`, hint });
    expect(error.notes).toEqual([
      "while rendering signal Speed of frame Engine",
      "included from g/middle.mustache:1:1",
      "included from g/renderCluster.mustache:3:3",
    ]);
    expect(outputs).toEqual({});
  },
);

test.each([
  ["a\n {{#frames | first}}\nb", "2:2", "section 'frames' is not closed"],
  ["{{#a}}\n{{#b}}\n{{/a}}", "2:1", "section 'b' is not closed"],
  ["{{#frames}}\n{{/frame}}", "2:1", "this closes 'frame'"],
  ["{{/a}}", "1:1", "no such section is open"],
  ["x {{name}\n{{id}}", "1:3", "not closed with }}"],
  ["int a[] = {{{size}}, 1};", "1:11", "not closed with }}}"],
  ["{{}}", "1:3", "a name or a value must stand here"],
  ["{{name upper}}", "1:8", "'upper' does not belong here"],
  ["{{name |}}", "1:8", "a filter's name must stand here"],
  ['{{name | append "x}}', "1:17", "no closing quote"],
  ["{{(name | upper}}", "1:11", "')' is missing"],
  ["{{../name}}", "1:3", "'../name' is no name"],
  ["{{=<%=}}", "1:1", "new delimiters must be two words"],
])("%j is malformed", async (template, place, message) => {
  const { error } = await runTemplate(template);
  expect(error).toMatchObject({
    code: "template-syntax",
    at: `g/renderCluster.mustache:${place}`,
    message: expect.stringContaining(message),
  });
});

test("a name of the cluster used at the top gets its path", async () => {
  expect((await runTemplate("{{#frames}}{{/frames}}")).error.hint).toBe("did you mean 'cluster.frames'?");
});

test("a loop name outside a list is explained", async () => {
  expect((await runTemplate("{{@index}}")).error.message).toBe("@index exists only inside a list");
});

test("unknown filters and partials are found even in a section that does not run", async () => {
  expect((await runTemplate("{{#false}}{{1 | nope}}{{/false}}")).error.code).toBe("unknown-name");
  expect((await runTemplate("{{#false}}{{> nope}}{{/false}}")).error.code).toBe("no-template");
});

test("endless recursion is stopped, and each link of the chain is told once", async () => {
  const { error } = await runTemplate(inSignal("{{> a}}"), { partials: { a: "{{> b}}", b: "x{{> a}}" } });
  expect(error).toMatchObject({ code: "recursion", at: "g/b.mustache:1:2" });
  expect(error.notes).toHaveLength(4);
});

test.each([
  ["a: b\n  b: a | upper", "recursion"],
  ["a: cluster.frames | map 'a'", "recursion"],
  ["a: nmae", "unknown-name"],
])("the faulty definition %j is shown where it is used", async (definitions, code) => {
  const { error } = await runTemplate("\n{{a}}", { group: `definitions:\n  ${definitions}` });
  expect(error).toMatchObject({ code, at: expect.stringContaining("g/renderCluster.mustache:2:") });
});

test("a partial's argument that a definition would hide is refused", async () => {
  const { error } = await runTemplate("{{> p a=2}}", { group: "definitions: { a: 1 }", partials: { p: "{{a}}" } });
  expect(error.message).toContain("the argument 'a' would have no effect");
});

test("a template's own errors are all reported, and nothing is written", async () => {
  const { diagnostics, outputs } = await runTemplate(
    inSignal('{{#length | gt 8}}{{name | append " is wide" | error}}{{/length}}'),
  );
  expect(diagnostics).toMatchObject([
    { code: "template-error", message: "Speed is wide", at: "g/renderCluster.mustache:3:21" },
    { message: "OilTemp is wide", notes: ["while rendering signal OilTemp of frame Engine"] },
  ]);
  expect(outputs).toEqual({});
});

test("a template's own warning obeys strict and allow", async () => {
  const run = async (settings) => {
    const { outputs, diagnostics } = await runTemplate('a{{"careful" | warn}}', settings);
    return [outputs.out, ...diagnostics.map(({ severity }) => severity)];
  };
  expect(await run({})).toEqual(["a", "warning"]);
  expect(await run({ strict: true })).toEqual([undefined, "error"]);
  expect(await run({ allow: ["template-warning"] })).toEqual(["a"]);
});

test("a group can choose silence on unknown names, but not on unknown filters", async () => {
  const group = "unknownNames: ignore";
  expect(await render("[{{a}}{{cluster.b.c}}{{#d}}x{{/d}}{{> e}}{{^f}}y{{/f}}]", { group })).toBe("[y]");
  expect((await runTemplate("{{a | nope}}", { group })).error.code).toBe("unknown-name");
});

test("a template that is not UTF-8 is refused at the first bad byte", async () => {
  const { error } = await runTemplate(Buffer.from("a\nb\xE4", "latin1"));
  expect(error).toMatchObject({ at: "g/renderCluster.mustache:2:2", hint: "save it as UTF-8" });
});

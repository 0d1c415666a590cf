import { inEngine, render } from "./support.js";

test.each([
  ["loop names", "{{#signals}}{{@index}}{{#@first}}F{{/@first}}{{#@last}}L{{/@last}} {{/signals}}", "0F 1 2L "],
  [
    "loop names hold for the filtered list",
    '{{#signals | where "length | lt 16" | sort "length"}}{{@index}}{{name}}{{^@last}},{{/@last}}{{/signals}}',
    "0Gear,1OilTemp",
  ],
  ["loop names reach into other sections", "{{#signals}}{{#unit}}{{@index}}{{/unit}}{{/signals}}", "01"],
  [
    "an inner list has its own",
    "{{#signals | last}}{{#2 | range}}{{#values}}{{@index}}{{/values}}{{@index}};{{/2}}{{/signals}}",
    "0120;0121;",
  ],
  ["a closing tag may repeat all", "{{#signals | first}}{{name}}{{/signals | first}}", "Speed"],
  ["a section may begin with a parenthesis", "{{#(size | add 1) | gt 4}}yes{{/size}}", "yes"],
  [
    "0, empty text, null and empty lists are false",
    '{{^0}}a{{/0}}{{^""}}b{{/""}}{{^j1939}}c{{/j1939}}{{^signalGroups}}d{{/signalGroups}}',
    "abcd",
  ],
  ["an empty field does not fall through", "{{#signals | last}}[{{comment}}{{unit}}]{{/signals}}", "[]"],
  ["a missing field falls through", "{{#signals | last}}{{id}} {{bus.name}}{{/signals}}", "256 car"],
  ["a true value keeps the dot", "{{#senders}}{{#isFd | not}}{{.}}{{/isFd}}{{/senders}}", "Motor"],
  ["items by index", "{{signals.1.name}}[{{signals.9}}]", "OilTemp[]"],
  [
    "literals",
    `{{-3}} {{0x1f}} {{2.5e3}} {{true}} [{{null}}] {{"a\\"\\t|"}} {{'\\n'}}`,
    '-3 31 2500 true [] a"\t| \\n',
  ],
  ["code is not escaped", '{{"<&>"}}', "<&>"],
  ["other delimiters", "{{=<% %>=}}{{<%#signals | first%><%name | upper%><%/signals%>}}<%={{ }}=%>", "{{SPEED}}"],
  ["a key sees the names around it", '{{signals | where "length | gt size" | count}}', "2"],
  [
    "keys may be absent",
    "[{{attributes.No}}{{options.no}}{{special.no.name}}{{#attributes}}{{No}}{{/attributes}}]",
    "[]",
  ],
])("%s", async (_, template, expected) => {
  expect(await render(inEngine(template))).toBe(expected);
});

test("a standalone partial is indented at every depth, but not its values or blank lines", async () => {
  const partials = { outer: "a\n\n\t{{> deep/inner}}\n", "deep/inner": '{{"b\\nc"}}\nd\n' };
  expect(await render("{\n  {{> outer}}\n}\n", { partials })).toBe("{\n  a\n\n  \tb\nc\n  \td\n}\n");
});

test("a comment of several lines is indented as a whole", async () => {
  const settings = { partials: { p: '  {{"a\\nb" | comment}}\n' }, group: "language: python" };
  expect(await render("  {{> p}}\n", settings)).toBe("    # a\n    # b\n");
});

test("a partial's arguments add names and leave the dot and the loop alone", async () => {
  const template = '{{#2 | range}}{{> p n=(. | add 10) mark="!" | trim}} {{/2}}.';
  expect(await render(template, { partials: { p: "{{.}}:{{n}}:{{@last}}{{mark}}\n" } })).toBe(
    "0:10:false! 1:11:true! .",
  );
});

test("a filtered partial that gives nothing leaves no line", async () => {
  expect(await render("a\n  {{> p | trim}}\nb\n", { partials: { p: "\n" } })).toBe("a\nb\n");
});

test("a partial may call itself", async () => {
  const partials = { down: "{{n}}{{#n}}{{> down n=(n | sub 1)}}{{/n}}" };
  expect(await render("[{{> down n=3}}]", { partials })).toBe("[3210]");
});

test("definitions are evaluated where they are used, and may use each other", async () => {
  const group = "definitions:\n  loud: quiet | upper\n  quiet: name | snake\n  three: 3";
  expect(await render(inEngine("{{loud}}{{#signals}} {{loud}}{{/signals}} {{three}}"), { group })).toBe(
    "ENGINE SPEED OIL_TEMP GEAR 3",
  );
});

test("-tc and -ti rename the roots", async () => {
  const settings = { cluster: "net", output: { clusterArgument: "c", infoArgument: "i" } };
  expect(await render("{{c.name}} {{i.application}}", settings)).toBe("net dbcgen");
});

test.each([
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["a byte order mark", (text) => `\uFEFF${text}`],
  ["UTF-16", (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le")],
])("files saved with %s give the same code", async (_, save) => {
  const settings = {
    partials: { p: save("{{name}} ä\n{{! c }}\n") },
    group: save("options:\n  a:\n    default: |\n      x\n      y\n"),
  };
  const template = save("{{#cluster.frames}}\n  {{> p}}\n{{/cluster.frames}}\n{{options.a}}");
  expect(await render(template, settings)).toBe("  Engine ä\n  Trip ä\nx\ny\n");
});

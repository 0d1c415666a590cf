import { inEngine, render, runTemplate } from "./support.js";

test.each([
  ["{{#isFd}}a{{else}}b{{/isFd}}", "{{^x}}"],
  ["{{#signals}}a{{else}}b{{/signals}}", "{{^x}}"],
  ["{{#isFd}}a{{^}}b{{/isFd}}", "{{^x}}"],
  ["{{#isFd}}a{{else if size}}b{{/isFd}}", "{{^x}}"],
  ["{{#if isFd}}a{{/if}}", "{{#isFd}}"],
  ["{{#unless isFd}}a{{/unless}}", "{{^isFd}}"],
  ["{{#each signals}}a{{/each}}", "{{#signals}}"],
  ["{{#with bus}}a{{/with}}", "{{#bus}}"],
  ["{{#if (gt size 8)}}a{{/if}}", "size | gt 8"],
  ["{{this.name}}", "{{.}}"],
  ["{{@key}}", "entries"],
  ["{{@root.cluster}}", "{{cluster.name}}"],
  ["{{../name}}", "frame.name"],
  ["{{~name}}", "remove the ~"],
  ["{{upper name}}", "{{name | upper}}"],
  ["{{signals.[0]}}", "{{list.0}}"],
  ["{{!-- {{name}} --}}", "{{#false}}"],
])("%s is an error with the way out, whether it runs or not", async (body, wayOut) => {
  for (const template of [inEngine(body), `{{#false}}${body}{{/false}}`, "{{#false}}{{> p}}{{/false}}"]) {
    const { error } = await runTemplate(template, { partials: { p: body } });
    expect(error).toMatchObject({ code: "template-syntax", hint: expect.stringContaining(wayOut) });
  }
});

test("a group may give such a word a meaning", async () => {
  expect(await render("{{else}}", { group: "definitions: { else: 1 }" })).toBe("1");
  expect(await render("{{> p else=2}}", { partials: { p: "{{else}}" } })).toBe("2");
});

test("a group that ignores unknown names gets a warning", async () => {
  const { diagnostics } = await runTemplate("{{#false}}{{else}}{{/false}}", { group: "unknownNames: ignore" });
  expect(diagnostics).toMatchObject([{ severity: "warning", at: "g/renderCluster.mustache:1:13" }]);
});

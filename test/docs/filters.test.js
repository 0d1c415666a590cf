import { BUILT_IN_FILTERS } from "../../src/template/filters/all.js";
import { codeIn, pageText, rowsOf } from "../support/manual.js";
import { inEngine, runTemplate } from "../template/support.js";

const rows = rowsOf(pageText("filters.md")).map(([form, , example, result]) =>
  [form, example, result].map((cell) => codeIn(cell)[0]),
);

test("filters.md has exactly the built-in filters, with their parameters", () => {
  const forms = Array.from(BUILT_IN_FILTERS, ([name, { parameters }]) => [name, ...parameters].join(" "));
  expect(rows.map(([form]) => form).sort()).toEqual(forms.sort());
});

test.each(rows)("%s: %s gives %s", async (form, example, result) => {
  expect(example).toContain(`| ${form.split(" ")[0]}`);
  const { outputs, diagnostics } = await runTemplate(inEngine(`{{${example}}}`), { group: "language: c" });
  const messages = diagnostics.map(({ severity, message }) => `${severity}: ${message}`);
  expect([...Object.values(outputs), ...messages].join("")).toBe(result);
});

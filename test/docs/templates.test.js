import { languageSchema } from "../../src/template/language/definition.js";
import { FEATURES, groupSchema } from "../../src/template/group/schema.js";
import { codeIn, follow, rowsOf, sectionOf } from "../support/manual.js";
import { needs } from "../support/tools.js";
import { Workspace } from "../support/workspace.js";

needs("lua5.4", "make")("the tutorial leads from an empty folder to a target that is proved right", () => {
  follow("tutorial.md", new Workspace());
});

test("the examples of templates.md print what it shows", () => {
  follow("templates.md");
});

test("checking.md has exactly the features that a group may leave out", () => {
  const words = rowsOf(sectionOf("checking.md", "`--verify`")).filter((row) => row.length === 2);
  expect(words.flatMap(([name]) => codeIn(name)).sort()).toEqual([...FEATURES].sort());
});

test.each([
  ["group.yaml", groupSchema],
  ["Options", groupSchema.entries.options.wrapped.value],
  ["Outputs", groupSchema.entries.outputs.wrapped.item],
  ["Languages", languageSchema],
])("the section %s has exactly the keys that are accepted", (heading, schema) => {
  const documented = rowsOf(sectionOf("templates.md", heading)).flatMap(([keys]) => codeIn(keys));
  expect(documented.sort()).toEqual(Object.keys(schema.entries).sort());
});

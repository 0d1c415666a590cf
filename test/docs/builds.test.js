import { cpSync } from "node:fs";
import { join } from "node:path";
import * as library from "../../src/index.js";
import { projectSchema } from "../../src/cli/project-schema.js";
import { codeIn, follow, rowsOf, sectionOf, tutorialDbc } from "../support/manual.js";
import { needs } from "../support/tools.js";
import { ROOT, Workspace } from "../support/workspace.js";

/** A copy rather than a link, so that the package cannot reach this project's development dependencies. */
function projectWithPackage() {
  const workspace = new Workspace({ "car.dbc": tutorialDbc() });
  for (const name of ["package.json", "cmake", "dist", "templates"]) {
    cpSync(join(ROOT, name), workspace.path(`node_modules/dbcgen/${name}`), { recursive: true });
  }
  return workspace;
}

const keysUnder = (page, ...headings) =>
  [
    ...new Set(headings.flatMap((heading) => rowsOf(sectionOf(page, heading)).flatMap(([keys]) => codeIn(keys)))),
  ].sort();

needs(
  "cmake",
  "ninja",
  "make",
  "cc",
)("the examples of builds.md do what it shows", () => {
  follow("builds.md", projectWithPackage());
});

test("the examples of library.md compile against the shipped types, and run", () => {
  const workspace = follow("library.md", projectWithPackage());
  workspace.write({
    "wrong.mts": 'import { readDbc } from "dbcgen";\n(await readDbc("a")).bus?.frames[0].signals[0].lenght;',
  });
  expect(workspace.try("tsc", "--strict --module nodenext --lib es2023 --noEmit wrong.mts").stdout).toMatch(
    /^wrong\.mts\(2,.*'length'\?\n$/,
  );
});

test("library.md has exactly the library's functions", () => {
  expect(keysUnder("library.md", "The library")).toEqual(Object.keys(library).sort());
});

test("the examples of project-file.md print what it shows", () => {
  follow("project-file.md");
});

const { buses, outputs } = projectSchema.entries;

test.each([
  [["Top level", "Bus settings", "Output settings"], projectSchema],
  [["A bus", "Bus settings"], buses.item],
  [["An output", "Output settings"], outputs.wrapped.item],
  [["Protection"], buses.item.entries.protection.wrapped.value],
])("project-file.md has exactly the keys that are accepted under %j", (headings, schema) => {
  expect(keysUnder("project-file.md", ...headings)).toEqual(Object.keys(schema.entries).sort());
});

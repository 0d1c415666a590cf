import { readFileSync } from "node:fs";
import { join } from "node:path";
import { codeIn, follow, rowsOf, sectionOf } from "../support/manual.js";
import { needs } from "../support/tools.js";
import { ROOT, Workspace } from "../support/workspace.js";

const withCar = () => new Workspace({ "car.dbc": readFileSync(join(ROOT, "samples/hello/car.dbc")) });

for (const page of ["c.md", "com.md", "restbus.md", "protection.md", "learning.md", "restbus-python.md"]) {
  needs(
    "cc",
    "make",
    "python:can,pytest",
  )(`the commands of ${page} print what it shows`, () => void follow(page, withCar()));
}

test("c.md has the options of the group", () => {
  const documented = rowsOf(sectionOf("c.md", "Options")).map(([name]) => codeIn(name)[0]);
  const declared = new Workspace().gen("-t c --help").match(/(?<=^ {2})\w+(?= )/gm);
  expect(documented).toEqual(declared);
});

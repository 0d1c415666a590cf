import { codeIn, rowsOf, sectionOf } from "../support/manual.js";
import { Workspace } from "../support/workspace.js";

test("com.md has the options that the group adds", () => {
  const optionsOf = (group) => new Workspace().gen(`-t ${group} --help`).match(/(?<=^ {2})\w+(?= )/gm);
  const inherited = optionsOf("c");
  const documented = rowsOf(sectionOf("com.md", "Options")).flatMap(([names]) => codeIn(names));
  expect(documented).toEqual(optionsOf("com").filter((name) => !inherited.includes(name)));
});

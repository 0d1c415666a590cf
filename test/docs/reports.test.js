import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { codeIn, follow, rowsOf, sectionOf } from "../support/manual.js";
import { ROOT } from "../support/workspace.js";

test("the commands print what the page shows", () => void follow("reports.md"));

test.each(["html", "csv"])("the page has every option of %s", (group) => {
  const { options } = parse(readFileSync(join(ROOT, "templates", group, "group.yaml"), "utf8"));
  expect(rowsOf(sectionOf("reports.md", group)).flatMap(([name]) => codeIn(name))).toEqual(Object.keys(options));
});

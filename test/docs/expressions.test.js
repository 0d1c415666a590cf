import { codeIn, follow, rowsOf, sectionOf } from "../support/manual.js";
import { render } from "../template/support.js";

test("the commands of expressions.md print what it shows", () => {
  follow("expressions.md");
});

test.each(rowsOf(sectionOf("expressions.md", "Building your own")).map((row) => row.flatMap(codeIn)))(
  "%s gives %s",
  async (example, result) => {
    expect(await render(`{{${example} | code}}`, { group: "language: c" })).toBe(result);
  },
);

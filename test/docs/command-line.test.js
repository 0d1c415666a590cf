import { FLAGS } from "../../src/cli/flags.js";
import { follow, rowsOf, sectionOf } from "../support/manual.js";

test("the commands print what the page shows", () => void follow("command-line.md"));

test.each([
  ["Global", "global"],
  ["Bus group", "bus"],
  ["Output group", "output"],
  ["Anywhere", undefined],
])("the table %s has exactly the flags of that place, with their marks", (heading, context) => {
  const listed = rowsOf(sectionOf("command-line.md", heading)).map(([flag, value]) => [flag, value !== ""]);
  const real = FLAGS.filter(({ contexts }) => contexts[0] === context).map((flag) => {
    const words = [
      flag.short && `\`-${flag.short}\`,`,
      `\`--${flag.long}\``,
      flag.contexts.length > 1 && "*",
      flag.isRepeatable && "+",
    ];
    return [words.filter(Boolean).join(" "), flag.value !== undefined];
  });
  expect(listed.sort()).toEqual(real.sort());
});

import { ERROR_CODES, WARNING_CODES } from "../../src/diagnostics/codes.js";
import { DOOR, errorsOf, load, read, signalLine } from "../formats/dbc/support.js";
import { codeIn, follow, rowsOf, sectionOf } from "../support/manual.js";

test("the commands print what the page shows", () => void follow("dbc.md"));

test.each([
  ["Warnings", WARNING_CODES],
  ["Errors", ERROR_CODES],
])("the table of %s has exactly the codes that exist", (heading, codes) => {
  const listed = rowsOf(sectionOf("dbc.md", heading)).flatMap(([code]) => codeIn(code));
  expect(listed.sort()).toEqual(codes.toSorted());
});

describe("the limits are the real ones", () => {
  const limitOf = (what) =>
    parseInt(
      rowsOf(sectionOf("dbc.md", "Limits"))
        .find(([name]) => name.startsWith(what))[1]
        .replace(",", ""),
    );

  test("of a file", async () => {
    const { diagnostics } = await read(Buffer.alloc(limitOf("A file") * 2 ** 20 + 1));
    expect(diagnostics[0].message).toContain(`limit of ${limitOf("A file")} MiB`);
  });

  test("of a frame", async () => {
    await load(`${DOOR}BO_ 1 F: ${limitOf("A frame")} Ctrl\n`, ["frame-size"]);
    expect(errorsOf(await read(`${DOOR}BO_ 1 F: ${limitOf("A frame") + 1} Ctrl\n`))).toEqual(["5:10 bad-number"]);
  });

  test("of nested multiplexers", async () => {
    const nested = (levels) => {
      const signals = Array.from({ length: levels + 1 }, (_, level) => signalLine(`S${level}`, `${level}|1@1+`));
      const ranges = signals.slice(1).map((_, level) => `SG_MUL_VAL_ 1 S${level + 1} S${level} 1-1;\n`);
      return `BU_: Dash\nBO_ 1 F: 8 Dash\n${signals.join("")}${ranges.join("")}`;
    };
    await load(nested(limitOf("Multiplexers")));
    expect((await read(nested(limitOf("Multiplexers") + 1))).codes).toEqual(["bad-multiplexer"]);
  });
});

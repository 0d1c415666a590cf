import iconv from "iconv-lite";
import { errorsOf, load, read } from "./dbc/support.js";

const kcd = (notes, before = "") =>
  `${before}<NetworkDefinition><Bus name="B">\n<Message id="1" name="M"><Notes>${notes}</Notes></Message></Bus></NetworkDefinition>`;

test("character references, CDATA and markup in a text are read", async () => {
  expect((await load(kcd("20 &#176;C &lt;<![CDATA[&]]> <b>hot</b>"))).frame.comment).toBe("20 °C <& hot");
});

test("prefixes do not count", async () => {
  expect((await load(kcd("a").replace(/<(\/?)/g, "<$1k:"))).frame.comment).toBe("a");
});

test("the declared encoding is followed", async () => {
  const bytes = iconv.encode(kcd("速度", '<?xml version="1.0" encoding="Shift_JIS"?>'), "shift_jis");
  expect((await load(bytes)).frame.comment).toBe("速度");
});

test.each(['"inside"', 'SYSTEM "a.dbc"'])("an entity %s is not expanded", async (definition) => {
  const { diagnostics } = await read(kcd("&e;", `<!DOCTYPE x [<!ENTITY e ${definition}>]>`));
  expect(diagnostics).toMatchObject([
    { code: "syntax", hint: expect.stringContaining("entities"), location: { line: 2 } },
  ]);
});

test("a cut-off file and a wrong end tag are errors at their places", async () => {
  expect(errorsOf(await read(kcd("a").slice(0, 60)))).toEqual(["2:26 cut-off"]);
  expect(errorsOf(await read(kcd("a").replace("</Notes>", "</Note>")))).toEqual(["2:40 syntax"]);
});

test.each([
  ["\n", 20_003, 1],
  [" ", 2, 180_000 + 1],
])("places are right far into a file whose lines end in %j", async (gap, line, column) => {
  const remarks = `<!--é-->${gap}`.repeat(20_000);
  const text = `\n${gap === " " ? "" : "\n"}${remarks}`;
  const { diagnostics } = await read(
    Buffer.from(`<NetworkDefinition><Bus name="B">${text}<Message name="M"/></Bus></NetworkDefinition>`),
  );
  expect(diagnostics).toMatchObject([{ code: "syntax", location: { line, column } }]);
});

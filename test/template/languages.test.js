// Each built-in language is judged by its own compiler or parser: awkward texts must come back as they went in.
import { needs } from "../support/tools.js";
import { Workspace } from "../support/workspace.js";
import { render, runTemplate } from "./support.js";

const TEXTS = [
  'say "hi" \'there\' """',
  "ends in \\",
  "a\nb\r\n\tc\x01" + "7",
  "*/ /* // # ??/ ??= --> ]]> <b>&amp;",
  "é€😀\u2028\u202Ex",
  "%s ${a} `b` {0} $& \\u0041 \\x",
  "class",
  "2nd",
  "self",
  "None",
  "",
  `${"word ".repeat(60)}\\\n    indented`,
];

/** Renders `line` for each text, which it knows as `value`. */
function forEachText(language, line) {
  const options = Object.fromEntries(TEXTS.map((text, index) => [`t${index}`, text]));
  return render(`{{#options | entries}}\n${line}\n{{/options}}`, { group: `language: ${language}`, options });
}

const EXPECTED = TEXTS.map((text) => `${text}\0`).join("");
const NOTES = '{{value | comment}}\n{{value | comment "doc"}}\n';
const NAME = "{{value | ident}}";

for (const [language, compiler, standard] of [
  ["c", "gcc", "-std=c99"],
  ["cpp", "g++", "-std=c++14"],
]) {
  needs(compiler)(`${language}: names, comments and strings`, async () => {
    const body = await forEachText(
      language,
      `${NOTES}{ const char *${NAME} = {{value | string}}; printf("%s%c", ${NAME}, 0); }`,
    );
    const workspace = new Workspace({
      [`a.${language}`]: `#include <stdio.h>\nint main(void) {\n${body}return 0;\n}\n`,
    });
    workspace.run(compiler, `${standard} -Wall -Wextra -Werror a.${language} -o a`);
    expect(workspace.run("./a")).toBe(EXPECTED);
  });
}

needs("rustc")("rust: names, comments and strings", async () => {
  const body = await forEachText(
    "rust",
    `{\n${NOTES}static ${NAME}: &str = {{value | string}}; print!("{}\\0", ${NAME});\n}`,
  );
  const workspace = new Workspace({ "a.rs": `#![allow(non_upper_case_globals)]\nfn main() {\n${body}}\n` });
  workspace.run("rustc", "-D warnings a.rs");
  expect(workspace.run("./a")).toBe(EXPECTED);
});

needs("python3")("python: names, comments and strings", async () => {
  const body = await forEachText("python", `${NOTES}${NAME} = {{value | string}}\nprint(${NAME}, end="\\0")`);
  expect(new Workspace({ "a.py": body }).run("python3", "-X utf8 -W error a.py")).toBe(EXPECTED);
});

test("typescript: names, comments and strings", async () => {
  const body = await forEachText(
    "typescript",
    `${NOTES}{ const ${NAME} = {{value | string}}; process.stdout.write(${NAME} + "\\0"); }`,
  );
  expect(new Workspace({ "a.mjs": body }).run(process.execPath, "a.mjs")).toBe(EXPECTED);
});

needs("python3")("csv: strings", async () => {
  const workspace = new Workspace({ "a.csv": await forEachText("csv", "{{value | string}}") });
  const read = "import csv\nfor row in csv.reader(open('a.csv', newline='')): print(row[0], end='\\0')";
  expect(workspace.run("python3", ["-X", "utf8", "-c", read])).toBe(EXPECTED);
});

test("csv: a text is never a formula", async () => {
  expect(await render('{{"=1+1" | string}},{{" @a" | string}}', { group: "language: csv" })).toBe(`"'=1+1","' @a"`);
});

needs("python3")("xml: values and comments", async () => {
  const workspace = new Workspace({
    "a.xml": `<r>${await forEachText("xml", "{{value | comment}}<t a={{value | string}}>{{value}}</t>")}</r>`,
  });
  const read = "import xml.etree.ElementTree as e\nfor t in e.parse('a.xml').getroot(): print(t.text or '', end='\\0')";
  // XML has no way to hold a control character, and its parsers drop carriage returns.
  expect(workspace.run("python3", ["-X", "utf8", "-c", read])).toBe(
    EXPECTED.replace("\x01", "\uFFFD").replace("\r", ""),
  );
});

test("html: three braces skip the escaping, and JSON still cannot end a script", async () => {
  const template = '{{"<"}} {{{"<"}}} {{&"<"}} {{{"</script>" | json}}}';
  expect(await render(template, { group: "language: html" })).toBe('&lt; < < "\\u003c/script>"');
});

test.each([
  ["c", "uint16_t int64_t float 5ull"],
  ["cpp", "std::uint16_t std::int64_t float 5ull"],
  ["rust", "u16 i64 f32 5"],
  ["python", "int int float 5"],
  ["typescript", "number bigint number 5n"],
])("%s: types by width and sign", async (language, expected) => {
  const template = '{{"u9" | type}} {{"i54" | type}} {{"f32" | type}} {{5 | literal "u64"}}';
  expect(await render(template, { group: `language: ${language}` })).toBe(expected);
});

test("a definition in place sets every part", async () => {
  const group = `language:
  reserved: [end]
  escapeReserved: "r#{}"
  digitPrefix: x
  types: { unsigned: { 16: WORD, 32: DWORD } }
  literals: { unsigned: { 16: "WORD#{}" } }
  string: { quote: "'", replace: { "'": "$$'" }, encode: { characters: "[^ -~]", as: "<{hex}>" } }
  comment: { open: "(* ", line: "   ", close: " *)" }`;
  const template = `{{"end" | ident}} {{"1a" | ident}} {{3 | type}} {{7 | literal 3}} {{"é'" | string}} {{"a\\nb" | comment}}`;
  expect(await render(template, { group })).toBe("r#end x1a WORD WORD#7 '<00e9>$'' (* a\n   b\n *)");
});

test("without a language, a filter that needs one says how to choose it", async () => {
  expect((await runTemplate('{{"a" | comment}}')).error.hint).toContain("set 'language' in group.yaml");
});

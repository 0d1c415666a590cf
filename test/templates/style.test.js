// The built-in templates leave brackets and arithmetic to expressions.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { ROOT, Workspace } from "../support/workspace.js";

const sources = (pattern) =>
  ["templates", "samples"]
    .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((file) => join(folder, file)))
    .filter((file) => pattern.test(file) && !/\breleased\b|node_modules/.test(file))
    .map((file) => [file, readFileSync(join(ROOT, file), "utf8")]);

const openBrackets = (text) => text.split("(").length - text.split(")").length;
const textsIn = (expression) => expression.match(/"[^"]*"|'[^']*'/g) ?? [];

function linesThatPlaceBrackets(template) {
  const [sections, lines] = [[], []];
  let end = 0;
  for (const { 0: tag, 1: mark, 2: body, index } of template.matchAll(/\{\{([#^/!]?)([^]*?)\}\}/g)) {
    if (sections.length > 0) sections.at(-1).open += openBrackets(template.slice(end, index));
    end = index + tag.length;
    const line = template.slice(0, index).split("\n").length;
    if (mark === "#" || mark === "^") sections.push({ open: 0, line });
    else if (mark === "/" && sections.at(-1)?.open) lines.push(sections.pop().line);
    else if (mark === "/") sections.pop();
    else if (mark === "" && body.includes("choose") && openBrackets(textsIn(body).join("")) !== 0) lines.push(line);
  }
  return lines;
}

test("no section places half of a pair of brackets", () => {
  expect(linesThatPlaceBrackets('{{#a}}({{/a}}x\n{{a | choose ")"}}')).toEqual([1, 2]);
  const faults = sources(/\.mustache$/).flatMap(([file, text]) =>
    linesThatPlaceBrackets(text).map((at) => `${file}:${at}`),
  );
  expect(faults).toEqual([]);
});

test("no definition joins arithmetic from text", () => {
  const isArithmetic = (expression) =>
    textsIn(expression).some((text) => /^"\)? ?([-+*/&^]|<<|>>|&&|\|\||[<>=!]=+|as) (?!\{)/.test(text));
  expect(isArithmetic('a | append " << " shift')).toBe(true);
  const faults = sources(/group\.yaml$/).flatMap(([file, text]) =>
    Object.entries(parse(text)?.definitions ?? {}).flatMap(([name, value]) =>
      isArithmetic(String(value)) ? `${file}: ${name}` : [],
    ),
  );
  expect(faults).toEqual([]);
});

test("an heir's signal/range spells every range of C's conditions", () => {
  const workspace = new Workspace({
    "net.dbc": `BO_ 1 F: 2 A
 SG_ Page M : 0|8@1+ (1,0) [0|0] "" A
 SG_ Level m1 : 8|8@1+ (1,0) [0|0] "" A
SG_MUL_VAL_ 1 Level Page 1-1, 4-6;`,
    "heir/group.yaml": "extends: c",
    "heir/signal/range.mustache": "IS_IN({{selector}}, {{min}}, {{max}})",
  });
  workspace.gen("-dbc net.dbc -o out -t heir");
  expect(workspace.read("out/net.h")).toContain("return IS_IN(src->page, 1, 1) || IS_IN(src->page, 4, 6);");
});

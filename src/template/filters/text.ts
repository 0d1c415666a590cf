import { reasonOf } from "../../diagnostics/system-error.js";
import { compileRegex } from "../../network/pattern.js";
import { filter, type Filters } from "../engine/filter.js";
import { Problem } from "../engine/problem.js";
import { toText } from "../engine/values.js";
import { toCase } from "../language/letter-case.js";
import { asCount, refuse } from "./arguments.js";

/** Lines up the cells that a marker separates. A line's last cell does not count towards its column's width. */
function align(text: string, marker: string): string {
  const rows = text.split("\n").map((line) => line.split(marker));
  const widths: number[] = [];
  for (const cells of rows) {
    cells.slice(0, -1).forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  }
  const lineOf = (cells: string[]): string => cells.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(" ");
  return rows.map((cells) => lineOf(cells).trimEnd()).join("\n");
}

function joined(...parts: unknown[]): string {
  let text = "";
  for (let index = 0; index < parts.length; index++) text += toText(parts[index]);
  return text;
}

const split = (text: string, separator: string): string[] =>
  text === "" || separator === "" ? [...text] : text.split(separator);

const asMark = (value: unknown): string => toText(value) || refuse("at least one character", value);

function matches(text: string, pattern: string): boolean {
  try {
    return compileRegex(pattern, { isWhole: true }).test(text);
  } catch (error) {
    throw new Problem("bad-filter", reasonOf(error));
  }
}

export const textFilters: Filters = {
  snake: filter("", (text) => toCase("snake", toText(text))),
  camel: filter("", (text) => toCase("camel", toText(text))),
  pascal: filter("", (text) => toCase("pascal", toText(text))),
  upper: filter("", (text) => toText(text).toUpperCase()),
  lower: filter("", (text) => toText(text).toLowerCase()),
  trim: filter("", (text) => toText(text).trim()),
  pad: filter("WIDTH FILL?", (text, width, fill = " ") => toText(text).padEnd(asCount(width), asMark(fill))),
  padStart: filter("WIDTH FILL?", (text, width, fill = " ") => toText(text).padStart(asCount(width), asMark(fill))),
  align: filter("MARKER?", (text, marker = "\t") => align(toText(text), asMark(marker))),
  replace: filter("OLD NEW", (text, old, replacement) =>
    toText(old) === "" ? toText(text) : toText(text).split(toText(old)).join(toText(replacement)),
  ),
  split: filter("SEPARATOR", (text, separator) => split(toText(text), toText(separator))),
  append: filter("TEXT…", joined),
  matches: filter("REGEX", (text, pattern) => matches(toText(text), toText(pattern))),
};

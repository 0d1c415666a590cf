import type { Token } from "antlr4ng";
import type { ErrorCode } from "../../diagnostics/codes.js";
import type { FileReporter } from "../../diagnostics/reporter.js";
import type { Literal } from "../database.js";
import type { Label, Name, Target } from "./dbc-file.js";
import { Lex } from "./generated/lexer-table.js";
import type * as Tree from "./generated/DbcParser.js";
import { finite, parseInteger, parseReal } from "../numbers.js";

// Parse-tree leaves to values. The generated types make every part optional; a parsed statement has them.

/** A token that the grammar takes but that makes no sense in its place. */
export class BadValue extends Error {
  constructor(
    readonly code: ErrorCode,
    readonly at: number,
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

type NumberTree = Tree.NumberContext | Tree.LimitContext | undefined;
type TokenOrNone = Token | null | undefined;

export const offsetOf = (tree: { start: Token | null } | undefined): number => tree?.start?.start ?? 0;
export const wordOf = (token: TokenOrNone): string => token?.text ?? "";
export const nameOf = (tree: Tree.NameContext | undefined): string => wordOf(tree?.start);
const spellingOf = (tree: NumberTree): string => (tree?._sign?.text ?? "") + (tree?._digits?.text ?? "");

export function textOf(token: TokenOrNone): string {
  const text = wordOf(token).slice(1, -1);
  return text.includes("\\") ? text.replaceAll('\\"', '"') : text;
}

export const placedName = (tree: Tree.NameContext | undefined): Name => ({ name: nameOf(tree), at: offsetOf(tree) });
export const namesOf = (tree: Tree.NamesContext | undefined): Name[] => tree?._items.map(placedName) ?? [];

export function realOf(tree: NumberTree): number {
  const value = parseReal(spellingOf(tree));
  if (Number.isFinite(value)) return value;
  throw new BadValue("bad-number", offsetOf(tree), `${spellingOf(tree).slice(0, 40)} is too large for a double`);
}

/** Editors round the largest double up until it overflows, and mean "no limit" by it. */
export function limitOf(tree: NumberTree): number {
  const value = parseReal(spellingOf(tree));
  if (Number.isNaN(value)) throw new BadValue("bad-number", offsetOf(tree), "a limit must be a number");
  return finite(value);
}

/** The names of the numbers that are written as -0, which are read as 0. */
export function negativeZerosOf(numbers: Readonly<Record<string, NumberTree>>): string[] | undefined {
  let names: string[] | undefined;
  for (const name in numbers) {
    const tree = numbers[name];
    if (tree?._sign?.type === Lex.MINUS && parseReal(spellingOf(tree)) === 0) (names ??= []).push(name);
  }
  return names;
}

export function integerOf(spelling: string, at: number, what: string): bigint {
  const value = parseInteger(spelling);
  if (value === undefined) throw new BadValue("bad-number", at, `${what} must be a whole number`);
  return value;
}

export function countOf(tree: NumberTree, what: string, max: number, min = 0): number {
  const spelling = spellingOf(tree);
  const value = Number(/^\d+$/.test(spelling) ? spelling : integerOf(spelling, offsetOf(tree), what));
  if (value >= min && value <= max) return value;
  throw new BadValue("bad-number", offsetOf(tree), `${what} must be between 0 and ${max}`);
}

/** Scripts that hold ids in a signed integer print the extended ones as negative numbers. */
export function idOf(tree: NumberTree): number {
  const spelling = spellingOf(tree);
  if (/^\d{1,9}$/.test(spelling)) return Number(spelling);
  if (/^\d+e\d+$/i.test(spelling)) {
    const hint = `write it in decimal, or as 0x${spelling}`;
    throw new BadValue("bad-number", offsetOf(tree), "this frame id looks hexadecimal", hint);
  }
  return countOf(tree, "a frame id", 2 ** 32 - 1, -(2 ** 31)) >>> 0;
}

export function labelsOf(tree: Tree.LabelsContext | undefined, report: FileReporter): Label[] {
  const labels: Label[] = [];
  tree?._values.forEach((number, index) => {
    const at = offsetOf(number);
    const value = parseInteger(spellingOf(number));
    if (value !== undefined) labels.push({ at, value, label: textOf(tree._texts[index]) });
    else report.warn("bad-statement", at, "a label needs a whole raw value; this one was skipped");
  });
  return labels;
}

export function literalOf(tree: Tree.ValueContext | undefined): Literal {
  if (!tree || tree._text) return { text: textOf(tree?._text), isNumber: false };
  return { text: wordOf(tree._sign) + wordOf(tree._word), isNumber: tree._word?.type === Lex.NUMBER };
}

export function targetOf(tree: Tree.TargetContext | Tree.RelationContext | undefined): Target {
  if (!tree) return { kind: "bus" };
  const name = tree._objectName ? nameOf(tree._objectName) : wordOf((tree as Tree.RelationContext)._variableName);
  if (!tree._id) return { kind: tree._kind?.type === Lex.BU_ ? "node" : "variable", name };
  return tree._objectName ? { kind: "signal", id: idOf(tree._id), name } : { kind: "frame", id: idOf(tree._id) };
}

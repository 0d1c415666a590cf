import type { Integer } from "../../codec/integer.js";
import { Problem } from "../engine/problem.js";
import type { LanguageDefinition } from "./definition.js";

export interface NumberType {
  readonly kind: "unsigned" | "signed" | "float";
  readonly length: number;
}

type ByWidth = Readonly<Record<string, string>>;

/** Listing the keys of an object is slow where they are numbers. They come in ascending order. */
const widths = new WeakMap<ByWidth, readonly number[]>();

/** The entry for the narrowest width that holds the type. */
function narrowest(table: ByWidth | undefined, length: number): string | undefined {
  if (!table) return undefined;
  if (!widths.has(table)) widths.set(table, Object.keys(table).map(Number));
  const width = widths.get(table)?.find((candidate) => candidate >= length);
  return width === undefined ? undefined : table[width];
}

export function typeName({ types }: LanguageDefinition, { kind, length }: NumberType): string {
  const name = narrowest(types?.[kind], length);
  if (name !== undefined) return name;
  const hint = "set 'language' in group.yaml, or add to its 'types'";
  throw new Problem("bad-filter", `the output's language has no ${kind} type of ${length} bits`, hint);
}

/** The shortest text that reads back as the same double, and cannot be taken for an integer. */
export function realText(value: Integer): string {
  const text = String(Number(value));
  return /^-?\d+$/.test(text) ? `${text}.0` : text;
}

export function numberLiteral({ literals }: LanguageDefinition, value: Integer, { kind, length }: NumberType): string {
  const spell = (text: string): string => narrowest(literals?.[kind], length)?.replaceAll("{}", text) ?? text;
  if (kind === "float") return spell(realText(value));
  if (typeof value === "number" && Math.abs(value) < 2 ** 31) return spell(String(value));
  // Where a minus is an operator, the lowest integer has no literal of its own type.
  const whole = BigInt(value);
  return literals?.lowest !== undefined && (whole === -(2n ** 31n) || whole === -(2n ** 63n))
    ? literals.lowest.replaceAll("{}", spell(String(whole + 1n)))
    : spell(String(whole));
}

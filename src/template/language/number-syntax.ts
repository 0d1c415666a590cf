import type { NumberType } from "../../codec/expression.js";
import type { Integer } from "../../codec/integer.js";
import { Problem } from "../engine/problem.js";
import type { LanguageDefinition } from "./definition.js";

type ByWidth<T> = Readonly<Record<string, T>>;

/** For each length, the entry of the narrowest width that holds it. */
const byLength = new WeakMap<object, unknown[]>();

export function narrowest<T>(table: ByWidth<T> | undefined, length: number): T | undefined {
  if (!table) return undefined;
  let known = byLength.get(table);
  if (!known) byLength.set(table, (known = []));
  // Keys that are numbers come in ascending order.
  return (known[length] ??= Object.entries(table).find(([width]) => Number(width) >= length)?.[1]) as T | undefined;
}

export const findTypeName = ({ types }: LanguageDefinition, { kind, length }: NumberType): string | undefined =>
  narrowest(types?.[kind], length);

export function typeName(definition: LanguageDefinition, { kind, length }: NumberType): string {
  const name = findTypeName(definition, { kind, length });
  if (name !== undefined) return name;
  const hint = "set 'language' in group.yaml, or add to its 'types'";
  throw new Problem("bad-filter", `the output's language has no ${kind} type of ${length} bits`, hint);
}

/** The shortest text that reads back as the same double, and cannot be taken for an integer. */
function realText(value: Integer): string {
  const text = String(Number(value));
  return /^-?\d+$/.test(text) ? `${text}.0` : text;
}

function spelt(form: string, digits: string): string {
  // Most forms only add a suffix, and replacing is slow.
  return form.lastIndexOf("{}") === 0 ? digits + form.slice(2) : form.replaceAll("{}", digits);
}

export const withSuffix = ({ literals }: LanguageDefinition, digits: string, { kind, length }: NumberType): string =>
  spelt(narrowest(literals?.[kind], length) ?? "{}", digits);

export function numberLiteral({ literals }: LanguageDefinition, value: Integer, { kind, length }: NumberType): string {
  const form = narrowest(literals?.[kind], length) ?? "{}";
  // Compilers warn of a literal that is too small for its type.
  if (kind === "float") return spelt(form, realText(length <= 32 && Math.fround(Number(value)) === 0 ? 0 : value));
  if (typeof value === "number" && Math.abs(value) < 2 ** 31) return spelt(form, String(value));
  // Where a minus is an operator, the lowest integer has no literal of its own type.
  const whole = BigInt(value);
  return literals?.lowest !== undefined && (whole === -(2n ** 31n) || whole === -(2n ** 63n))
    ? literals.lowest.replaceAll("{}", spelt(form, String(whole + 1n)))
    : spelt(form, String(whole));
}

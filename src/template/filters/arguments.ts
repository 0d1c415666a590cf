import type { Integer } from "../../codec/integer.js";
import { Problem } from "../engine/problem.js";
import { describe } from "../engine/values.js";

export function refuse(wanted: string, value: unknown): never {
  throw new Problem("bad-filter", `${wanted} is needed, not ${describe(value)}`);
}

export const isNumeric = (value: unknown): value is Integer => typeof value === "number" || typeof value === "bigint";

export const isWhole = (value: unknown): value is Integer => typeof value === "bigint" || Number.isInteger(value);

export const asNumber = (value: unknown): Integer => (isNumeric(value) ? value : refuse("a number", value));

export const asWhole = (value: unknown): bigint => (isWhole(value) ? BigInt(value) : refuse("a whole number", value));

/** A width, a count or a shift; the bound keeps a slip from filling the memory. */
export function asCount(value: unknown, max = 100_000): number {
  return isWhole(value) && value >= 0 && value <= max
    ? Number(value)
    : refuse(`a whole number from 0 to ${max}`, value);
}

/** An absent value counts as an empty list. */
export function asList(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : value === null ? [] : refuse("a list", value);
}

export function asChoice<const T extends string>(value: unknown, choices: readonly T[]): T {
  return choices.includes(value as T)
    ? (value as T)
    : refuse(`one of ${choices.map((choice) => `"${choice}"`).join(", ")}`, value);
}

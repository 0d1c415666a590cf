import type { Details } from "../../diagnostics/diagnostic.js";
import { decimalOf } from "./decimal.js";

// What templates see. Java prints and formats its kinds of number differently, so they are kept apart:
// a number is an int, a bigint is a long, and a double is wrapped. Arrays and Maps stand for themselves.

export class JavaDouble {
  #text: string | undefined;

  constructor(readonly value: number) {}

  toString(): string {
    return (this.#text ??= doubleText(this.value));
  }
}

function doubleText(value: number): string {
  const size = Math.abs(value);
  if (!Number.isFinite(value)) return String(value);
  if (size === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  if (size >= 1e-3 && size < 1e7) return Number.isInteger(value) ? `${value}.0` : String(value);
  const { digits, exponent } = decimalOf(size);
  // With at least two digits, Java takes the nearest two: the smallest double is 4.9E-324, not 5.0E-324.
  if (digits.length === 1) return value.toExponential(1).replace(/e\+?/, "E");
  return `${value < 0 ? "-" : ""}${digits.charAt(0)}.${digits.slice(1)}E${exponent}`;
}

export const isInt = (value: number | bigint): boolean => value >= -(2 ** 31) && value < 2 ** 31;

/** Java's cast: towards zero, and no further than a long reaches. */
export function toLong(value: number): bigint {
  if (Number.isNaN(value)) return 0n;
  return value >= 2 ** 63 ? 2n ** 63n - 1n : BigInt(Math.trunc(Math.max(value, -(2 ** 63))));
}

/** Java's trim: everything up to the blank is white space, and nothing above it. */
export function trimmed(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && text.charCodeAt(start) <= 32) start++;
  while (start < end && text.charCodeAt(end - 1) <= 32) end--;
  return text.slice(start, end);
}

export const PRINTED = Symbol("printed form");

/** An object of the model. Its own properties are its fields. */
export interface View {
  readonly [field: string]: unknown;
  /** By default it prints as its name. */
  readonly [PRINTED]?: string;
}

/** Looks like a map, but each look-up runs an action. That may throw a `Fault`, which gets the template's position. */
export class Command {
  constructor(
    readonly run: (key: string, position: () => Details) => unknown,
    readonly keys: () => string[] = () => [],
  ) {}

  [Symbol.iterator](): Iterator<string> {
    return this.keys()[Symbol.iterator]();
  }
}

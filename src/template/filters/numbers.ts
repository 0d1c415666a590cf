import { exact, type Integer } from "../../codec/integer.js";
import { type Filter, filter, type Filters } from "../engine/filter.js";
import { Problem } from "../engine/problem.js";
import { asCount, asNumber, asWhole, isNumeric, isWhole, refuse } from "./arguments.js";

const nonZero = (divisor: bigint): bigint => (divisor === 0n ? refuse("a divisor", 0) : divisor);

const whole = (operate: (a: bigint, b: bigint) => bigint): Filter =>
  filter("N", (a, b) => exact(operate(asWhole(a), asWhole(b))));

type Arithmetic = (a: unknown, b: unknown) => Integer;

/** Exact for whole numbers, and in doubles for all others. */
const mixed =
  (operate: (a: bigint, b: bigint) => bigint, real: (a: number, b: number) => number): Arithmetic =>
  (a, b) => {
    const result = real(Number(asNumber(a)), Number(asNumber(b)));
    const isExact = typeof a === "number" && typeof b === "number" && Number.isSafeInteger(result);
    return isExact || !isWhole(a) || !isWhole(b) ? result + 0 : exact(operate(BigInt(a), BigInt(b)));
  };

export const add = mixed(
  (a, b) => a + b,
  (a, b) => a + b,
);
const subtract = mixed(
  (a, b) => a - b,
  (a, b) => a - b,
);
const multiply = mixed(
  (a, b) => a * b,
  (a, b) => a * b,
);

function wholeQuotient(a: unknown, b: unknown): Integer {
  const real = [a, b].find((value) => isNumeric(value) && !isWhole(value));
  if (real === undefined) return exact(asWhole(a) / nonZero(asWhole(b)));
  throw new Problem("bad-filter", `a whole number is needed, not ${real}`, "the filter 'divide' keeps the fraction");
}

/** Fewer than a double has, since subtracting an offset moves the noise of the last digits up. */
const TIDY_DIGITS = 12;

function tidy(value: unknown, digits: unknown = TIDY_DIGITS): Integer {
  const count = asCount(digits, 17) || refuse("at least one digit", digits);
  return isWhole(value) ? value : Number(Number(asNumber(value)).toPrecision(count));
}

function digitsOf(value: unknown, base: number, width: unknown = 0): string {
  const number = Number.isSafeInteger(value) ? (value as number) : asWhole(value);
  const digits = (number < 0 ? -number : number).toString(base).toUpperCase().padStart(asCount(width), "0");
  return number < 0 ? `-${digits}` : digits;
}

/** `toFixed` alone would lose digits past 2^53, and turn to an exponent at 1e21. */
function withDecimals(value: Integer, count: number): string {
  return isWhole(value) ? BigInt(value) + (0).toFixed(count).slice(1) : Number(value).toFixed(count);
}

export const numberFilters: Filters = {
  hex: filter("DIGITS?", (value, width) => digitsOf(value, 16, width)),
  binary: filter("DIGITS?", (value, width) => digitsOf(value, 2, width)),
  decimals: filter("N", (value, count) => withDecimals(asNumber(value), asCount(count, 100))),
  abs: filter("", (value) => {
    const number = asNumber(value);
    return number < 0 ? -number : number;
  }),
  tidy: filter("DIGITS?", tidy),
  add: filter("N", add),
  sub: filter("N", subtract),
  mul: filter("N", multiply),
  divide: filter("N", (a, b) => Number(asNumber(a)) / (Number(asNumber(b)) || refuse("a divisor", b))),
  div: filter("N", wholeQuotient),
  mod: whole((a, b) => a % nonZero(b)),
  shl: whole((a, b) => a << BigInt(asCount(b))),
  shr: whole((a, b) => a >> BigInt(asCount(b))),
  bitAnd: whole((a, b) => a & b),
  bitOr: whole((a, b) => a | b),
};

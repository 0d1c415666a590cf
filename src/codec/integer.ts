/** A whole number: a `number` where that is exact, a `bigint` past 2^53. */
export type Integer = number | bigint;

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

export const exact = (value: bigint): Integer => (value >= -SAFE && value <= SAFE ? Number(value) : value);

export const ones = (length: number): bigint => (1n << BigInt(length)) - 1n;

export const clamp = (value: bigint, min: bigint, max: bigint): bigint =>
  value < min ? min : value > max ? max : value;

export const compare = (a: Integer, b: Integer): number => (a < b ? -1 : a > b ? 1 : 0);

export interface Range {
  readonly min: bigint;
  readonly max: bigint;
}

export function rangeOfBits(length: number, isSigned: boolean): Range {
  return isSigned ? { min: -ones(length - 1) - 1n, max: ones(length - 1) } : { min: 0n, max: ones(length) };
}

/** Editors store raw values by their bit pattern, as 255 for -1 or -1 for 255. Undefined if it is neither. */
export function rawOfPattern(value: bigint, length: number, isSigned: boolean): bigint | undefined {
  if (value < rangeOfBits(length, true).min || value > ones(length)) return undefined;
  return isSigned ? BigInt.asIntN(length, value) : BigInt.asUintN(length, value);
}

/** Bits in the smallest machine integer that holds `length` bits. */
export const storageWidth = (length: number): number => (length <= 8 ? 8 : length <= 16 ? 16 : length <= 32 ? 32 : 64);

/** Rounds to the nearest, and halves away from zero. */
export function divideRounded(dividend: bigint, divisor: bigint): bigint {
  return (dividend + (dividend < 0n ? -divisor : divisor) / 2n) / divisor;
}

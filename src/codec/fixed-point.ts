import { compare, divideRounded, exact, type Integer, type Range, rangeOfBits } from "./integer.js";
import type { Limits } from "./limits.js";

/** A scaling in integers: `physical * 10^decimals = raw * factor + offset`. */
export interface FixedPoint {
  readonly decimals: number;
  readonly factor: Integer;
  readonly offset: Integer;
  /** Bits of the signed integer that holds every step of both conversions: 32 or 64. */
  readonly width: number;
  /** The least and the greatest result, and the raw values that give them. */
  readonly min: Integer;
  readonly max: Integer;
  readonly rawAtMin: Integer;
  readonly rawAtMax: Integer;
  /** The physical limits in this scale; null where the integer type allows no value beyond. */
  readonly low: Integer | null;
  readonly high: Integer | null;
  /** False if 64 bits were too few for all the decimals, and factor and offset were rounded. */
  readonly isExact: boolean;
}

interface Decimal {
  readonly digits: bigint;
  readonly decimals: number;
}

/** The shortest decimal that gives this double, which is what the file said. */
function decimalOf(value: number): Decimal {
  const [mantissa = "", exponent] = value.toExponential().split("e");
  const [whole = "", fraction = ""] = mantissa.split(".");
  return { digits: BigInt(whole + fraction), decimals: fraction.length - Number(exponent) };
}

function withDecimals({ digits, decimals }: Decimal, wanted: number): bigint {
  const power = 10n ** BigInt(Math.abs(wanted - decimals));
  return wanted >= decimals ? digits * power : divideRounded(digits, power);
}

const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);

/** Rounds towards the inside of the range, which is up (1) for the low limit and down (-1) for the high one. */
function scaledLimit(limit: number | null, inwards: 1 | -1, decimals: number, width: number): Integer | null {
  if (limit === null) return null;
  const decimal = decimalOf(limit);
  const nearest = withDecimals(decimal, decimals);
  const finest = Math.max(decimals, decimal.decimals);
  const side = compare(withDecimals(decimal, finest), withDecimals({ digits: nearest, decimals }, finest));
  const scaled = side === inwards ? nearest + BigInt(inwards) : nearest;
  return magnitude(scaled) < rangeOfBits(width, true).max ? exact(scaled) : null;
}

/** A rounded factor keeps at least seven digits, as many as a float has. */
const LEAST_ROUNDED_FACTOR = 1_000_000n;

/** Null if no 64-bit integer holds the physical values. */
export function fixedPointOf(
  factorValue: number,
  offsetValue: number,
  raw: Range,
  limits?: Limits | null,
): FixedPoint | null {
  const [exactFactor, exactOffset] = [decimalOf(factorValue), decimalOf(offsetValue)];
  const needed = Math.max(0, exactFactor.decimals, exactOffset.decimals);
  for (let decimals = needed; decimals >= 0; decimals--) {
    const factor = withDecimals(exactFactor, decimals);
    const offset = withDecimals(exactOffset, decimals);
    if (decimals < exactFactor.decimals && magnitude(factor) < LEAST_ROUNDED_FACTOR) return null;
    const [rawAtMin, rawAtMax] = factor < 0n ? [raw.max, raw.min] : [raw.min, raw.max];
    const [min, max] = [rawAtMin * factor + offset, rawAtMax * factor + offset];
    const half = magnitude(factor) / 2n;
    const steps = [raw.min, raw.max, factor, offset, min, max, rawAtMin * factor - half, rawAtMax * factor + half];
    const width = [32, 64].find((bits) => {
      const range = rangeOfBits(bits, true);
      return steps.every((step) => step >= range.min && step <= range.max);
    });
    if (width === undefined) continue;
    return {
      decimals,
      factor: exact(factor),
      offset: exact(offset),
      width,
      min: exact(min),
      max: exact(max),
      rawAtMin: exact(rawAtMin),
      rawAtMax: exact(rawAtMax),
      low: scaledLimit(limits?.low ?? null, 1, decimals, width),
      high: scaledLimit(limits?.high ?? null, -1, decimals, width),
      isExact: decimals === needed,
    };
  }
  return null;
}

import { clamp, compare, exact, type Integer, type Range } from "./integer.js";

export interface Scaling {
  readonly factor: number;
  readonly offset: number;
  readonly min: number;
  readonly max: number;
}

/** Raw values in a row that lie outside the limits but have labels, such as "not available". */
export interface LabelledRange {
  readonly min: Integer;
  readonly max: Integer;
  /** The physical values that round to them. */
  readonly low: number;
  readonly high: number;
}

/** The DBC's min and max, ready to test against. A bound that no raw value can break is null. */
export interface Limits {
  /** Raw, whatever the sign of the factor. */
  readonly min: Integer | null;
  readonly max: Integer | null;
  readonly hasMin: boolean;
  readonly hasMax: boolean;
  /** No raw value is within the limits. */
  readonly isEmpty: boolean;
  /** Physical values outside these are out of range even after rounding. */
  readonly low: number | null;
  readonly high: number | null;
  /** A frame's range check lets these pass too. */
  readonly labelled: readonly LabelledRange[];
}

export const FLOAT_MAX = 3.4028234663852886e38;

/** Editors print no fewer digits, unless the rest are zeros. */
const LEAST_PRINTED_DIGITS = 6;

const digitsOf = (value: number): number =>
  Math.abs(value)
    .toExponential()
    .replace(/\.|e.*/g, "").length;

/** Whether `printed` is what `value` becomes in print, as 4.29497E+009 is for 2^32 - 1. */
function isPrintOf(printed: number, value: number): boolean {
  const digits = Math.max(LEAST_PRINTED_DIGITS, Math.min(15, digitsOf(printed)));
  const isCutShort = Math.abs(value) >= 1e15 && Math.abs(printed / value - 1) < 1e-14;
  return isCutShort || value.toPrecision(digits) === printed.toPrecision(digits);
}

const hasLimits = ({ factor, min, max }: Scaling): boolean => factor !== 0 && (min !== 0 || max !== 0);

const physicalOf = ({ factor, offset }: Scaling, raw: Integer): number => Number(raw) * factor + offset;

const stepsOf = ({ factor, offset }: Scaling, physical: number): number =>
  Math.max(-1e300, Math.min(1e300, (physical - offset) / factor));

/** The limit at the lowest raw value, then that at the highest. */
function limitsByRaw(scaling: Scaling): [number, number] {
  const { min, max } = scaling;
  return stepsOf(scaling, min) <= stepsOf(scaling, max) ? [min, max] : [max, min];
}

const rounded = (steps: number): bigint => BigInt(Math.sign(steps) * Math.round(Math.abs(steps)));

/** The raw value that a limit encodes to. `outwards` is -1 for the lower one and 1 for the upper. */
function rawBound(scaling: Scaling, limit: number, outwards: 1 | -1, end: bigint): bigint {
  if (isPrintOf(limit, physicalOf(scaling, end))) return end;
  const steps = stepsOf(scaling, limit);
  const [factor, offset] = [Math.fround(scaling.factor), Math.fround(scaling.offset)];
  const inFloats = Math.fround(Math.fround(Math.fround(limit) - offset) / factor);
  // Midway between two raw values, code that computes in floats or in decimals may round the other way.
  const ways = [steps, Number(steps.toPrecision(15)), Math.abs(inFloats - steps) < 0.01 ? inFloats : steps];
  return rounded(outwards * Math.max(...ways.map((way) => outwards * way)));
}

function physicalBounds(values: readonly number[], margin: number): Pick<Limits, "low" | "high"> {
  const orNull = (bound: number): number | null => (Math.abs(bound) < FLOAT_MAX ? bound : null);
  return { low: orNull(Math.min(...values) - margin), high: orNull(Math.max(...values) + margin) };
}

export function labelledRanges(scaling: Scaling, raws: bigint[], margin: number): LabelledRange[] {
  const runs: { min: bigint; max: bigint }[] = [];
  for (const raw of raws.sort(compare)) {
    const last = runs.at(-1);
    if (last && margin > 0 && last.max + 1n === raw) last.max = raw;
    else runs.push({ min: raw, max: raw });
  }
  return runs.flatMap(({ min, max }) => {
    const ends = [physicalOf(scaling, min), physicalOf(scaling, max)];
    const [low, high] = [Math.min(...ends) - margin, Math.max(...ends) + margin];
    return Number.isFinite(low) && Number.isFinite(high) ? { min: exact(min), max: exact(max), low, high } : [];
  });
}

const rawLimits = (min: Integer | null, max: Integer | null): Pick<Limits, "min" | "max" | "hasMin" | "hasMax"> => ({
  min,
  max,
  hasMin: min !== null,
  hasMax: max !== null,
});

export function integerLimits(scaling: Scaling, bits: Range, labels: Iterable<bigint> = []): Limits | null {
  if (!hasLimits(scaling)) return null;
  const [first, last] = limitsByRaw(scaling);
  const [min, max] = [rawBound(scaling, first, -1, bits.min), rawBound(scaling, last, 1, bits.max)];
  const isEmpty = min > bits.max || max < bits.min;
  const margin = Math.abs(scaling.factor) / 2;
  // Within the half step that is added anyway, the file's own number stands.
  const ends = (isEmpty ? [] : [min, max])
    .map((raw) => physicalOf(scaling, clamp(raw, bits.min, bits.max)))
    .filter((end) => Math.abs(end - first) >= 0.999 * margin && Math.abs(end - last) >= 0.999 * margin);
  const outside = [...labels].filter((raw) => raw < min || raw > max);
  return {
    ...rawLimits(!isEmpty && min > bits.min ? exact(min) : null, !isEmpty && max < bits.max ? exact(max) : null),
    isEmpty,
    ...physicalBounds([first, last, ...ends], margin),
    labelled: labelledRanges(scaling, outside, margin),
  };
}

export function floatLimits(scaling: Scaling, length: number, labels: Iterable<bigint> = []): Limits | null {
  if (!hasLimits(scaling)) return null;
  const [min = null, max = null] = limitsByRaw(scaling).map((limit) => {
    const steps = stepsOf(scaling, limit);
    if (length === 64) return Math.abs(steps) >= 1e300 ? null : steps;
    return Math.abs(steps) >= FLOAT_MAX || isPrintOf(Math.abs(steps), FLOAT_MAX) ? null : Math.fround(steps);
  });
  const held = Array.from(labels, (raw) => (length === 32 ? BigInt(Math.fround(Number(raw))) : raw));
  const outside = held.filter((raw) => raw < (min ?? -Infinity) || raw > (max ?? Infinity));
  return {
    ...rawLimits(min, max),
    isEmpty: false,
    low: null,
    high: null,
    labelled: labelledRanges(scaling, outside, 0),
  };
}

/** Whether the factor may be the rounded or cut print of the one with which `raw` gives `limit`. */
function isRoundedFactor({ factor, offset }: Scaling, limit: number, raw: bigint): boolean {
  const isExact = Math.fround(factor) === factor || digitsOf(factor) < 3;
  const lastDigit = 10 ** (Math.floor(Math.log10(Math.abs(factor))) - digitsOf(factor) + 1);
  return !isExact && Math.abs((limit - offset) / Number(raw) - factor) < lastDigit;
}

/** Whether a limit lies beyond what the bits can hold, by more than rounding explains. */
export function hasUnreachableLimit(scaling: Scaling, bits: Range): boolean {
  if (!hasLimits(scaling)) return false;
  const [first, last] = limitsByRaw(scaling);
  const isBeyond = (limit: number, outwards: 1 | -1, end: bigint): boolean =>
    outwards * (stepsOf(scaling, limit) - Number(end)) > 0.501 &&
    !isPrintOf(limit, physicalOf(scaling, end)) &&
    !isRoundedFactor(scaling, limit, end);
  return isBeyond(first, -1, bits.min) || isBeyond(last, 1, bits.max);
}

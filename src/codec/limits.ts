import { exact, type Integer, type Range } from "./integer.js";

export interface Scaling {
  readonly factor: number;
  readonly offset: number;
  readonly min: number;
  readonly max: number;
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
}

export const FLOAT_MAX = 3.4028234663852886e38;

/**
 * Files round their factors, and print limits with 15 digits: a raw value that misses by no more is inside.
 * Where 15 digits still tell raw values apart, the next one is always outside.
 */
function slack(steps: number): number {
  const misprint = Math.abs(steps) * 1e-14;
  return 1e-3 + (Math.abs(steps) < 1e15 ? Math.min(misprint, 0.45) : misprint);
}

const hasLimits = ({ factor, min, max }: Scaling): boolean => factor !== 0 && (min !== 0 || max !== 0);

function rawBounds({ factor, offset, min, max }: Scaling): [number, number] {
  const finite = (steps: number): number => Math.max(-1e300, Math.min(1e300, steps));
  const [a, b] = [finite((min - offset) / factor), finite((max - offset) / factor)];
  return a <= b ? [a, b] : [b, a];
}

function limitsFrom(scaling: Scaling, min: Integer | null, max: Integer | null, margin: number): Limits {
  const orNull = (bound: number): number | null => (Math.abs(bound) < FLOAT_MAX ? bound : null);
  const low = orNull(Math.min(scaling.min, scaling.max) - margin);
  const high = orNull(Math.max(scaling.min, scaling.max) + margin);
  return { min, max, hasMin: min !== null, hasMax: max !== null, isEmpty: false, low, high };
}

export function integerLimits(scaling: Scaling, bits: Range): Limits | null {
  if (!hasLimits(scaling)) return null;
  const [lowSteps, highSteps] = rawBounds(scaling);
  const min = BigInt(Math.ceil(lowSteps - slack(lowSteps)));
  const max = BigInt(Math.floor(highSteps + slack(highSteps)));
  const margin = Math.abs(scaling.factor) / 2;
  if (min > max || min > bits.max || max < bits.min)
    return { ...limitsFrom(scaling, null, null, margin), isEmpty: true };
  return limitsFrom(scaling, min > bits.min ? exact(min) : null, max < bits.max ? exact(max) : null, margin);
}

export function floatLimits(scaling: Scaling, length: number): Limits | null {
  if (!hasLimits(scaling)) return null;
  const [min = null, max = null] = rawBounds(scaling).map((bound) =>
    Math.abs(bound) >= (length === 32 ? FLOAT_MAX : 1e300) ? null : length === 32 ? Math.fround(bound) : bound,
  );
  return { ...limitsFrom(scaling, min, max, 0), low: null, high: null };
}

/** Whether a limit lies more than half a step beyond what the bits can hold. */
export function hasUnreachableLimit(scaling: Scaling, bits: Range): boolean {
  if (!hasLimits(scaling)) return false;
  const [low, high] = rawBounds(scaling);
  return low + slack(low) + 0.5 < Number(bits.min) || high - slack(high) - 0.5 > Number(bits.max);
}

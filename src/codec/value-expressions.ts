import { type Bits, typeOf } from "./bit-expressions.js";
import {
  binary,
  joined,
  literal,
  type NumberType,
  operand,
  operation,
  type Tree,
  type TreeType,
  truth,
} from "./expression.js";
import type { FixedPoint } from "./fixed-point.js";
import type { IndicatorRanges } from "./indicators.js";
import { compare, exact, type Integer } from "./integer.js";
import type { LabelledRange, Limits } from "./limits.js";
import { negated } from "./negation.js";

export interface ScaledBits extends Bits {
  readonly factor: number;
  readonly divisor: number;
  readonly offset: number;
  readonly rawMin: Integer;
  readonly rawMax: Integer;
  readonly limits: Limits | null;
}

/** Null stands for no bound. */
type Bounds = readonly [low: Integer | null, high: Integer | null];

/** What a range check lets pass; null where there is nothing to test. */
export interface RangeTrees {
  readonly within: Tree | null;
  readonly labelled: Tree | null;
}

export function scaled(signal: ScaledBits): Tree {
  const { factor, offset, length } = signal;
  const real = operation("toReal", [operand(signal)], { type: "real", from: typeOf(signal), length });
  const product = binary("mul", real, literal(factor, "real"));
  // Adding 0 turns the -0 that a negative factor makes of 0 into 0.
  if (offset === 0 && factor <= 0) return operation("add", [product, literal(0, "real")]);
  return binary("add", product, literal(offset, "real"));
}

export const unscaled = (signal: ScaledBits): Tree =>
  binary("div", binary("sub", operand(signal), literal(signal.offset, "real")), literal(signal.divisor, "real"));

function boundsTest(value: Tree, [low, high]: Bounds, type: TreeType): Tree | null {
  if (low === null) return high === null ? null : binary("le", value, literal(high, type));
  if (high === null) return binary("ge", value, literal(low, type));
  // Compilers warn of testing reals for equality.
  if (low === high && type !== "real" && type.kind !== "float") return binary("eq", value, literal(low, type));
  return operation("between", [value, literal(low, type), literal(high, type)]);
}

function anyOf(value: Tree, ranges: readonly Bounds[], type: TreeType): Tree | null {
  const tests = ranges.map((bounds) => boundsTest(value, bounds, type) ?? truth(true));
  return tests.length > 0 ? joined("or", tests) : null;
}

/** Without the bounds that no value of the type can break, which compilers call pointless. */
function boundsIn({ kind }: NumberType, width: number, [low, high]: readonly [Integer, Integer]): Bounds {
  if (kind === "float" || low === high) return [low, high];
  const size = 1n << BigInt(kind === "signed" ? width - 1 : width);
  return [low > (kind === "signed" ? -size : 0n) ? low : null, high < size - 1n ? high : null];
}

/** For a raw value in the narrowest machine type that holds the signal, so `within` also tests that it fits. */
export function rawRange(signal: ScaledBits): RangeTrees {
  const { limits, width } = signal;
  const [value, type] = [operand(signal), typeOf(signal)];
  const labelled = (limits?.labelled ?? []).map(({ min, max }) => boundsIn(type, width, [min, max]));
  const own: Bounds = signal.isFloat
    ? [limits?.min ?? null, limits?.max ?? null]
    : boundsIn(type, width, [limits?.min ?? signal.rawMin, limits?.max ?? signal.rawMax]);
  return {
    within: limits?.isEmpty ? truth(false) : boundsTest(value, own, type),
    labelled: anyOf(value, labelled, type),
  };
}

function rangeOf(signal: Bits, own: Bounds, labelled: readonly Bounds[], type: TreeType): RangeTrees {
  const within = boundsTest(operand(signal), own, type);
  return { within, labelled: within && anyOf(operand(signal), labelled, type) };
}

/** For a physical value before it is rounded and saturated. */
export function physicalRange(signal: ScaledBits): RangeTrees {
  const { low = null, high = null, labelled = [] } = signal.limits ?? {};
  const bounds = labelled.map((range): Bounds => [range.low, range.high]);
  return rangeOf(signal, [low, high], bounds, "real");
}

const fixedTypeOf = ({ width }: FixedPoint): NumberType => ({ kind: "signed", length: width });

const fixedOf = ({ factor, offset }: FixedPoint, raw: Integer): bigint => BigInt(raw) * BigInt(factor) + BigInt(offset);

/** The values in the scale of `fixed` that round to those of the range. */
function fixedBounds(fixed: FixedPoint, { min, max }: LabelledRange): Bounds {
  const halfStep = BigInt(fixed.factor < 0 ? -fixed.factor : fixed.factor) / 2n;
  const [least = 0n, greatest = 0n] = [fixedOf(fixed, min), fixedOf(fixed, max)].sort(compare);
  return boundsIn(fixedTypeOf(fixed), fixed.width, [exact(least - halfStep), exact(greatest + halfStep)]);
}

export function fixedRange(signal: ScaledBits, fixed: FixedPoint): RangeTrees {
  const bounds = (signal.limits?.labelled ?? []).map((range) => fixedBounds(fixed, range));
  return rangeOf(signal, [fixed.low, fixed.high], bounds, fixedTypeOf(fixed));
}

const rawBounds = (signal: Bits, { min, max }: LabelledRange): Bounds =>
  boundsIn(typeOf(signal), signal.width, [min, max]);

export const rawTest = (signal: Bits, range: LabelledRange): Tree =>
  boundsTest(operand(signal), rawBounds(signal, range), typeOf(signal)) ?? truth(true);

/** The value, but `end` for one beyond that and in none of the `spared` bounds. */
function saturated(signal: Bits, isRising: boolean, end: Integer, spared: readonly Bounds[], type: TreeType): Tree {
  const value = operand(signal);
  const isBeyond = binary(isRising ? "gt" : "lt", value, literal(end, type));
  const isSpared = anyOf(value, spared, type);
  const test = isSpared ? binary("and", isBeyond, negated(isSpared)) : isBeyond;
  return operation("choose", [test, literal(end, type), value]);
}

export function validRaw(signal: ScaledBits, { maxValid, intended }: IndicatorRanges): Tree {
  // A test that holds for no value of the type would draw a compiler's warning.
  const highest = 2 ** signal.width - 1;
  if (intended.some(({ min, max }) => min === Number(maxValid) + 1 && max === highest)) return operand(signal);
  const spared = intended.map((range) => rawBounds(signal, range));
  return saturated(signal, true, maxValid, spared, typeOf(signal));
}

export function validPhysical(signal: ScaledBits, { maxValid, intended }: IndicatorRanges): Tree {
  const spared = intended.map(({ low, high }): Bounds => [low, high]);
  return saturated(signal, signal.factor > 0, Number(maxValid) * signal.factor + signal.offset, spared, "real");
}

export function validFixed(signal: ScaledBits, { maxValid, intended }: IndicatorRanges, fixed: FixedPoint): Tree {
  const spared = intended.map((range) => fixedBounds(fixed, range));
  return saturated(signal, signal.factor > 0, exact(fixedOf(fixed, maxValid)), spared, fixedTypeOf(fixed));
}

export interface Selection {
  readonly multiplexer: Bits;
  readonly ranges: readonly {
    readonly min: Integer;
    readonly max: Integer;
    readonly hasMin: boolean;
    readonly hasMax: boolean;
  }[];
}

/** Whether each multiplexer has one of its values. */
export function selectionTest(conditions: readonly Selection[]): Tree {
  const tests = conditions.flatMap(({ multiplexer, ranges }) => {
    if (ranges.some(({ hasMin, hasMax }) => !hasMin && !hasMax)) return [];
    const bounds = ranges.map(({ min, max, hasMin, hasMax }): Bounds =>
      min === max ? [min, max] : [hasMin ? min : null, hasMax ? max : null],
    );
    return anyOf(operand(multiplexer), bounds, typeOf(multiplexer)) ?? truth(false);
  });
  return tests.length > 0 ? joined("and", tests) : truth(true);
}

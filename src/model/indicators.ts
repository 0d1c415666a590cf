import { Expression } from "../codec/expression.js";
import { indicatorRanges } from "../codec/indicators.js";
import type { Integer } from "../codec/integer.js";
import type { LabelledRange } from "../codec/limits.js";
import { rawTest, validFixed, validPhysical, validRaw } from "../codec/value-expressions.js";
import type { Signal } from "./signal.js";

/** How a J1939 signal says "error" and "not available". */
export interface Indicators {
  readonly maxValid: Integer;
  readonly error: LabelledRange;
  readonly notAvailable: LabelledRange;
  readonly isError: Expression;
  readonly isNotAvailable: Expression;
  /** A value, saturated at `maxValid` unless it has a label or is the start value. */
  readonly validRaw: Expression;
  readonly validPhysical: Expression;
  readonly validFixed: Expression | null;
}

/** @internal */
export function indicatorsOf(signal: Signal): Indicators | null {
  const { frame, fixed } = signal;
  const isGuard = frame.protection?.guardSignals.includes(signal);
  if (!frame.j1939 || !signal.isInteger || signal.isSigned || signal.isMultiplexer || isGuard) return null;
  const ranges = indicatorRanges(signal, signal.length, [...signal.rawLabels().keys(), BigInt(signal.initial)]);
  if (!ranges) return null;
  const { maxValid, error, notAvailable } = ranges;
  return {
    maxValid,
    error,
    notAvailable,
    isError: new Expression(rawTest(signal, error)),
    isNotAvailable: new Expression(rawTest(signal, notAvailable)),
    validRaw: new Expression(validRaw(signal, ranges)),
    validPhysical: new Expression(validPhysical(signal, ranges)),
    validFixed: fixed && new Expression(validFixed(signal, ranges, fixed)),
  };
}

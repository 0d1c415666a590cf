import type { Integer } from "./integer.js";
import { type LabelledRange, labelledRanges, type Scaling } from "./limits.js";

/** The highest raw values of a J1939 signal, which are no measurement. */
export interface IndicatorRanges {
  readonly maxValid: Integer;
  readonly error: LabelledRange;
  readonly notAvailable: LabelledRange;
  /** Values above `maxValid` that have a label or are the start value, and so are sent on purpose. */
  readonly intended: readonly LabelledRange[];
}

/** J1939-71 gives no indicators to one bit, nor to texts and names, which are longer than this. */
const LONGEST = 32;

/** What the indicators are judged by: the top byte, and all bits where there is no whole byte, or ten of them. */
const lowBitsOf = (length: number): number => (length <= 8 || length === 10 ? 0 : length - 8);

export function indicatorRanges(
  scaling: Scaling,
  length: number,
  intendedRaws: readonly bigint[],
): IndicatorRanges | null {
  if (length < 2 || length > LONGEST || scaling.factor === 0) return null;
  const [end, step] = [2 ** length, 2 ** lowBitsOf(length)];
  const maxValid = end - (length < 8 ? 2 : 5) * step - 1;
  const margin = Math.abs(scaling.factor) / 2;
  const rangeFrom = (min: number): LabelledRange => {
    const max = min + step - 1;
    const ends = [min, max].map((raw) => raw * scaling.factor + scaling.offset);
    return { min, max, low: Math.min(...ends) - margin, high: Math.max(...ends) + margin };
  };
  const [error, notAvailable] = [rangeFrom(end - 2 * step), rangeFrom(end - step)];
  if (!Number.isFinite(notAvailable.low + notAvailable.high)) return null;
  const above = [...new Set(intendedRaws)].filter((raw) => raw > maxValid);
  return { maxValid, error, notAvailable, intended: labelledRanges(scaling, above, margin) };
}

import { type ChecksumSettings, ProtectionError, wholeNumber } from "./checksum-settings.js";
import { rangeOfBits } from "./integer.js";
import { integerLimits, type Scaling } from "./limits.js";

/** It runs from `first` to `last` by `step`, and begins again. The values are bit patterns. */
export interface Counting {
  readonly first: number;
  readonly last: number;
  readonly step: number;
  /** The lesser and the greater of `first` and `last`. */
  readonly min: number;
  readonly max: number;
  /** `max + 1`. */
  readonly modulus: number;
  readonly valueCount: number;
  /** A receiver accepts so many steps from one frame to the next. */
  readonly maxDelta: number;
}

export interface CounterSignal extends Scaling {
  readonly length: number;
  readonly isSigned: boolean;
}

interface Span {
  readonly low: number;
  readonly high: number;
  readonly isDownward?: boolean;
}

const RANGE_KEYS = ["modulus", "first", "last"];

/** Undefined where the limits spare more than 0 and the highest value: an editor's default, as often as not. */
function spanOfLimits(signal: CounterSignal): Span | undefined {
  const top = 2 ** signal.length - 1;
  const isNegative = signal.isSigned && Math.min(signal.min, signal.max) < signal.offset;
  const limits = integerLimits(signal, rangeOfBits(signal.length, isNegative));
  if (!limits) return { low: 0, high: top };
  if (isNegative) return limits.hasMin || limits.hasMax ? undefined : { low: 0, high: top };
  const [low, high] = [Number(limits.min ?? 0), Number(limits.max ?? top)];
  const isDownward = signal.min > signal.max && signal.factor > 0;
  return low <= 1 && high >= top - 1 && low < high && !limits.isEmpty ? { low, high, isDownward } : undefined;
}

/** The counter leaves its signal's limits, and no setting asked for that. */
export const ignoresLimits = (signal: CounterSignal, settings: ChecksumSettings): boolean =>
  !RANGE_KEYS.some((key) => settings.has(key)) && !spanOfLimits(signal);

function spanOf(signal: CounterSignal, settings: ChecksumSettings): Span {
  const values = 2 ** signal.length;
  if (!settings.has("modulus")) return spanOfLimits(signal) ?? { low: 0, high: values - 1 };
  const modulus = Number(wholeNumber("modulus", settings.get("modulus"), 33));
  if (modulus >= 2 && modulus <= values) return { low: 0, high: modulus - 1 };
  throw new ProtectionError(`a counter of ${signal.length} bits cannot have the modulus ${modulus}`);
}

function stepOf(text: string): number {
  const size = /^[+-]?(\d+|0x[\da-f]+)$/i.test(text) ? Number(text.replace(/^[+-]/, "")) : 0;
  if (size === 0) throw new ProtectionError(`step must be a whole number other than 0, not '${text}'`);
  return text.startsWith("-") ? -size : size;
}

export function countingOf(signal: CounterSignal, settings: ChecksumSettings): Counting {
  if (signal.length > 32) throw new ProtectionError("a counter can have at most 32 bits");
  const { low, high, isDownward } = spanOf(signal, settings);
  let [first, last] = ["first", "last"].map((key) =>
    settings.has(key) ? Number(wholeNumber(key, settings.get(key), signal.length)) : undefined,
  );
  const isFalling = first !== undefined && last !== undefined ? first > last : isDownward;
  const step = stepOf(settings.get("step") ?? (isFalling ? "-1" : "1"));
  // Both ends are given, and the step tells which comes first.
  if (first !== undefined && last !== undefined && (last - first) * step < 0) [first, last] = [last, first];
  const [start, end] = step > 0 ? [low, high] : [high, low];
  first ??= start;
  const steps = Math.floor(((last ?? end) - first) / step);
  if (steps < 1 || (last !== undefined && first + steps * step !== last)) {
    throw new ProtectionError(`a counter cannot run from ${first} to ${last ?? end} in steps of ${step}`);
  }
  last = first + steps * step;
  const [min, max] = [Math.min(first, last), Math.max(first, last)];
  const maxDelta = Number(wholeNumber("maxDelta", settings.get("maxDelta") ?? "1", 32));
  if (maxDelta < 1 || maxDelta > steps) throw new ProtectionError(`maxDelta must be 1 to ${steps} for this counter`);
  return { first, last, step, min, max, modulus: max + 1, valueCount: steps + 1, maxDelta };
}

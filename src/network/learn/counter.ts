import { type GuardField, readField } from "../../codec/guard-field.js";
import type { Step } from "./track.js";

export interface Count {
  readonly step: number;
  /** Undefined if it was not seen to begin again. */
  readonly ends: { readonly first: number; readonly last: number } | undefined;
  readonly fitting: number;
}

const LEAST_STEPS = 8;
const LEAST_SHARE = 0.9;

function commonest<T>(values: readonly T[]): T | undefined {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** Undefined unless nearly all steps are one and the same, or the return from its last value to its first. */
export function countOf(field: GuardField, steps: readonly Step[]): Count | undefined {
  const pairs = steps.map(({ before, after }) => [readField(field, before), readField(field, after)] as const);
  const step = commonest(pairs.map(([from, to]) => to - from));
  if (!step) return undefined;
  const regular = pairs.filter(([from, to]) => to - from === step);
  const values = regular.flat();
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const [first, last] = step > 0 ? [low, high] : [high, low];
  const returns = pairs.filter(([from, to]) => from === last && to === first).length;
  const fitting = regular.length + returns;
  // Two values are a toggle.
  const isSeries = (last - first) / step >= 2 && values.every((value) => (value - first) % step === 0);
  if (!isSeries || fitting < LEAST_STEPS || fitting < LEAST_SHARE * pairs.length) return undefined;
  return { step, ends: returns > 0 ? { first, last } : undefined, fitting };
}

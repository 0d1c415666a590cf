export interface Cycle {
  readonly ms: number;
  /** How many gaps fit it, and their spread in ms. */
  readonly fitting: number;
  readonly deviation: number;
}

const ROUND_STEPS = [1000, 500, 100, 50, 10, 5, 1, 0.5, 0.1, 0.01];
/** How far the clocks of a sender and a recorder may differ. */
const CLOCK_ERROR = 0.0015;

const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;

/** A longer gap has lost a frame, and a shorter one has an event in it. */
export const isOneCycle = (gap: number, cycle: number): boolean => Math.abs(gap - cycle) < cycle / 2;

/** Undefined unless most gaps lie close around one time. A few gaps prove it only if they are very close. */
export function cycleOf(gaps: readonly number[]): Cycle | undefined {
  const middle = median(gaps);
  const fitting = gaps.filter((gap) => isOneCycle(gap, middle));
  const spread = median(gaps.map((gap) => Math.abs(gap - middle))) / middle;
  const isProven = fitting.length >= 12 ? spread <= 0.15 : fitting.length >= 4 && spread <= 0.02;
  if (!isProven || fitting.length < 0.75 * gaps.length) return undefined;
  const mean = fitting.reduce((sum, gap) => sum + gap, 0) / fitting.length;
  const deviation = Math.sqrt(fitting.reduce((sum, gap) => sum + (gap - mean) ** 2, 0) / fitting.length);
  const doubt = Math.max(CLOCK_ERROR * mean, (3 * deviation) / Math.sqrt(fitting.length));
  const rounded = ROUND_STEPS.map((step) => Math.round(mean / step) * step).find((ms) => Math.abs(ms - mean) <= doubt);
  return { ms: Number((rounded ?? mean).toFixed(3)), fitting: fitting.length, deviation };
}

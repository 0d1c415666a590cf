import type { FrameEntry, SignalEntry } from "../../network/network.js";

/** A signal is a selector if it is marked `M`, or if SG_MUL_VAL_ names it as one. */
export function selectorsOf({ signals }: FrameEntry): SignalEntry[] {
  const named = new Set(signals.map((signal) => signal.multiplexer));
  return signals.filter((signal) => signal.declared.isMultiplexer || named.has(signal));
}

/** The ends of all ranges that select the signal, as written: it stays even if its selector cannot hold them. */
export function selectingValues(signal: SignalEntry): bigint[] {
  if (!signal.multiplexer) return [];
  const ends = signal.declared.multiplexRanges.flatMap(({ ranges }) => ranges.flatMap(({ min, max }) => [min, max]));
  return ends.length > 0 ? [...new Set(ends)] : [signal.declared.multiplexValue ?? 0n];
}

export const muxValueOf = (signal: SignalEntry): bigint | undefined => selectingValues(signal)[0];

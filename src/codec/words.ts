import type { BitField, Segment } from "./segments.js";

export interface PlacedField extends BitField {
  readonly segments: readonly Segment[];
  readonly width: number;
}

/** The bits of a signal in one word: `value |= ((word & mask) >> shift) << valueShift`. */
export interface WordSegment<S> {
  readonly signal: S;
  /** The word's first byte, its number of bytes and its byte order. */
  readonly index: number;
  readonly size: number;
  readonly isBigEndian: boolean;
  readonly mask: number;
  readonly shift: number;
  readonly length: number;
  readonly lowMask: number;
  readonly valueShift: number;
}

/** One, two or four bytes of a frame that are read or written at once. */
export interface Word<S> {
  readonly index: number;
  readonly size: number;
  /** In bits. */
  readonly width: number;
  readonly isBigEndian: boolean;
  readonly segments: readonly WordSegment<S>[];
  /** The bits that the segments leave free. */
  readonly unusedMask: number;
}

type BytePieces<S> = readonly (readonly { readonly signal: S; readonly segment: Segment }[])[];

// No eight-byte words: the 32-bit processors of control units would pay for them in every shift.
const SHAPES = [
  { size: 1, isBigEndian: false },
  { size: 2, isBigEndian: false },
  { size: 2, isBigEndian: true },
  { size: 4, isBigEndian: false },
  { size: 4, isBigEndian: true },
] as const;

type Shape = (typeof SHAPES)[number];

/** Bits of one signal that lie side by side in a word. */
interface Run<S> {
  readonly signal: S;
  readonly shift: number;
  length: number;
  readonly valueShift: number;
}

/** Cuts `size` bytes into the words that make packing and unpacking these signals cheapest. */
export function wordsOf<S extends PlacedField>(signals: readonly S[], size: number): Word<S>[] {
  const pieces = Array.from({ length: size }, (): BytePieces<S>[number][number][] => []);
  for (const signal of signals) {
    for (const segment of signal.segments) pieces[segment.index]?.push({ signal, segment });
  }
  // best[i] is the cheapest way to cover the bytes from i to the end.
  const best: { cost: number; shape?: Shape }[] = [];
  best[size] = { cost: 0 };
  for (let index = size - 1; index >= 0; index--) {
    SHAPES.forEach((shape) => {
      const rest = best[index + shape.size];
      const cost = rest ? costOf(runsAt(pieces, index, shape), shape) + rest.cost : Infinity;
      if (cost < (best[index]?.cost ?? Infinity)) best[index] = { cost, shape };
    });
  }
  const words: Word<S>[] = [];
  for (let index = 0, shape; (shape = best[index]?.shape); index += shape.size) {
    words.push(wordOf(runsAt(pieces, index, shape), index, shape));
  }
  return words;
}

function runsAt<S extends PlacedField>(pieces: BytePieces<S>, index: number, { size, isBigEndian }: Shape): Run<S>[] {
  const runs: Run<S>[] = [];
  const lastRuns = new Map<S, Run<S>>();
  for (let place = 0; place < size; place++) {
    for (const { signal, segment } of pieces[index + (isBigEndian ? size - 1 - place : place)] ?? []) {
      const below = signal.isBigEndian === isBigEndian && segment.valueShift > 0 && place > 0;
      const run = below ? lastRuns.get(signal) : undefined;
      if (run) run.length += segment.length;
      else {
        const { shift, length, valueShift } = segment;
        const next = { signal, shift: 8 * place + shift, length, valueShift };
        runs.push(next);
        lastRuns.set(signal, next);
      }
    }
  }
  return runs;
}

function wordOf<S>(runs: readonly Run<S>[], index: number, { size, isBigEndian }: Shape): Word<S> {
  let used = 0;
  const segments = runs.map(({ signal, shift, length, valueShift }) => {
    const lowMask = 0xffffffff >>> (32 - length);
    const mask = (lowMask << shift) >>> 0;
    used |= mask;
    return { signal, index, size, isBigEndian, mask, shift, length, lowMask, valueShift };
  });
  const unusedMask = (~used & (0xffffffff >>> (32 - 8 * size))) >>> 0;
  return { index, size, width: 8 * size, isBigEndian, segments, unusedMask };
}

/** An estimate of the instructions to pack and unpack the word. Judge a change by bench/c-codec.js. */
function costOf(runs: readonly Run<PlacedField>[], { size, isBigEndian }: Shape): number {
  if (runs.length === 0) return 1;
  let cost = isBigEndian ? 3 : 1;
  for (const { signal, shift, length, valueShift } of runs) {
    cost += 3;
    if (shift > 0) cost += 1.5;
    if (shift + length < 8 * size && length !== signal.width) cost += 1.5;
    if (valueShift > 0) cost += 2;
  }
  return cost;
}

import { compare, type Range } from "./integer.js";

/** Values of a multiplexer that all select the same signals. */
export interface Case<S> {
  readonly ranges: readonly Range[];
  readonly signals: readonly S[];
}

/** Sorted, without overlaps, and cut to what the multiplexer can hold. */
export function tidyRanges(ranges: readonly Range[], possible: Range): Range[] {
  const tidy: { min: bigint; max: bigint }[] = [];
  for (const range of ranges.toSorted((a, b) => compare(a.min, b.min))) {
    const min = range.min < possible.min ? possible.min : range.min;
    const max = range.max > possible.max ? possible.max : range.max;
    const last = tidy.at(-1);
    if (min > max) continue;
    if (!last || min > last.max + 1n) tidy.push({ min, max });
    else if (max > last.max) last.max = max;
  }
  return tidy;
}

/** The values at which the selected signals can change, in ascending order, and the place of each among them. */
function bordersOf(ranges: readonly Range[]): { borders: bigint[]; placeOf: Map<bigint, number> } {
  const borders = [...new Set(ranges.flatMap(({ min, max }) => [min, max + 1n]))].sort(compare);
  return { borders, placeOf: new Map(borders.map((border, place) => [border, place])) };
}

/** What `casesOf` would have to go through: each signal's weight, once for every stretch of values that selects it. */
export function weightOfCases<S>(
  signals: readonly S[],
  rangesOf: (signal: S) => readonly Range[],
  weightOf: (signal: S) => number,
): number {
  const { placeOf } = bordersOf(signals.flatMap(rangesOf));
  const stretchesIn = ({ min, max }: Range): number => (placeOf.get(max + 1n) ?? 0) - (placeOf.get(min) ?? 0);
  let total = 0;
  for (const signal of signals) {
    total += weightOf(signal) * rangesOf(signal).reduce((count, range) => count + stretchesIn(range), 0);
  }
  return total;
}

/** Splits the tidy ranges of one multiplexer's signals into cases that share no value, in ascending order. */
export function casesOf<S>(signals: readonly S[], rangesOf: (signal: S) => readonly Range[]): Case<S>[] {
  const { borders, placeOf } = bordersOf(signals.flatMap(rangesOf));
  const members = borders.map((): number[] => []);
  signals.forEach((signal, member) => {
    for (const { min, max } of rangesOf(signal)) {
      const end = placeOf.get(max + 1n) ?? 0;
      for (let place = placeOf.get(min) ?? end; place < end; place++) members[place]?.push(member);
    }
  });
  const cases = new Map<string, { ranges: Range[]; signals: S[] }>();
  members.forEach((present, place) => {
    if (present.length === 0) return;
    const key = present.join();
    const found = cases.get(key) ?? { ranges: [], signals: present.map((member) => signals[member] as S) };
    found.ranges.push({ min: borders[place] ?? 0n, max: (borders[place + 1] ?? 0n) - 1n });
    cases.set(key, found);
  });
  return [...cases.values()];
}

/** One way to fill a frame: a case for each multiplexer in it, and the signals that are then present. */
export interface Page<S, C> {
  readonly choices: readonly (readonly [multiplexer: S, chosen: C])[];
  readonly signals: readonly S[];
}

/**
 * Enough pages to show every case. Independent multiplexers turn their pages together, since all
 * their combinations could be millions. Nested ones still multiply, so pages are counted without being made.
 */
export class Pages<S, C extends { readonly signals: readonly S[] }> {
  /** For each case of a multiplexer, the number of pages up to its end. */
  readonly #ends = new Map<S, readonly number[]>();
  readonly #multiplexers = new Map<readonly S[], readonly S[]>();

  constructor(private readonly casesOfSignal: (signal: S) => readonly C[]) {}

  count(signals: readonly S[]): number {
    return this.#multiplexersIn(signals).reduce((most, signal) => Math.max(most, this.#endsOf(signal).at(-1) ?? 0), 1);
  }

  /** `number` counts from 0. */
  page(signals: readonly S[], number: number): Page<S, C> {
    const choices: (readonly [S, C])[] = [];
    const present = [signals];
    const open = (here: readonly S[], wanted: number): void => {
      for (const multiplexer of this.#multiplexersIn(here)) {
        const ends = this.#endsOf(multiplexer);
        const own = wanted % (ends.at(-1) ?? 1);
        const place = firstAbove(ends, own);
        const chosen = this.casesOfSignal(multiplexer)[place] as C;
        choices.push([multiplexer, chosen]);
        present.push(chosen.signals);
        open(chosen.signals, own - (ends[place - 1] ?? 0));
      }
    };
    open(signals, number);
    return { choices, signals: present.flat() };
  }

  #multiplexersIn(signals: readonly S[]): readonly S[] {
    let found = this.#multiplexers.get(signals);
    if (!found) this.#multiplexers.set(signals, (found = signals.filter((one) => this.casesOfSignal(one).length > 0)));
    return found;
  }

  #endsOf(multiplexer: S): readonly number[] {
    let ends = this.#ends.get(multiplexer);
    if (!ends) {
      let total = 0;
      ends = this.casesOfSignal(multiplexer).map((chosen) => (total += this.count(chosen.signals)));
      this.#ends.set(multiplexer, ends);
    }
    return ends;
  }
}

function firstAbove(ascending: readonly number[], number: number): number {
  let low = 0;
  for (let high = ascending.length; low < high;) {
    const middle = (low + high) >>> 1;
    if ((ascending[middle] as number) > number) high = middle;
    else low = middle + 1;
  }
  return low;
}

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

/** Splits the tidy ranges of one multiplexer's signals into cases that share no value, in ascending order. */
export function casesOf<S>(signals: readonly S[], rangesOf: (signal: S) => readonly Range[]): Case<S>[] {
  const borders = [...new Set(signals.flatMap(rangesOf).flatMap(({ min, max }) => [min, max + 1n]))].sort(compare);
  const placeOf = new Map(borders.map((border, place) => [border, place]));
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
 * their combinations could be millions.
 */
export function pagesOf<S, C extends { readonly signals: readonly S[] }>(
  signals: readonly S[],
  casesOfSignal: (signal: S) => readonly C[],
): Page<S, C>[] {
  const books = signals
    .map((multiplexer) =>
      casesOfSignal(multiplexer).flatMap((chosen) =>
        pagesOf(chosen.signals, casesOfSignal).map((page): Page<S, C> => ({
          choices: [[multiplexer, chosen], ...page.choices],
          signals: page.signals,
        })),
      ),
    )
    .filter((book) => book.length > 0);
  return Array.from({ length: Math.max(1, ...books.map((book) => book.length)) }, (_, number) => {
    const open = books.flatMap((book) => book[number % book.length] ?? []);
    return {
      choices: open.flatMap((page) => page.choices),
      signals: [...signals, ...open.flatMap((page) => page.signals)],
    };
  });
}

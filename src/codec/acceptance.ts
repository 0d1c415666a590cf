/** A controller lets a frame of this kind in if its id has the bits of `id` wherever `mask` has a 1. */
export interface AcceptanceFilter {
  readonly id: number;
  readonly mask: number;
  readonly isExtended: boolean;
}

/** Above so many, neighbours are joined without weighing each pair. */
const MOST_WEIGHED = 256;

export const wholeIdMask = (isExtended: boolean): number => (isExtended ? 0x1fffffff : 0x7ff);

function union(a: AcceptanceFilter, b: AcceptanceFilter): AcceptanceFilter {
  const mask = a.mask & b.mask & ~(a.id ^ b.id);
  return { id: a.id & mask, mask, isExtended: a.isExtended };
}

/** The share of all ids of its kind that it lets in. */
function shareOf({ mask, isExtended }: AcceptanceFilter): number {
  let share = isExtended ? 2 ** -29 : 2 ** -11;
  for (let free = wholeIdMask(isExtended) & ~mask; free !== 0; free &= free - 1) share *= 2;
  return share;
}

const covers = (outer: AcceptanceFilter, inner: AcceptanceFilter): boolean =>
  outer.isExtended === inner.isExtended && union(outer, inner).mask === outer.mask;

const inOrder = (filters: readonly AcceptanceFilter[]): AcceptanceFilter[] =>
  filters.toSorted((a, b) => Number(a.isExtended) - Number(b.isExtended) || a.id - b.id);

function neighboursJoined(filters: readonly AcceptanceFilter[]): AcceptanceFilter[] {
  return filters.flatMap((filter, place) => {
    const partner = filters[place ^ 1];
    if (partner?.isExtended !== filter.isExtended) return [filter];
    return place % 2 === 0 ? [union(filter, partner)] : [];
  });
}

/** The union of two filters that lets in the fewest further ids. */
function cheapestUnion(filters: readonly AcceptanceFilter[]): AcceptanceFilter | undefined {
  let cheapest: AcceptanceFilter | undefined;
  let leastCost = Infinity;
  filters.forEach((a, place) => {
    for (const b of filters.slice(place + 1).filter(({ isExtended }) => isExtended === a.isExtended)) {
      const filter = union(a, b);
      const cost = shareOf(filter) - shareOf(a) - shareOf(b);
      if (cost < leastCost) [cheapest, leastCost] = [filter, cost];
    }
  });
  return cheapest;
}

/** At most `count` filters that let in all that the wanted ones do; but standard and extended ids never share one. */
export function joinedFilters(wanted: readonly AcceptanceFilter[], count: number): AcceptanceFilter[] {
  let filters = inOrder(wanted);
  while (filters.length > Math.max(MOST_WEIGHED, count)) filters = neighboursJoined(filters);
  while (filters.length > count) {
    const joined = cheapestUnion(filters);
    if (!joined) break;
    filters = [joined, ...filters.filter((filter) => !covers(joined, filter))];
  }
  return inOrder(filters);
}

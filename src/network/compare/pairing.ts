import { groupBy } from "../dictionary.js";
import type { Pair } from "./change.js";

/** Pairs by each key in turn. In the new order, with what is gone at the end. */
export function pairUp<T>(olds: readonly T[], news: readonly T[], keys: readonly ((item: T) => unknown)[]): Pair<T>[] {
  const [lone, partners] = [new Set(olds), new Map<T, T>()];
  for (const keyOf of keys) {
    const candidates = groupBy(lone, keyOf);
    for (const item of news) {
      const partner = partners.has(item) ? undefined : candidates.get(keyOf(item))?.shift();
      if (partner !== undefined && lone.delete(partner)) partners.set(item, partner);
    }
  }
  return [...news.map((item) => ({ old: partners.get(item), new: item })), ...Array.from(lone, (old) => ({ old }))];
}

import { distance } from "fastest-levenshtein";

export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bestDistance = Infinity;
  for (const candidate of candidates) {
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < bestDistance) [best, bestDistance] = [candidate, edits];
  }
  return best;
}

/** At most one letter apart, whatever the case. */
export const isSlipFor = (word: string, name: string): boolean =>
  Math.abs(word.length - name.length) <= 1 && distance(word.toLowerCase(), name.toLowerCase()) <= 1;

export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const best = nearest(name, candidates);
  return best === undefined ? undefined : `did you mean '${best}'?`;
}

import { distance } from "fastest-levenshtein";

const MAX_EDITS = 3;

/** What is compared: neither the letter case, the style of joining words nor a template's extension counts. */
const stemOf = (name: string): string =>
  name
    .toLowerCase()
    .replace(/\.(mustache|stg)$/, "")
    .replace(/[-_]/g, "");

/** Two neighbours that changed places count for a little less than one edit, since all the letters are right. */
function editsBetween(word: string, name: string, limit: number): number {
  if (Math.abs(word.length - name.length) > limit) return Infinity;
  let edits = distance(word, name);
  if (edits < 2 || edits > limit + 1) return edits;
  for (let at = 0; at + 1 < word.length; at++) {
    const swapped = word.slice(0, at) + word.charAt(at + 1) + word.charAt(at) + word.slice(at + 2);
    edits = Math.min(edits, distance(swapped, name) + 0.9);
  }
  return edits;
}

/** Undefined if every candidate differs in more than about a third of the letters, and in more than a short ending. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  const word = stemOf(name);
  const limit = Math.min(MAX_EDITS, Math.floor((word.length + 1) / 3));
  let best: string | undefined;
  let bestScore = Infinity;
  for (const candidate of candidates) {
    const stem = stemOf(candidate);
    const lacksEnding = word.length > MAX_EDITS && stem.startsWith(word) && stem.length - word.length <= MAX_EDITS;
    const edits = Math.min(editsBetween(word, stem, limit), lacksEnding ? limit : Infinity);
    if (edits > limit) continue;
    // Among equals, the one that is also written most alike.
    const score = edits + distance(name, candidate) / 1000;
    if (score < bestScore) [best, bestScore] = [candidate, score];
  }
  return best;
}

/** At most one letter apart, whatever the case. */
export const isSlipFor = (word: string, name: string): boolean =>
  Math.abs(word.length - name.length) <= 1 && distance(word.toLowerCase(), name.toLowerCase()) <= 1;

export const suggestion = (name: string | undefined): string | undefined =>
  name === undefined ? undefined : `did you mean '${name}'?`;

export const didYouMean = (name: string, candidates: Iterable<string>): string | undefined =>
  suggestion(nearest(name, candidates));

function hashOf(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return hash ^ (hash >>> 16);
}

/** The entries in the order in which Java walks a hash map, which shows in generated reports. Null if there are none. */
export function hashMap<T>(entries: Iterable<readonly [string, T]>): Map<string, T> | null {
  const distinct = [...new Map(entries)];
  if (distinct.length === 0) return null;
  let buckets = 16;
  while (distinct.length > 0.75 * buckets) buckets *= 2;
  const placed = distinct.map((entry) => ({ entry, bucket: hashOf(entry[0]) & (buckets - 1) }));
  return new Map(placed.sort((a, b) => a.bucket - b.bucket).map(({ entry }) => entry));
}

/** Lets a template test `x.is.someName`. */
export const flagMap = (keys: readonly string[]): Map<string, boolean> | null =>
  hashMap(keys.map((key) => [key, true]));

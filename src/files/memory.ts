import { resolve, sep } from "node:path";
import { MEMORY } from "./bundle.js";

export const isInMemory = (path: string): boolean => MEMORY.size > 0 && MEMORY.has(resolve(path));

export function bytesInMemory(path: string): Buffer | undefined {
  const content = isInMemory(path) ? MEMORY.get(resolve(path)) : undefined;
  return content === undefined ? undefined : Buffer.from(content);
}

/** Sorted; undefined if no file in memory lies below the folder. */
export function entriesInMemory(folder: string): string[] | undefined {
  if (MEMORY.size === 0) return undefined;
  const start = resolve(folder) + sep;
  const below = [...MEMORY.keys()].filter((path) => path.startsWith(start));
  const names = new Set(below.map((path) => path.slice(start.length).split(sep, 1).join()));
  return names.size > 0 ? [...names].sort() : undefined;
}

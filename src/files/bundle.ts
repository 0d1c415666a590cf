// What differs when the package is one file, as the executable and the playground are. Their builds replace this module.
import { createRequire } from "node:module";

/** Files that lie in memory, by their absolute paths. */
export const MEMORY = new Map<string, string | Uint8Array>();

/** For the dependencies in package.json, which take time to load and are seldom needed. */
export const requirePackage = (name: "cross-spawn" | "iconv-lite" | "stringtemplate4ts"): unknown =>
  createRequire(import.meta.url)(name);

import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { readBytes } from "./files/disk.js";
import { isInMemory } from "./files/memory.js";

/** src/ in tests and dist/ otherwise. */
export const CODE_FOLDER = dirname(fileURLToPath(import.meta.url));
export const PACKAGE_ROOT = dirname(CODE_FOLDER);
const MANIFEST = join(PACKAGE_ROOT, "package.json");
const manifest = JSON.parse(readBytes(MANIFEST).toString()) as Record<"name" | "version", string>;

export const APPLICATION = manifest.name;
export const VERSION = manifest.version;
export const BUILT_IN_FOLDER = join(PACKAGE_ROOT, "templates");
export const STARTERS_FOLDER = join(BUILT_IN_FOLDER, "_starters");
/** In the single executable, the package lies below the path of that file. */
export const EXECUTABLE = isInMemory(MANIFEST) ? PACKAGE_ROOT : undefined;

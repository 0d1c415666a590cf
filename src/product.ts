import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { readBytes } from "./files/disk.js";

/** src/ in tests and dist/ otherwise. */
export const CODE_FOLDER = dirname(fileURLToPath(import.meta.url));
const PACKAGE_ROOT = dirname(CODE_FOLDER);
const manifest = JSON.parse(readBytes(join(PACKAGE_ROOT, "package.json")).toString()) as Record<
  "name" | "version",
  string
>;

export const APPLICATION = manifest.name;
export const VERSION = manifest.version;
export const BUILT_IN_FOLDER = join(PACKAGE_ROOT, "templates");
export const CMAKE_FOLDER = join(PACKAGE_ROOT, "cmake");

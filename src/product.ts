import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

// This module runs from src/ in tests and from dist/ otherwise; both are one level down.
const PACKAGE_ROOT = join(dirname(fileURLToPath(import.meta.url)), "..");
const manifest = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8")) as Record<
  "name" | "version",
  string
>;

export const APPLICATION = manifest.name;
export const VERSION = manifest.version;
export const BUILT_IN_FOLDER = join(PACKAGE_ROOT, "templates");
export const CMAKE_FOLDER = join(PACKAGE_ROOT, "cmake");

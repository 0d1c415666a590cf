import { lstatSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { quietly } from "../diagnostics/system-error.js";

// Containers that share a folder neither see each other's processes nor have different process ids. So temporary
// names are random, and only its age tells the leavings of a killed run from the work of a live one.
const TEMPORARY = /^\.dbcgen-[\w-]+\.tmp$/;
const MAX_AGE_MS = 60 * 60 * 1000;

export const temporaryPath = (folder: string): string =>
  join(folder, `.dbcgen-${Math.random().toString(36).slice(2)}.tmp`);

function removeIfOld(path: string): void {
  if (Date.now() - lstatSync(path).mtimeMs >= MAX_AGE_MS) rmSync(path, { recursive: true, force: true });
}

export function removeLitter(folder: string): void {
  quietly(() => {
    for (const name of readdirSync(folder)) if (TEMPORARY.test(name)) quietly(() => removeIfOld(join(folder, name)));
  });
}

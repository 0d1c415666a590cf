import { readdirSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";

const INTERVAL_MS = 150;

/** When the file last changed in any way; 0 if it is not there. `NAME.*` stands for any extension. */
function changeTimeOf(path: string): number {
  try {
    if (!path.endsWith(".*")) return statSync(path).ctimeMs;
    const names = readdirSync(dirname(path)).filter((name) => `${name}.`.startsWith(basename(path).slice(0, -1)));
    return Math.max(0, ...names.map((name) => statSync(join(dirname(path), name)).ctimeMs));
  } catch {
    return 0;
  }
}

/**
 * Returns when one of the files has changed since `since` and has then been left alone for a moment.
 * It polls, because file events are lost on network drives and when editors save by renaming.
 */
export async function changeOf(paths: readonly string[], since: number): Promise<void> {
  const start = paths.map(changeTimeOf);
  // Saved while the last run was still reading.
  let hasChanged = start.some((time) => time > since && time <= Date.now());
  for (let before = start.join(); ;) {
    await new Promise((resolve) => setTimeout(resolve, INTERVAL_MS));
    const now = paths.map(changeTimeOf).join();
    if (hasChanged && now === before) return;
    hasChanged ||= now !== before;
    before = now;
  }
}

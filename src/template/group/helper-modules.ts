import { createRequire } from "node:module";
import { isAbsolute, relative, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { readBytes, realPath } from "../../files/disk.js";
import { CODE_FOLDER } from "../../product.js";
import { trackImports } from "./import-tracking.js";
import { filesBehind, requiredBy } from "./required-files.js";

const require = createRequire(import.meta.url);
/** A process may hold several copies of this package, each with its hooks. */
const KEY = `dbcgen-${Math.random().toString(36).slice(2)}`;

let takeImportedFiles: (() => string[]) | undefined;
let runCount = 0;
/** CommonJS has one cache for the process, so runs that load helpers take turns. */
let lastTurn = Promise.resolve();

/** The helpers modules of one run. They and all that they import are loaded anew for it. */
export class HelperModules {
  readonly #run = runCount++;
  /** The paths as given, by the real ones. */
  readonly #roots = new Map<string, string>();
  readonly #failed: string[] = [];
  /** What the program around the library had loaded stays its own. */
  #loadedBefore = new Set<string>();
  #endTurn: (() => void) | undefined;

  async load(file: string): Promise<Record<string, unknown>> {
    // The loader's own words for a missing file would point at us.
    readBytes(file);
    const real = realPath(file);
    if (!this.#endTurn) await this.#awaitTurn();
    takeImportedFiles ??= trackImports(KEY);
    if (this.#loadedBefore.delete(real)) Reflect.deleteProperty(require.cache, real);
    this.#roots.set(real, file);
    try {
      return (await import(`${pathToFileURL(real).href}?${KEY}=${this.#run}`)) as Record<string, unknown>;
    } catch (error) {
      this.#failed.push(...filesBehind(error).filter((path) => !path.startsWith(CODE_FOLDER + sep)));
      throw error;
    }
  }

  /** Ends the run, and gives the files that its helpers modules imported. */
  unload(): string[] {
    if (!this.#endTurn) return [];
    this.#endTurn();
    const files = requiredBy([...this.#roots.keys(), ...(takeImportedFiles?.() ?? []), ...this.#failed], require.cache);
    // A native add-on cannot be loaded twice.
    for (const file of files.filter((file) => !this.#loadedBefore.has(file) && !file.endsWith(".node")))
      Reflect.deleteProperty(require.cache, file);
    const imported = files.filter((file) => !this.#roots.has(file));
    return [...this.#roots.values()].some(isAbsolute) ? imported : imported.map((file) => relative(".", file));
  }

  async #awaitTurn(): Promise<void> {
    const before = lastTurn;
    lastTurn = new Promise((resolve) => (this.#endTurn = resolve));
    await before;
    this.#loadedBefore = new Set(Object.keys(require.cache));
  }
}

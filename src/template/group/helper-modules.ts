import { realpathSync } from "node:fs";
import type * as NodeModule from "node:module";
import { createRequire } from "node:module";
import { isAbsolute, join, relative, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type * as Threads from "node:worker_threads";
import { CODE_FOLDER } from "../../product.js";
import type { HookSettings } from "./import-hooks.js";
import { filesBehind, requiredBy } from "./required-files.js";

const require = createRequire(import.meta.url);
/** A process may hold several copies of this package, each with its hooks. */
const KEY = `dbcgen-${Math.random().toString(36).slice(2)}`;

let takeImportedFiles: (() => string[]) | undefined;
let runCount = 0;
/** CommonJS has one cache for the process, so runs that load helpers take turns. */
let lastTurn = Promise.resolve();

/** Gives a function that returns the files imported since its last call. Few runs need these parts of Node.js. */
function registerHooks(): () => string[] {
  const { register } = require("node:module") as typeof NodeModule;
  const { MessageChannel, receiveMessageOnPort } = require("node:worker_threads") as typeof Threads;
  const { port1: inbox, port2: port } = new MessageChannel();
  const data: HookSettings = { key: KEY, port };
  register(pathToFileURL(join(CODE_FOLDER, "import-hooks.js")), { data, transferList: [port] });
  return () => {
    const files: string[] = [];
    for (let next = receiveMessageOnPort(inbox); next; next = receiveMessageOnPort(inbox))
      files.push(fileURLToPath(next.message as string));
    return files;
  };
}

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
    const real = realpathSync(file);
    if (!this.#endTurn) await this.#awaitTurn();
    takeImportedFiles ??= registerHooks();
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

// Module hooks, which Node.js runs in a thread of its own; the build makes dist/import-hooks.js of this file.
// Node.js keeps each ES module for good under its URL. So a helpers module gets a query that is new in each run, and
// here everything that it imports inherits that query.
import type { InitializeHook, ResolveHook } from "node:module";
import type { MessagePort } from "node:worker_threads";

export interface HookSettings {
  /** The name in the query. */
  readonly key: string;
  /** Is sent the URL of each file that is imported. */
  readonly port: MessagePort;
}

let settings: HookSettings;

export const initialize: InitializeHook<HookSettings> = (given) => {
  settings = given;
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  const { key, port } = settings;
  const { parentURL } = context;
  const run = parentURL?.startsWith("file:") ? new URL(parentURL).searchParams.get(key) : null;
  if (run === null) return next(specifier, context);
  try {
    const resolved = await next(specifier, context);
    if (!resolved.url.startsWith("file:")) return resolved;
    const url = new URL(resolved.url);
    url.searchParams.set(key, run);
    port.postMessage(url.href);
    return { ...resolved, url: url.href };
  } catch (error) {
    // So that --watch sees the file appear.
    if (specifier.startsWith(".")) port.postMessage(new URL(specifier, parentURL).href);
    throw error;
  }
};

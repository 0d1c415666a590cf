// Node.js keeps each ES module for good under its URL. So a helpers module gets a query that is new in each run, and
// through these hooks everything that it imports inherits that query.
// Node.js 20 runs hooks in a thread of their own, for which the build makes dist/import-hooks.js of this file.
import type { ResolveFnOutput, ResolveHook, ResolveHookContext } from "node:module";
import type { MessagePort } from "node:worker_threads";

export interface HookSettings {
  /** The name in the query. */
  readonly key: string;
  /** Is sent the URL of each file that is imported. */
  readonly port: MessagePort;
}

let settings: HookSettings;

export function initialize(given: HookSettings): void {
  settings = given;
}

const runOf = ({ parentURL }: ResolveHookContext): string | null =>
  parentURL?.startsWith("file:") ? new URL(parentURL).searchParams.get(settings.key) : null;

function inSameRun(resolved: ResolveFnOutput, context: ResolveHookContext): ResolveFnOutput {
  const run = runOf(context);
  if (run === null || !resolved.url.startsWith("file:")) return resolved;
  const url = new URL(resolved.url);
  url.searchParams.set(settings.key, run);
  settings.port.postMessage(url.href);
  return { ...resolved, url: url.href };
}

/** So that --watch sees the file appear. */
function noteMissing(specifier: string, context: ResolveHookContext): void {
  if (runOf(context) !== null && specifier.startsWith("."))
    settings.port.postMessage(new URL(specifier, context.parentURL).href);
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  try {
    return inSameRun(await next(specifier, context), context);
  } catch (error) {
    noteMissing(specifier, context);
    throw error;
  }
};

/** The same for later versions of Node.js, which run hooks in the importing thread. */
export function resolveAtOnce(
  specifier: string,
  context: ResolveHookContext,
  next: (specifier: string, context: ResolveHookContext) => ResolveFnOutput,
): ResolveFnOutput {
  try {
    return inSameRun(next(specifier, context), context);
  } catch (error) {
    noteMissing(specifier, context);
    throw error;
  }
}

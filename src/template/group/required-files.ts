import { dirname, isAbsolute, resolve } from "node:path";

/** These files and all that CommonJS has loaded for them. */
export function requiredBy(roots: readonly string[], cache: NodeJS.Require["cache"]): string[] {
  const files = new Set(roots);
  // An ES module that uses createRequire is not in the cache, so only its children know of it.
  const isBelowRoot = (module: NodeJS.Module | null | undefined): boolean =>
    Boolean(module) && (roots.includes(module?.filename ?? "") || isBelowRoot(module?.parent));
  for (const [file, module] of Object.entries(cache)) if (isBelowRoot(module)) files.add(file);
  for (const file of files) for (const child of cache[file]?.children ?? []) files.add(child.filename);
  return [...files];
}

/** CommonJS forgets a module that fails to load. Its error still tells which files --watch must wait for. */
export function filesBehind(error: unknown): string[] {
  const { stack = "", requireStack = [] } = Object(error) as { stack?: string; requireStack?: string[] };
  const places = Array.from(stack.matchAll(/(?:^|\(|at )((?:\/|[A-Z]:\\).*?):\d+(?::\d+\)?)?$/gm), ([, file]) => file);
  const wanted = /Cannot find module '(\..*)'/.exec(stack)?.[1];
  const base = wanted && requireStack[0] && resolve(dirname(requireStack[0]), wanted);
  const missing = base ? [base, `${base}.js`, `${base}.json`] : [];
  return [...places, ...requireStack, ...missing].filter((file): file is string => isAbsolute(file ?? ""));
}

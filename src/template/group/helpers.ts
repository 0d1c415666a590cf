import { realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { reasonOf } from "../../diagnostics/system-error.js";
import { type Filter, filter, withEffects } from "../engine/filter.js";
import { Problem } from "../engine/problem.js";
import { plain } from "../engine/values.js";

export async function importHelpers(file: string): Promise<[string, Filter][]> {
  // So that --watch loads a changed module anew: CommonJS caches by path, and ES modules by URL.
  Reflect.deleteProperty(createRequire(import.meta.url).cache, realpathSync(file));
  const module = (await import(`${pathToFileURL(file).href}?${statSync(file).ctimeMs}`)) as Record<string, unknown>;
  const exported = { ...(module.default as object | undefined), ...module };
  return Object.entries(exported).flatMap(([name, helper]): [string, Filter][] =>
    typeof helper === "function" && name !== "default"
      ? [[name, withEffects(filterOf(helper as (...values: unknown[]) => unknown))]]
      : [],
  );
}

function filterOf(helper: (...values: unknown[]) => unknown): Filter {
  return filter("ARGUMENT?…", (...values) => {
    try {
      const result = helper(...values.map(plain));
      if (!(result instanceof Promise)) return result;
      result.catch(() => undefined);
      throw new Error("a helper must return its result at once, not a promise");
    } catch (error) {
      throw new Problem("bad-filter", reasonOf(error), "it comes from the group's helpers module");
    }
  });
}

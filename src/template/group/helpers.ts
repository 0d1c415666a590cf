import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { reasonOf } from "../../diagnostics/system-error.js";
import { type Filter, filter } from "../engine/filter.js";
import { Problem } from "../engine/problem.js";
import { Code } from "../engine/values.js";

/** A filter of a group's own: it gets the piped value, then the arguments. What it throws is a template error. */
export type Helper = (value: never, ...args: never[]) => unknown;

/** What a helpers module exports, by name or as its default. */
export type Helpers = Readonly<Record<string, Helper>>;

export async function importHelpers(file: string): Promise<[string, Filter][]> {
  // The time stamp makes --watch load a changed module anew.
  const module = (await import(`${pathToFileURL(file).href}?${statSync(file).mtimeMs}`)) as Record<string, unknown>;
  const exported = { ...(module.default as object | undefined), ...module };
  return Object.entries(exported).flatMap(([name, helper]): [string, Filter][] =>
    typeof helper === "function" && name !== "default"
      ? [[name, filterOf(helper as (...values: unknown[]) => unknown)]]
      : [],
  );
}

function filterOf(helper: (...values: unknown[]) => unknown): Filter {
  return filter("ARGUMENT?…", (input, args) => {
    try {
      const result = helper(...[input, ...args].map((value) => (value instanceof Code ? value.text : value)));
      if (!(result instanceof Promise)) return result;
      result.catch(() => undefined);
      throw new Error("a helper must return its result at once, not a promise");
    } catch (error) {
      throw new Problem("bad-filter", reasonOf(error), "it comes from the group's helpers module");
    }
  });
}

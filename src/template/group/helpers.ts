import { reasonOf } from "../../diagnostics/system-error.js";
import { type Filter, filter, withEffects } from "../engine/filter.js";
import { Problem } from "../engine/problem.js";
import { plain } from "../engine/values.js";
import { HelperValues } from "./helper-values.js";

/** One for all modules, so that an object of the model is the same one to every helper. */
const helperValues = new HelperValues();

/** A filter for each function that the module exports. */
export function filtersOf(module: Record<string, unknown>): [string, Filter][] {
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
      const result = helperValues.call(helper, values.map(plain));
      if (!(result instanceof Promise)) return result;
      result.catch(() => undefined);
      throw new Error("a helper must return its result at once, not a promise");
    } catch (error) {
      throw new Problem("bad-filter", reasonOf(error), "it comes from the group's helpers module");
    }
  });
}

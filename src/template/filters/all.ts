import type { Filter } from "../engine/filter.js";
import { codeFilters } from "./code.js";
import { expressionFilters } from "./expressions.js";
import { inspectFilters } from "./inspect.js";
import { listFilters } from "./lists.js";
import { logicFilters } from "./logic.js";
import { numberFilters } from "./numbers.js";
import { textFilters } from "./text.js";

export const BUILT_IN_FILTERS: ReadonlyMap<string, Filter> = new Map(
  [textFilters, numberFilters, logicFilters, listFilters, codeFilters, expressionFilters, inspectFilters].flatMap(
    (filters) => Object.entries(filters),
  ),
);

import { BuiltInLanguages } from "../language/built-in.js";
import { HelperModules } from "./helper-modules.js";
import type { Search } from "./search.js";

/** Where the groups of one run come from. Nothing that is loaded through it outlives the run. */
export interface Sources extends Search {
  readonly languages: BuiltInLanguages;
  readonly helpers: HelperModules;
}

export async function withSources<T>(search: Search, work: (sources: Sources) => Promise<T>): Promise<T> {
  const helpers = new HelperModules();
  try {
    return await work({ ...search, languages: new BuiltInLanguages(search.inputs), helpers });
  } finally {
    for (const file of helpers.unload()) search.inputs.add(file);
  }
}

import { BuiltInLanguages } from "../language/built-in.js";
import { type Group, loadGroup } from "./group.js";
import { HelperModules } from "./helper-modules.js";
import { findGroup, type Search } from "./search.js";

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

/** For those who only ask about a group. */
export const groupNamed = (name: string, search: Search): Promise<Group> =>
  withSources(search, (sources) => loadGroup(findGroup(name, search).folder, sources));

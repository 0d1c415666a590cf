import { BUILT_IN_FILTERS } from "../../src/template/filters/all.js";
import { typeOf } from "../../src/template/group/options.js";
import { builtInGroups } from "../../src/template/group/search.js";
import { groupNamed } from "../../src/template/group/sources.js";
import type { Catalogue, GroupInfo } from "../messages.js";

async function infoOf(name: string): Promise<GroupInfo> {
  const group = await groupNamed(name, { path: [], inputs: new Set() });
  const options = Array.from(group.options, ([option, declaration]) => ({
    name: option,
    about: declaration.about ?? "",
    isSwitch: typeOf(declaration) === "boolean",
    choices: (declaration.choices ?? []).map(String),
    fallback: String(declaration.default ?? ""),
  }));
  return { name, about: group.about, writesFolder: group.outputs.length > 0, options };
}

export async function catalogue(): Promise<Catalogue> {
  return {
    groups: await Promise.all(builtInGroups().map(infoOf)),
    filters: Array.from(BUILT_IN_FILTERS, ([name, { parameters }]) => ({ name, parameters: parameters.join(" ") })),
  };
}

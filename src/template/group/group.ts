import { isAbsolute, join } from "node:path";
import { Fault } from "../../diagnostics/diagnostic.js";
import { didYouMean } from "../../diagnostics/nearest.js";
import type { Location } from "../../diagnostics/source.js";
import { reasonOf } from "../../diagnostics/system-error.js";
import { isFile, realPath } from "../../files/disk.js";
import { isInside } from "../../files/is-inside.js";
import { compileRegex } from "../../network/pattern.js";
import { YamlFile, type YamlPath } from "../../yaml/yaml-file.js";
import { BUILT_IN_FOLDER } from "../../product.js";
import type { Vocabulary } from "../engine/dependencies.js";
import { parseExpression, type Term } from "../engine/expression.js";
import type { Filter } from "../engine/filter.js";
import { Problem } from "../engine/problem.js";
import type { Template } from "../engine/renderer.js";
import type { Delimiters } from "../engine/tags.js";
import { BUILT_IN_FILTERS } from "../filters/all.js";
import { type LanguageDefinition, mergeDefinitions } from "../language/definition.js";
import { filtersOf } from "./helpers.js";
import { type Declarations, declaredValue, wantedBy } from "./options.js";
import { type Feature, type GroupSettings, groupSchema } from "./schema.js";
import { preparsed } from "./preparsed.js";
import { builtInGroups, findIn, GROUP_FILE, isGroupFolder } from "./search.js";
import type { Sources } from "./sources.js";

export interface GroupOutput {
  readonly template: string;
  readonly each: "bus" | "frame" | "node" | undefined;
  readonly path: Template;
  /** Goes before the text of a plain file. */
  readonly preamble?: Template | undefined;
  /** Renders to some text if the file is wanted. */
  readonly condition?: Template | undefined;
  readonly locate?: () => Location;
}

/** A group with all that it inherits. */
export interface Group extends Vocabulary {
  readonly about: string;
  /** Its own first, then those of the groups that it extends. */
  readonly folders: readonly string[];
  /** For each of the folders, how tags are written in its files. */
  readonly delimiters: readonly (Delimiters | undefined)[];
  /** The helpers modules. */
  readonly modules: readonly string[];
  readonly language: LanguageDefinition | undefined;
  /** Where each entry of the language's `renames` stands. */
  readonly renamePlaces: ReadonlyMap<string, () => Location>;
  /** Where each definition stands. */
  readonly definitionPlaces: ReadonlyMap<string, () => Location>;
  readonly options: Declarations;
  readonly outputs: readonly GroupOutput[];
  /** Renders to some text for a frame that the group has code for. */
  readonly frames: Template | undefined;
  /** What tells a file that the group wrote from one of the same name that it did not. */
  readonly marks: readonly RegExp[];
  readonly leavesOut: readonly Feature[] | undefined;
}

const NO_GROUP: Group = {
  about: "",
  folders: [],
  delimiters: [],
  modules: [],
  language: undefined,
  renamePlaces: new Map(),
  definitionPlaces: new Map(),
  options: new Map(),
  outputs: [],
  frames: undefined,
  marks: [],
  leavesOut: undefined,
  filters: BUILT_IN_FILTERS,
  definitions: new Map(),
  ignoresUnknownNames: false,
};

export async function loadGroup(folder: string, sources: Sources, heirs: readonly string[] = []): Promise<Group> {
  const file = join(folder, GROUP_FILE);
  if (!findIn([folder], GROUP_FILE, sources)) {
    const misnamed = join(folder, "group.yml");
    if (isFile(misnamed))
      throw new Fault("bad-group", `${misnamed} would be ignored`, { hint: `rename it to ${GROUP_FILE}` });
    return { ...NO_GROUP, folders: [folder], delimiters: [undefined] };
  }
  sources.inputs.add(file);
  const yaml = new YamlFile(file, "bad-group", preparsed);
  const own = yaml.read(groupSchema);
  const line = [...heirs, realPath(folder)];
  let base = NO_GROUP;
  for (const name of [own.extends ?? []].flat())
    base = combined(base, await loadGroup(baseFolder(name, folder, line, yaml), sources, line));
  const renames = typeof own.language === "object" ? own.language.renames : undefined;
  return {
    about: own.about ?? "",
    folders: [folder, ...base.folders],
    delimiters: [(own.delimiters?.split(/ +/) as Delimiters | undefined) ?? base.delimiters[0], ...base.delimiters],
    modules: own.helpers === undefined ? base.modules : [beside(folder, own.helpers), ...base.modules],
    language: languageOf(own, base, sources, yaml),
    renamePlaces: new Map([...base.renamePlaces, ...placesOf(["language", "renames"], renames, yaml)]),
    definitionPlaces: new Map([...base.definitionPlaces, ...placesOf(["definitions"], own.definitions, yaml)]),
    options: optionsOf(own, base, folder, yaml),
    outputs: withOutputs(base.outputs, outputsOf(own, yaml)),
    frames: own.frames === undefined ? base.frames : conditionAt(["frames"], own.frames, yaml),
    marks: [...base.marks, ...marksOf(own, yaml)],
    leavesOut: own.leavesOut ?? base.leavesOut,
    filters: new Map([...base.filters, ...(await helpersOf(own, folder, sources, yaml))]),
    definitions: new Map([...base.definitions, ...definitionsOf(own, yaml)]),
    ignoresUnknownNames: own.unknownNames ? own.unknownNames === "ignore" : base.ignoresUnknownNames,
  };
}

const isBuiltIn = (folder: string): boolean => isInside(BUILT_IN_FOLDER, folder);

/** A user's group that declares no option of its own does not tell which ones it reads. */
export const takesAnyOption = ({ folders, options }: Group): boolean =>
  !folders.every(isBuiltIn) && [...options.values()].every((declaration) => declaration.isBuiltIn);

const withOutputs = (old: readonly GroupOutput[], added: readonly GroupOutput[]): GroupOutput[] => [
  ...old.filter(({ template }) => !added.some((output) => output.template === template)),
  ...added,
];

/** Of two bases, the later wins. */
const combined = (early: Group, late: Group): Group => ({
  ...late,
  folders: [...late.folders, ...early.folders],
  delimiters: [...late.delimiters, ...early.delimiters],
  modules: [...late.modules, ...early.modules],
  language: late.language ?? early.language,
  renamePlaces: new Map([...early.renamePlaces, ...late.renamePlaces]),
  definitionPlaces: new Map([...early.definitionPlaces, ...late.definitionPlaces]),
  options: new Map([...early.options, ...late.options]),
  outputs: withOutputs(early.outputs, late.outputs),
  frames: late.frames ?? early.frames,
  marks: [...early.marks, ...late.marks],
  leavesOut: late.leavesOut ?? early.leavesOut,
  filters: new Map([
    ...early.filters,
    ...[...late.filters].filter(([name, own]) => own !== BUILT_IN_FILTERS.get(name)),
  ]),
  definitions: new Map([...early.definitions, ...late.definitions]),
  ignoresUnknownNames: early.ignoresUnknownNames || late.ignoresUnknownNames,
});

function baseFolder(name: string, folder: string, heirs: readonly string[], yaml: YamlFile): string {
  const base = builtInGroups().includes(name) ? join(BUILT_IN_FOLDER, name) : beside(folder, name);
  if (!isGroupFolder(base)) {
    throw yaml.fault(
      ["extends"],
      `'${name}' is neither a built-in group nor the folder of one`,
      didYouMean(name, builtInGroups()),
    );
  }
  if (heirs.includes(realPath(base))) throw yaml.fault(["extends"], "groups extend each other in a cycle");
  return base;
}

function beside(folder: string, written: string): string {
  const path = written.replaceAll("\\", "/");
  return isAbsolute(path) ? path : join(folder, path);
}

function languageOf(
  { language }: GroupSettings,
  base: Group,
  sources: Sources,
  yaml: YamlFile,
): LanguageDefinition | undefined {
  if (language === undefined) return base.language;
  const own = typeof language === "string" ? { extends: language } : language;
  if (own.extends === undefined) return mergeDefinitions(base.language ?? {}, own);
  // Naming the language again must not lose what the inherited templates reserve.
  const { reserved, taken, renames, suffixes, operators } = base.language ?? {};
  const builtIn = sources.languages.named(own.extends, yaml, ["language", "extends"]);
  return [{ reserved, taken, renames, suffixes, operators }, own].reduce(mergeDefinitions, builtIn);
}

function placesOf(path: YamlPath, entries: object | undefined, yaml: YamlFile): [string, () => Location][] {
  return Object.keys(entries ?? {}).map((name) => [name, () => yaml.locate([...path, name], true)]);
}

function optionsOf(own: GroupSettings, base: Group, folder: string, yaml: YamlFile): Declarations {
  const options = new Map(base.options);
  for (const [name, changes] of Object.entries(own.options ?? {})) {
    const merged = { isBuiltIn: isBuiltIn(folder), ...options.get(name), ...changes };
    // Null takes an inherited default away.
    const declaration = { ...merged, default: merged.default ?? undefined };
    if (declaration.default !== undefined && declaredValue(declaration, declaration.default) === undefined) {
      throw yaml.fault(["options", name, "default"], `the default of option ${name} must be ${wantedBy(declaration)}`);
    }
    options.set(name, declaration);
  }
  return options;
}

function conditionAt(path: YamlPath, text: string, yaml: YamlFile): Template {
  expressionAt(path, text, yaml);
  return { text: `{{(${text}) | choose "yes"}}`, locate: () => yaml.locate(path) };
}

function outputsOf(own: GroupSettings, yaml: YamlFile): GroupOutput[] {
  return (own.outputs ?? []).map(({ template, each, path, preamble, when }, index) => ({
    template,
    each,
    path: { text: path, locate: () => yaml.locate(["outputs", index, "path"]) },
    preamble:
      preamble === undefined
        ? undefined
        : { text: `{{> ${preamble}}}\n`, locate: () => yaml.locate(["outputs", index, "preamble"]) },
    condition: when === undefined ? undefined : conditionAt(["outputs", index, "when"], String(when), yaml),
    locate: () => yaml.locate(["outputs", index, "template"]),
  }));
}

function marksOf({ marks = [] }: GroupSettings, yaml: YamlFile): RegExp[] {
  return marks.map((mark, index) => {
    try {
      return compileRegex(mark);
    } catch (error) {
      throw yaml.fault(["marks", index], `this mark is not a valid regex: ${reasonOf(error)}`);
    }
  });
}

function definitionsOf(own: GroupSettings, yaml: YamlFile): [string, Term][] {
  return Object.entries(own.definitions ?? {}).map(([name, text]) => [
    name,
    expressionAt(["definitions", name], String(text), yaml),
  ]);
}

function expressionAt(path: YamlPath, text: string, yaml: YamlFile): Term {
  if (text.startsWith("{{")) throw yaml.fault(path, "an expression stands here without braces", "remove {{ and }}");
  try {
    return parseExpression(text, 0);
  } catch (error) {
    throw error instanceof Problem ? yaml.fault(path, error.message, error.hint) : error;
  }
}

async function helpersOf(
  own: GroupSettings,
  folder: string,
  sources: Sources,
  yaml: YamlFile,
): Promise<[string, Filter][]> {
  if (own.helpers === undefined) return [];
  const file = beside(folder, own.helpers);
  sources.inputs.add(file);
  try {
    return filtersOf(await sources.helpers.load(file));
  } catch (error) {
    const hint = error instanceof SyntaxError ? "if it uses 'export', give it the extension .mjs" : undefined;
    throw yaml.fault(["helpers"], `cannot load ${file}: ${reasonOf(error)}`, hint);
  }
}

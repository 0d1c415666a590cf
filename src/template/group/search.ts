import { basename, dirname, isAbsolute, join } from "node:path";
import { Fault } from "../../diagnostics/diagnostic.js";
import { didYouMean } from "../../diagnostics/nearest.js";
import { entriesOf, isFile, isFolder } from "../../files/disk.js";
import { BUILT_IN_FOLDER } from "../../product.js";

export const EXTENSION = ".mustache";
export const GROUP_FILE = "group.yaml";

export interface Search {
  /** Folders to try after the working directory. */
  readonly path: readonly string[];
  /** Hears of every place that is tried. */
  readonly onTry?: ((path: string, isFound: boolean) => void) | undefined;
  /** Every file that was read, for build systems. */
  readonly inputs: Set<string>;
}

/** Without other groups inside it. The depth is bounded, since a lone template may lie in a folder as large as a home. */
export function filesIn(folder: string, depth = 5): string[] {
  return entriesOf(folder).flatMap((name) => {
    const path = join(folder, name);
    if (name.startsWith(".") || name === "node_modules") return [];
    if (!isFolder(path)) return [name];
    const isEntered = depth > 0 && !isFile(join(path, GROUP_FILE));
    return isEntered ? filesIn(path, depth - 1).map((inner) => `${name}/${inner}`) : [];
  });
}

/** For suggestions. */
export const templatesIn = (folder: string): string[] =>
  filesIn(folder, 2)
    .filter((name) => name.endsWith(EXTENSION))
    .map((name) => name.slice(0, -EXTENSION.length));

export const isGroupFolder = (folder: string): boolean =>
  entriesOf(folder).some((name) => name === GROUP_FILE || name.endsWith(EXTENSION));

export const builtInGroups = (): string[] =>
  entriesOf(BUILT_IN_FOLDER).filter((name) => !name.startsWith("_") && isGroupFolder(join(BUILT_IN_FOLDER, name)));

/** The first of the folders in which `name` is what `isWanted` looks for. */
export function findIn(
  folders: readonly string[],
  name: string,
  search: Search,
  isWanted = isFile,
): string | undefined {
  return (isAbsolute(name) ? [name] : folders.map((folder) => join(folder, name))).find((candidate) => {
    const isFound = isWanted(candidate);
    search.onTry?.(candidate, isFound);
    return isFound;
  });
}

/** What `-t` names: a group's folder, and one template in it if a file was named. */
export function findGroup(name: string, search: Search): { folder: string; template?: string } {
  const folders = [".", ...search.path, BUILT_IN_FOLDER];
  const isTemplate = name.endsWith(EXTENSION);
  const found = findIn(folders, name, search, isTemplate ? isFile : isGroupFolder);
  if (found) return isTemplate ? { folder: dirname(found), template: basename(found, EXTENSION) } : { folder: found };

  const neighbours = entriesOf(dirname(name))
    .filter((entry) => entry.endsWith(EXTENSION))
    .map((entry) => join(dirname(name), entry));
  const hint = isFile(name)
    ? `a template's name ends in ${EXTENSION} or .stg`
    : didYouMean(name, isTemplate || name.includes("/") ? neighbours : [...builtInGroups(), ...neighbours]);
  const notes = [`searched: ${["the working directory", ...search.path, "the built-in groups"].join(", ")}`];
  throw new Fault("no-template", `there is no template or group '${name}'`, {
    hint,
    notes,
    setting: `template=${name}`,
  });
}

import { join, sep } from "node:path";
import type { Source } from "../../diagnostics/source.js";
import { isFile, readBytes } from "../../files/disk.js";
import { BUILT_IN_FOLDER, CODE_FOLDER } from "../../product.js";

/** For each folder of built-in files: the JSON of what each text parses to. */
const byFolder = new Map<string, ReadonlyMap<string, string>>();

/** The file holds texts and their JSON in turns, with a NUL between them. */
function load(folder: string): Map<string, string> {
  const file = join(CODE_FOLDER, "preparsed", `${folder}.txt`);
  const parts = isFile(file) ? readBytes(file).toString().split("\0") : [];
  const results = new Map<string, string>();
  for (let at = 0; at + 1 < parts.length; at += 2) results.set(parts[at] as string, parts[at + 1] as string);
  return results;
}

/**
 * What the build parsed a built-in file to; parsing them takes longer than all the rest of a small run.
 * It goes by the text, so a file that was edited since is parsed like any other.
 */
export function preparsed({ file, text }: Source): unknown {
  if (!file.startsWith(BUILT_IN_FOLDER + sep)) return undefined;
  const [folder = ""] = file.slice(BUILT_IN_FOLDER.length + 1).split(sep, 1);
  if (!byFolder.has(folder)) byFolder.set(folder, load(folder));
  const json = byFolder.get(folder)?.get(text);
  return json === undefined ? undefined : JSON.parse(json);
}

import { join } from "node:path";
import { Fault } from "../diagnostics/diagnostic.js";
import { didYouMean } from "../diagnostics/nearest.js";
import { entriesOf, isFile, readBytes } from "../files/disk.js";
import { writeFiles } from "../output/write.js";
import { STARTERS_FOLDER } from "../product.js";
import { builtInGroups, filesIn } from "../template/group/search.js";
import { type Argument, usage } from "./arguments.js";
import { portablePath } from "./portable-path.js";

function starterOf(language: string | undefined): string {
  const languages = entriesOf(STARTERS_FOLDER);
  if (language !== undefined && languages.includes(language)) return join(STARTERS_FOLDER, language);
  const list = `--language is one of ${languages.join(", ")}`;
  if (language === undefined) throw usage("--new-group needs a language", list);
  const heir = builtInGroups().includes(language) ? `; to change the built-in group, write 'extends: ${language}'` : "";
  const hint = didYouMean(language, languages) ?? `start from the one that is most like it${heir}`;
  throw usage(`no starter is written in ${language}; ${list}`, hint);
}

/** Copies a starter, and says what to do next. */
export function writeNewGroup(list: readonly Argument[]): string {
  const [given, language] = ["new-group", "language"].map((name) => list.find(({ flag }) => flag.long === name));
  const stray = list.find((argument) => argument !== given && argument !== language);
  if (!given?.value) throw usage("--language belongs to --new-group DIR");
  if (stray) throw usage(`--new-group takes no ${stray.spelling}`, "write gen --new-group DIR --language NAME");
  const [folder, starter] = [portablePath(given.value), starterOf(language?.value?.toLowerCase())];
  if (isFile(folder) || entriesOf(folder).some((name) => !name.startsWith(".")))
    throw new Fault("output-path", `${folder} is there already`, { hint: "name a new or empty folder" });
  const names = filesIn(starter);
  writeFiles(names.map((name) => ({ path: join(folder, name), chunks: [readBytes(join(starter, name))] })));
  return `wrote ${folder}: ${names.join(", ")}\nnext: gen -t ${folder} --lint --verify\n`;
}

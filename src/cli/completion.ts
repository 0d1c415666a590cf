import { join } from "node:path";
import yargs from "yargs";
import { WARNING_CODES } from "../diagnostics/codes.js";
import { entriesOf } from "../files/disk.js";
import { BUILT_IN_FOLDER, STARTERS_FOLDER } from "../product.js";
import type { Declarations } from "../template/group/options.js";
import { builtInGroups, type Search } from "../template/group/search.js";
import { groupNamed } from "../template/group/sources.js";
import { keyOf, SPELLINGS } from "./flags.js";
import { LEVELS } from "./log.js";

const keyOfWord = (word: string | undefined): string | undefined => {
  const flag = SPELLINGS.get(word ?? "");
  return flag && keyOf(flag);
};

/** Those of the last `-t`, if it is built in: a user's group may have helpers, which a key press should not run. */
async function optionsAfter(words: readonly string[]): Promise<Declarations> {
  const name = words.findLast((_, at) => keyOfWord(words[at - 1]) === "t");
  const search: Search = { path: [], inputs: new Set() };
  if (name === undefined || !builtInGroups().includes(name)) return new Map();
  return (await groupNamed(join(BUILT_IN_FOLDER, name), search)).options;
}

async function valuesAfter(words: readonly string[]): Promise<readonly unknown[]> {
  const key = keyOfWord(words.at(-1));
  if (key === "t") return builtInGroups();
  if (key === "allow") return WARNING_CODES;
  if (key === "v") return LEVELS;
  if (key === "language") return entriesOf(STARTERS_FOLDER);
  if (key === "op") return [...(await optionsAfter(words)).keys()];
  if (key === "ov") return (await optionsAfter(words)).get(words.at(-2) ?? "")?.choices ?? [];
  const { value = "" } = SPELLINGS.get(words.at(-1) ?? "") ?? {};
  return value.includes("|") ? value.split("|") : [];
}

/** One on a line, for the last of the words. With none, the shell offers files. */
export async function completionsOf(words: readonly string[]): Promise<string> {
  const [current = "", before] = [words.at(-1), words.slice(0, -1)];
  const isFlag = current.startsWith("-") && !SPELLINGS.get(before.at(-1) ?? "")?.value;
  const candidates = isFlag ? [...SPELLINGS.keys()] : (await valuesAfter(before)).map(String);
  return candidates.flatMap((word) => (word.startsWith(current) ? `${word}\n` : [])).join("");
}

/** For bash, or for zsh if that is the user's shell. */
export function completionScript(): Promise<string> {
  const command = yargs().scriptName("gen").completion("completion");
  // To yargs it is a command, and its script says so.
  return new Promise((resolve) => {
    void command.parse(["completion"], {}, (_, __, script) =>
      resolve(script.replaceAll("gen completion", "gen --completion")),
    );
  });
}

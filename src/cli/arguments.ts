import { Fault } from "../diagnostics/diagnostic.js";
import { nearest, suggestion } from "../diagnostics/nearest.js";
import { readSource } from "../files/read-source.js";
import { splitWords } from "../text/command-words.js";
import { type Flag, SPELLINGS } from "./flags.js";
import { expanded, withoutQuotes } from "./windows-shells.js";

export interface Argument {
  readonly flag: Flag;
  readonly spelling: string;
  readonly value: string | undefined;
}

/** Needs no `-dbc`, so that `gen *.dbc` works. */
const NETWORK_FILE = /^(?!-).*\.(dbc|arxml|kcd|sym)$/is;

/** A file is no further bus after a flag that was taken for a value, or where the shell's `*` gave a second. */
const isSlip = (previous: Argument | undefined): boolean =>
  SPELLINGS.has(previous?.value ?? "") || ["merge", "against", "output-file-name"].includes(previous?.flag.long ?? "");

export const usage = (message: string, hint = "see gen --help"): Fault => new Fault("usage", message, { hint });

/** Pairs each flag with its value, which may begin with `-` or `@`. Argument files that were read go to `inputs`. */
export function readArguments(
  words: readonly string[],
  inputs: Set<string>,
  openFiles: readonly string[] = [],
): Argument[] {
  const found: Argument[] = [];
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? "";
    if (word.startsWith("@")) {
      const file = word.slice(1);
      if (openFiles.includes(file)) throw usage(`argument file ${file} includes itself`);
      inputs.add(file);
      const text = readSource(file, "usage").text.replace(/^\s*#.*$/gm, "");
      for (const argument of readArguments(splitWords(text), inputs, [...openFiles, file])) found.push(argument);
      continue;
    }
    if (NETWORK_FILE.test(word) && !isSlip(found.at(-1))) {
      for (const file of expanded(word))
        found.push({ flag: SPELLINGS.get("-dbc") as Flag, spelling: file, value: file });
      continue;
    }
    const [, spelling = word, joined] = /^(--[^=]+)=([^]*)$/.exec(word) ?? [];
    const flag = SPELLINGS.get(spelling);
    if (!flag) throw unknownWord(spelling, found.at(-1));
    if (!flag.value && joined !== undefined) throw usage(`${spelling} takes no value`);
    const value = flag.value ? (joined ?? words[++index]) : undefined;
    if (flag.value && value === undefined) throw usage(`${spelling} needs a value: ${spelling} ${flag.value}`);
    found.push({ flag, spelling, value: value && withoutQuotes(value, flag) });
  }
  return found;
}

function unknownWord(word: string, previous: Argument | undefined): Fault {
  if (word.startsWith("-")) {
    const bare = word.replace(/^-+|=.*/g, "");
    const spellings = [...SPELLINGS.keys()];
    const sameName = spellings.filter((spelling) => spelling.replace(/^-+/, "") === bare);
    const sameStart = spellings.filter((spelling) => bare.length > 2 && spelling.startsWith(`--${bare}`));
    const meant = sameName[0] ?? nearest(word, sameStart) ?? sameStart[0] ?? nearest(word, spellings);
    return usage(`unknown flag ${word}`, suggestion(meant));
  }
  if (previous && SPELLINGS.has(previous.value ?? "")) {
    return usage(`${previous.spelling} needs a value, and took the flag ${previous.value} for it`);
  }
  if (/^'[^']*$/.test(previous?.value ?? ""))
    return usage(`'${word}' belongs to no flag`, "in cmd, only double quotes hold a value together");
  const hint = NETWORK_FILE.test(word) ? `${previous?.spelling} takes one file; give each its own flag` : undefined;
  return usage(`'${word}' belongs to no flag`, hint);
}

// cmd and PowerShell leave to the program what other shells do themselves.
import { basename, dirname } from "node:path";
import { entriesOf, exists } from "../files/disk.js";
import { escapeRegex } from "../network/pattern.js";
import type { Flag } from "./flags.js";

/** The files that `*` and `?` in the last name match; the word itself if there are none. */
export function expanded(word: string): string[] {
  if (!/[*?]/.test(basename(word)) || exists(word)) return [word];
  const wildcards = escapeRegex(basename(word)).replaceAll("\\*", ".*").replaceAll("\\?", ".");
  const pattern = new RegExp(`^${wildcards}$`, "i");
  const names = entriesOf(dirname(word)).filter((name) => pattern.test(name));
  return names.length > 0 ? names.map((name) => word.slice(0, -basename(word).length) + name) : [word];
}

/** cmd passes single quotes on. Around these values they can only have been meant for the shell. */
export function withoutQuotes(value: string, flag: Flag): string {
  const isPattern = ["REGEX", "SETTING", "KNOWN=OWN"].includes(flag.value ?? "");
  return isPattern ? value.replace(/^'([^']*)'$/, "$1") : value;
}

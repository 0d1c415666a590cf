import { Fault } from "../diagnostics/diagnostic.js";
import { reasonOf } from "../diagnostics/system-error.js";

const POSIX_CLASSES: Readonly<Record<string, string>> = {
  Lower: "a-z",
  Upper: "A-Z",
  Alpha: "a-zA-Z",
  Digit: "0-9",
  Alnum: "a-zA-Z0-9",
  XDigit: "0-9a-fA-F",
  Punct: "!-\\/:-@\\[-`\\{-~",
  Graph: "!-~",
  Print: " -~",
  ASCII: "\\x00-\\x7F",
  Cntrl: "\\x00-\\x1F\\x7F",
  Blank: " \\t",
  Space: "\\s",
};
const ANCHORS: Readonly<Record<string, string>> = { "\\A": "^", "\\z": "$", "\\Z": "$" };

export const escapeRegex = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");

/** Compiles a regex in JavaScript's syntax plus the parts of Java's that scripts commonly use. Throws SyntaxError. */
export function compileRegex(pattern: string, { flags = "", isWhole = false } = {}): RegExp {
  const [, start = "", inline = "", rest = ""] = /^(\^?)(?:\(\?([ism]+)\))?([^]*)$/.exec(pattern) ?? [];
  let isInClass = false;
  const body = (start + rest).replace(/\\Q[^]*?(?:\\E|$)|\\[pP]\{\w+\}|\\[^]|\(\?i\)|[[\]]|[*+?}]\+/g, (piece) => {
    // Scripts repeat the flag in each alternative: (?i)a|(?i)b.
    if (piece === "(?i)" && !isInClass && inline.includes("i")) return "";
    if (piece === "[" || piece === "]") isInClass = piece === "[";
    if (piece.startsWith("\\Q")) return escapeRegex(piece.slice(2).replace(/\\E$/, ""));
    const members = /^\\p/i.test(piece) ? POSIX_CLASSES[piece.slice(3, -1)] : undefined;
    if (members) return isInClass ? members : `[${piece[1] === "P" ? "^" : ""}${members}]`;
    const isPossessive = !isInClass && /^[*+?}]\+$/.test(piece);
    return isPossessive ? piece.slice(0, 1) : (ANCHORS[piece] ?? piece);
  });
  const allFlags = [...new Set(flags + inline + (/\\p\{/i.test(body) ? "u" : ""))].join("");
  const regex = new RegExp(body, allFlags);
  return isWhole ? new RegExp(`^(?:${body})$`, allFlags) : regex;
}

export function namePattern(pattern: string): RegExp {
  try {
    return compileRegex(pattern, { isWhole: true });
  } catch (error) {
    const reason = reasonOf(error).split(": ").at(-1)?.toLowerCase();
    const hint = "a regex is no wildcard: write '.*' for any text";
    throw new Fault("usage", `'${pattern}' is not a valid regex: ${reason}`, { hint });
  }
}

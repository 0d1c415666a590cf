import { Fault } from "../../diagnostics/diagnostic.js";
import { reasonOf } from "../../diagnostics/system-error.js";
import { compileRegex } from "../../model/pattern.js";

// `compileRegex` is made for names. Templates work on any text, where line ends and white space matter too.

const LINE_ENDS = "\\n\\r\\x85\\u2028\\u2029";
const BEFORE_LAST_LINE_END = `(?=(?:\\r\\n|[${LINE_ENDS}])?(?![^]))`;
const CLASS_MEMBERS: Readonly<Record<string, string>> = {
  s: " \\t-\\r",
  h: " \\t\\xA0\\u1680\\u180E\\u2000-\\u200A\\u202F\\u205F\\u3000",
  v: `\\x0B\\f${LINE_ENDS}`,
  a: "\\x07",
  e: "\\x1B",
};

const QUOTED = /\\Q[^]*?(?:\\E|$)/.source;
const CLASS = /\[\^?\]?(?:\\[^]|[^\]\\])*\]/.source;
const ESCAPE = /\\[pP]\{\w+\}|\\x\{|\\x\w\w|\\u\w{4}|\\[^]/.source;
/** One element, and its quantifier if that is possessive. */
const PIECE = new RegExp(`(${QUOTED}|${CLASS}|${ESCAPE}|[^])((?:[*+?]|\\{[\\d,]+\\})\\+)?`, "g");

const unsupported = (piece: string, where = ""): SyntaxError => new SyntaxError(`'${piece}' is not supported${where}`);

function translatedClass(text: string): string {
  const [, opening = "", members = ""] = /^(\[\^?)([^]*)\]$/.exec(text) ?? [];
  const translatedMembers = members.replace(/\\x\{|\\[^]|&&|[[\]]/g, (piece) => {
    if (/^(\\x\{|\\[HPQV]|&&|\[)$/.test(piece)) throw unsupported(piece, " inside [ ]");
    return piece === "]" ? "\\]" : (CLASS_MEMBERS[piece.charAt(1)] ?? piece);
  });
  return `${opening}${translatedMembers}]`;
}

function translatedElement(piece: string, isMultiline: boolean): string {
  if (piece.length > 1 && piece.startsWith("[")) return translatedClass(piece);
  if (/^\\(x\{|[GXN])$/.test(piece)) throw unsupported(piece);
  if (piece === "\\R") return `(?:\\r\\n|[${CLASS_MEMBERS.v}])`;
  if (piece === "\\Z" || (piece === "$" && !isMultiline)) return BEFORE_LAST_LINE_END;
  if (!/^\\[shvaeSHV]$/.test(piece)) return piece;
  const letter = piece.charAt(1);
  return `[${letter === letter.toLowerCase() ? "" : "^"}${CLASS_MEMBERS[letter.toLowerCase()]}]`;
}

/** Rewrites what JavaScript would read differently without complaint. Throws where there is no equivalent. */
function translated(pattern: string): string {
  const isMultiline = /^\^?\(\?[is]*m/.test(pattern);
  return pattern.replace(PIECE, (_, piece: string, possessive: string | undefined) => {
    const element = translatedElement(piece, isMultiline);
    if (possessive === undefined) return element;
    if (possessive.startsWith("{") || /^(\)|\\[QR1-9])/.test(piece)) throw unsupported(piece + possessive);
    // A possessive quantifier gives nothing back: it ends only where its element does not match again.
    return possessive === "?+" ? `(?:${element}|(?!${element}))` : `${element}${possessive.charAt(0)}(?!${element})`;
  });
}

export function javaRegex(pattern: string, settings: { flags: string; isWhole?: boolean }): RegExp {
  try {
    return compileRegex(translated(pattern), settings);
  } catch (error) {
    const hint = /\(\?[a-z-]/.test(pattern) ? "the flags (?i), (?s) and (?m) work, at the start only" : undefined;
    const reason = reasonOf(error).split(": ").at(-1);
    throw new Fault("template-error", `cannot use the regex '${pattern}': ${reason}`, { hint });
  }
}

/** Java's `replaceAll`: `$1` and `${name}` are groups, and a backslash escapes. The regex must be global. */
export function replaceAll(text: string, regex: RegExp, replacement: string): string {
  let [result, done] = ["", 0];
  for (const match of text.matchAll(regex)) {
    result += text.slice(done, match.index) + expanded(replacement, match);
    done = match.index + match[0].length;
  }
  return result + text.slice(done);
}

function expanded(replacement: string, match: RegExpMatchArray): string {
  return replacement.replace(/\\([^])|\$(\d+)|\$\{(\w+)\}|[\\$]/g, (piece, ...parts: (string | undefined)[]) => {
    const [escaped, digits = "", name] = parts;
    if (escaped !== undefined) return escaped;
    if (name !== undefined && match.groups && name in match.groups) return match.groups[name] ?? "";
    // The number takes as many digits as still name a group.
    for (let count = digits.length; count > 0; count--) {
      const group = Number(digits.slice(0, count));
      if (group < match.length) return (match[group] ?? "") + digits.slice(count);
    }
    const hint = "write \\$ for a dollar sign and \\\\ for a backslash";
    throw new Fault("template-error", `'${piece}' in the replacement '${replacement}' names no group`, { hint });
  });
}

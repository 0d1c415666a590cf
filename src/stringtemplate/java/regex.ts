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

/** Rewrites what JavaScript would read differently without complaint. Throws where there is no equivalent. */
function translated(pattern: string): string {
  const isMultiline = /^\^?\(\?[is]*m/.test(pattern);
  let isInClass = false;
  return pattern.replace(/\\Q[^]*?(?:\\E|$)|\\x\{|\\[^]|\[\^?\]?|&&|[\]$]/g, (piece) => {
    const isOpening = piece.startsWith("[");
    if (/^\\(x\{|[GXN])$/.test(piece) || (isInClass && (isOpening || /^(&&|\\[HV])$/.test(piece)))) {
      throw new SyntaxError(`'${piece}' is not supported${isInClass ? " inside [ ]" : ""}`);
    }
    if (isOpening || piece === "]") isInClass = isOpening;
    if (isOpening) return piece.replace("]", "\\]");
    if (piece === "\\R") return `(?:\\r\\n|[${CLASS_MEMBERS.v}])`;
    if (piece === "\\Z" || (piece === "$" && !isInClass && !isMultiline)) return BEFORE_LAST_LINE_END;
    const members = /^\\[shvaeSHV]$/.test(piece) ? CLASS_MEMBERS[piece.charAt(1).toLowerCase()] : undefined;
    const isNegated = piece !== piece.toLowerCase();
    if (members === undefined || (isInClass && isNegated)) return piece;
    return isInClass ? members : `[${isNegated ? "^" : ""}${members}]`;
  });
}

export function javaRegex(pattern: string, settings: { flags: string; isWhole?: boolean }): RegExp {
  try {
    return compileRegex(translated(pattern), settings);
  } catch (error) {
    throw new Fault("template-error", `'${pattern}' is not a valid regex: ${reasonOf(error).split(": ").at(-1)}`);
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

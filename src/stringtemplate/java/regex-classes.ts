import { compileRegex } from "../../network/pattern.js";

// Java's sets of characters, in JavaScript's syntax for the flag `u`.

export const LINE_ENDS = "\\n\\r\\x85\\u2028\\u2029";

const ESCAPED: Readonly<Record<string, string>> = {
  d: "0-9",
  w: "0-9A-Za-z_",
  s: " \\t-\\r",
  h: " \\t\\xA0\\u1680\\u180E\\u2000-\\u200A\\u202F\\u205F\\u3000",
  v: `\\x0B\\f${LINE_ENDS}`,
};
const POSIX_NAMES = /^(Lower|Upper|Alpha|X?Digit|Alnum|Punct|Graph|Print|ASCII|Cntrl|Blank|Space)$/;
const LAST_ASCII = 0x7f;
/** No later character has a case. */
const LAST_CASED = 0x1e943;

export const literal = (code: number): string => `\\u{${code.toString(16)}}`;

/** For `\d` and its kin; a capital letter means the opposite. */
export const escapedClass = (letter: string): string =>
  `[${letter === letter.toLowerCase() ? "" : "^"}${ESCAPED[letter.toLowerCase()]}]`;

/** The members of `\p{name}`. */
export function propertyClass(name: string, ignoresCase: boolean): string {
  if (ignoresCase && /^(Lower|Upper)$/.test(name)) return "a-zA-Z";
  if (ignoresCase && /^(Is)?L[lut]$/.test(name)) return "\\p{LC}";
  if (POSIX_NAMES.test(name)) return asciiMatching(compileRegex(`\\p{${name}}`));
  const bare = name.replace(/^Is|^java/, "").replace(/Case$/, "case");
  const known = [bare, `Script=${bare}`].map((property) => `\\p{${property}}`).find(isValid);
  if (known === undefined) throw new SyntaxError(`'\\p{${name}}' is not supported`);
  return known;
}

function asciiMatching(regex: RegExp): string {
  const codes = Array.from({ length: LAST_ASCII + 1 }, (_, code) => code);
  return codes
    .filter((code) => regex.test(String.fromCharCode(code)))
    .map(literal)
    .join("");
}

function isValid(source: string): boolean {
  try {
    return Boolean(new RegExp(source, "u"));
  } catch {
    return false;
  }
}

/** The other case of each letter in a range. Unless told otherwise, Java knows the case of ASCII letters only. */
export function caseTwins(first: number, last: number, isUnicode: boolean): string {
  let twins = "";
  for (let code = first; code <= Math.min(last, isUnicode ? LAST_CASED : LAST_ASCII); code++) {
    const letter = String.fromCodePoint(code);
    const others = [letter.toLowerCase(), letter.toUpperCase()].filter((other) => other !== letter);
    twins += others.filter((other) => other.length === letter.length).join("");
  }
  return twins;
}

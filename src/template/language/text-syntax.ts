import type { CommentSyntax, LanguageDefinition } from "./definition.js";

export type Rewrite = (text: string) => string;

/** Applies regex replacements in their order. */
export function rewriter(replacements: Readonly<Record<string, string>> = {}): Rewrite {
  const rules = Object.entries(replacements).map(([pattern, text]) => ({ pattern: new RegExp(pattern, "g"), text }));
  return (given) => {
    let result = given;
    // Few texts match, and a test finds that out much sooner.
    for (const { pattern, text } of rules) if (pattern.test(result)) result = result.replace(pattern, text);
    return result;
  };
}

export function stringWriter({ quote = '"', replace, encode }: NonNullable<LanguageDefinition["string"]>): Rewrite {
  const rewrite = rewriter(replace);
  if (!encode) return (text) => quote + rewrite(text) + quote;
  const pattern = new RegExp(`(?:${encode.characters})+`, "g");
  const spell = (run: string): string =>
    (encode.as.includes("{octal}") || encode.as.includes("{decimal}")
      ? Array.from(Buffer.from(run), (byte) =>
          encode.as
            .replace("{octal}", byte.toString(8).padStart(3, "0"))
            .replace("{decimal}", String(byte).padStart(3, "0")),
        )
      : Array.from(run, (char) => encode.as.replace("{hex}", (char.codePointAt(0) ?? 0).toString(16).padStart(4, "0")))
    ).join("");
  return (text) => quote + rewrite(text).replace(pattern, spell) + quote;
}

const WRAP_COLUMN = 100;
// Control characters, other line separators, and the marks that make text read backwards.
// eslint-disable-next-line no-control-regex
const INVISIBLE = /[\0-\x09\x0B-\x1F\x7F-\x9F\u2028-\u202E\u2066-\u2069\uFEFF]/g;

const WRAPPED_LINE = new RegExp(`\\S.{0,${WRAP_COLUMN - 1}}(?= |$)|\\S+`, "g");

const isLong = (line: string): boolean => line.length > WRAP_COLUMN;
const wrap = (line: string): string[] => (isLong(line) ? (line.match(WRAPPED_LINE) ?? []) : [line]);

export function commentWriter({ open, line = "", close = "", replace }: CommentSyntax): Rewrite {
  const rewrite = rewriter(replace);
  return (text) => {
    const clean = text.replace(INVISIBLE, " ").trim();
    if (clean === "") return "";
    const given = clean.split("\n");
    const lines = (given.some(isLong) ? given.flatMap(wrap) : given).map((content) => rewrite(content.trimEnd()));
    if (open !== undefined && lines.length === 1) return open + lines.join("") + close;
    const body = lines.map((content, index) => ((index === 0 ? (open ?? line) : line) + content).trimEnd());
    return (close === "" ? body : [...body, close]).join("\n");
  };
}

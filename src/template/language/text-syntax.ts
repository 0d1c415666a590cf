import type { CommentSyntax, LanguageDefinition } from "./definition.js";

export type Rewrite = (text: string) => string;

/** Applies regex replacements in their order. */
export function rewriter(replacements: Readonly<Record<string, string>> = {}): Rewrite {
  const rules = Object.entries(replacements).map(([pattern, text]) => [new RegExp(pattern, "g"), text] as const);
  return (text) => rules.reduce((result, [pattern, replacement]) => result.replace(pattern, replacement), text);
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

function wrap(line: string): string[] {
  if (line.length <= WRAP_COLUMN) return [line];
  return line.match(new RegExp(`\\S.{0,${WRAP_COLUMN - 1}}(?= |$)|\\S+`, "g")) ?? [];
}

export function commentWriter({ open, line = "", close = "", replace }: CommentSyntax): Rewrite {
  const rewrite = rewriter(replace);
  return (text) => {
    const clean = text.replace(INVISIBLE, " ").trim();
    if (clean === "") return "";
    const lines = clean
      .split("\n")
      .flatMap(wrap)
      .map((content) => rewrite(content.trimEnd()));
    if (open !== undefined && lines.length === 1) return open + lines.join("") + close;
    const body = lines.map((content, index) => ((index === 0 ? (open ?? line) : line) + content).trimEnd());
    return (close === "" ? body : [...body, close]).join("\n");
  };
}

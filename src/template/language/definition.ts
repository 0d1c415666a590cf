import * as v from "valibot";
import { quietly } from "../../diagnostics/system-error.js";
import { keys } from "../../yaml/yaml-file.js";
import { regexOf } from "./renames.js";

const isRegex = (pattern: string): boolean => quietly(() => new RegExp(pattern)) !== undefined;

const regex = v.pipe(v.string(), v.check(isRegex, "is not a valid regex"));
const renamed = v.pipe(
  v.string(),
  v.check((key) => quietly(() => [regexOf(key)]) !== undefined, "is not a valid regex"),
);
const texts = v.array(v.string());
const replacements = v.record(regex, v.string());
const bits = v.pipe(v.string(), v.regex(/^[1-9]\d*$/, "must be a number of bits"));
const byWidth = v.record(bits, v.string());
const operatorForm = v.pipe(
  v.string(),
  v.regex(
    /^(?![^]*\{(?!(?:[a-c]|type|length)\})\w*\})/,
    "may have the placeholders {a}, {b}, {c}, {type} and {length}",
  ),
);
const byKind = { unsigned: v.optional(byWidth), signed: v.optional(byWidth), float: v.optional(byWidth) };

const commentSyntax = keys({
  open: v.optional(v.string()),
  line: v.optional(v.string()),
  close: v.optional(v.string()),
  replace: v.optional(replacements),
});

export const languageSchema = keys({
  extends: v.optional(v.string()),
  extensions: v.optional(texts),
  reserved: v.optional(v.array(regex)),
  taken: v.optional(v.record(v.string(), v.record(v.string(), v.array(regex)))),
  escapeReserved: v.optional(v.string()),
  digitPrefix: v.optional(v.string()),
  renames: v.optional(v.record(renamed, v.string())),
  suffixes: v.optional(
    keys({
      bus: v.optional(texts),
      frame: v.optional(texts),
      signal: v.optional(texts),
      enum: v.optional(texts),
      value: v.optional(texts),
    }),
  ),
  types: v.optional(keys({ ...byKind, bytes: v.optional(v.string()) })),
  literals: v.optional(
    keys({ ...byKind, lowest: v.optional(v.string()), hex: v.optional(v.string()), real: v.optional(v.string()) }),
  ),
  operators: v.optional(
    v.record(
      v.string(),
      v.nullable(
        v.lazy((entry) => (typeof entry === "object" ? v.record(bits, v.nullable(operatorForm)) : operatorForm)),
      ),
    ),
  ),
  precedence: v.optional(texts),
  string: v.optional(
    keys({
      quote: v.optional(v.string()),
      replace: v.optional(replacements),
      encode: v.optional(keys({ characters: regex, as: v.string() })),
    }),
  ),
  comment: v.optional(commentSyntax),
  docComment: v.optional(commentSyntax),
  escape: v.optional(replacements),
});

export type LanguageDefinition = v.InferOutput<typeof languageSchema>;
export type CommentSyntax = v.InferOutput<typeof commentSyntax>;

/** Reserved words, taken names and suffixes add up, and maps are merged by their first level. */
export function mergeDefinitions(base: LanguageDefinition, own: LanguageDefinition): LanguageDefinition {
  const suffixes = { ...base.suffixes };
  for (const kind of Object.keys(own.suffixes ?? {}) as (keyof typeof suffixes)[]) {
    suffixes[kind] = [...(suffixes[kind] ?? []), ...(own.suffixes?.[kind] ?? [])];
  }
  const taken = { ...base.taken };
  for (const [kind, platforms] of Object.entries(own.taken ?? {})) {
    const merged = (taken[kind] = { ...taken[kind] });
    for (const [by, regexes] of Object.entries(platforms)) merged[by] = [...(merged[by] ?? []), ...regexes];
  }
  return {
    ...base,
    ...own,
    reserved: [...(base.reserved ?? []), ...(own.reserved ?? [])],
    renames: { ...base.renames, ...own.renames },
    taken,
    suffixes,
    types: { ...base.types, ...own.types },
    literals: { ...base.literals, ...own.literals },
    operators: { ...base.operators, ...own.operators },
  };
}

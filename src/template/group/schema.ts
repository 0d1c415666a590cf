import * as v from "valibot";
import { keys } from "../../yaml/yaml-file.js";
import { languageSchema } from "../language/definition.js";

const scalar = v.union([v.string(), v.number(), v.boolean()]);

const optionSchema = keys({
  type: v.optional(v.picklist(["string", "boolean", "integer", "number"])),
  choices: v.optional(v.array(scalar)),
  default: v.optional(v.nullable(scalar)),
  about: v.optional(v.string()),
  perFrame: v.optional(v.boolean()),
});

const outputSchema = keys({
  template: v.string(),
  path: v.string(),
  preamble: v.optional(v.string()),
  each: v.optional(v.picklist(["bus", "frame", "node"])),
  when: v.optional(v.union([v.string(), v.boolean()])),
});

/** What `--verify` tries beyond decoding integers of up to 32 bits, unless a group leaves it out. */
export const FEATURES = [
  "encoding",
  "ties",
  "saturation",
  "start-values",
  "short-payloads",
  "wide-integers",
  "floats",
  "byte-arrays",
  "multiplexing",
  "nested-multiplexing",
  "can-fd",
  "awkward-names",
] as const;

export type Feature = (typeof FEATURES)[number];

export const groupSchema = keys({
  about: v.optional(v.string()),
  extends: v.optional(v.union([v.string(), v.array(v.string())])),
  language: v.optional(v.union([v.string(), languageSchema])),
  delimiters: v.optional(v.pipe(v.string(), v.regex(/^[^\s=]+ +[^\s=]+$/, 'must be two words, such as "<% %>"'))),
  options: v.optional(v.record(v.string(), optionSchema)),
  outputs: v.optional(v.array(outputSchema)),
  frames: v.optional(v.string()),
  marks: v.optional(v.array(v.string())),
  definitions: v.optional(v.record(v.string(), scalar)),
  leavesOut: v.optional(v.array(v.picklist(FEATURES))),
  helpers: v.optional(v.string()),
  unknownNames: v.optional(v.picklist(["error", "ignore"])),
});

export type GroupSettings = v.InferOutput<typeof groupSchema>;
export type OptionDeclaration = Omit<v.InferOutput<typeof optionSchema>, "default"> & {
  default?: v.InferOutput<typeof scalar> | undefined;
  /** A built-in group was the first to declare it. */
  isBuiltIn?: boolean;
};

import * as v from "valibot";
import { type Document, isMap, isNode, isScalar, isSeq, parseDocument, visit } from "yaml";
import type { ErrorCode } from "../diagnostics/codes.js";
import { Fault } from "../diagnostics/diagnostic.js";
import { didYouMean } from "../diagnostics/nearest.js";
import type { Location, Source } from "../diagnostics/source.js";
import { reasonOf } from "../diagnostics/system-error.js";
import { readSource } from "../files/read-source.js";

export type YamlPath = readonly unknown[];

const PARSER_SETTINGS = { prettyErrors: false, logLevel: "error", intAsBigInt: true } as const;
const LISTED_CHOICES = 6;
const KINDS: Readonly<Record<string, string>> = {
  string: "text",
  number: "a number",
  boolean: "true or false",
  Array: "a list",
  Object: "a map",
};

const wayOut = (word: string, known: readonly string[]): string =>
  didYouMean(word, known) ?? `write one of ${known.join(", ")}`;

/** An object that takes no other keys, and names the nearest one when it meets any. */
export function keys<const E extends v.ObjectEntries>(
  entries: E,
): v.StrictObjectSchema<E, v.ErrorMessage<v.StrictObjectIssue>> {
  return v.strictObject(entries, (issue) => {
    if (issue.expected === "never") return `is no key here; ${wayOut(String(issue.input), Object.keys(entries))}`;
    return issue.expected === "Object" ? "must be a map" : "is missing";
  });
}

/** A YAML file whose faults are reported with their position. */
export class YamlFile {
  /** Not checked against any schema. */
  readonly content: unknown;
  readonly #source: Source;
  #parsed: Document | undefined;

  constructor(
    readonly file: string,
    private readonly code: ErrorCode,
    /** Gives the content if it is known to be sound already. */
    known?: (source: Source) => unknown,
  ) {
    this.#source = readSource(file, code);
    this.content = known?.(this.#source) ?? this.#content();
  }

  read<S extends v.GenericSchema>(schema: S): v.InferOutput<S> {
    const { content } = this;
    if (!this.#parsed) return content;
    const result = v.safeParse(schema, content, { message: defaultMessage });
    const list = listForMap(content, result.output);
    if (list) throw this.fault(list, `${subjectOf(list)} must be a map, not a list`, "remove the dashes or brackets");
    if (result.success) return result.output;
    // A misspelt key also makes the right one missing, and tells more.
    const { issue, path } = deepest(result.issues.find(({ expected }) => expected === "never") ?? result.issues[0], []);
    const location = this.locate(path, issue.expected === "never");
    throw new Fault(this.code, `${subjectOf(path)} ${issue.message}`, { location });
  }

  fault(path: YamlPath, message: string, hint?: string): Fault {
    return new Fault(this.code, message, { location: this.locate(path), hint });
  }

  /** As far along the path as the file goes. */
  locate(path: YamlPath, wantsKey = false): Location {
    let node: unknown = this.#document.contents;
    for (const [depth, step] of path.entries()) {
      const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step) : undefined;
      const next = isSeq(node)
        ? node.items[Number(step)]
        : wantsKey && depth === path.length - 1
          ? pair?.key
          : pair?.value;
      if (!isNode(next)) break;
      node = next;
    }
    return this.#source.locate((isNode(node) && node.range?.[0]) || 0);
  }

  get #document(): Document {
    return (this.#parsed ??= parseDocument(this.#source.text, PARSER_SETTINGS));
  }

  #content(): unknown {
    const [error] = this.#document.errors;
    if (error) {
      const location = this.#source.locate(error.pos[0]);
      throw new Fault(this.code, `this is not valid YAML: ${error.message}`, { location });
    }
    visit(this.#document, {
      Scalar(_, node) {
        // As text, an integer past 2^53 keeps all its digits.
        if (typeof node.value === "bigint")
          node.value = Number.isSafeInteger(Number(node.value)) ? Number(node.value) : String(node.value);
      },
    });
    try {
      return this.#document.toJS() ?? {};
    } catch (error) {
      throw this.fault([], `this is not valid YAML: ${reasonOf(error)}`);
    }
  }
}

function subjectOf(path: YamlPath): string {
  const name = path.findLast((step) => typeof step === "string");
  return name === undefined ? "this file" : `'${name}'`;
}

/** valibot takes a list for a map with the keys 0, 1 and so on. This finds where it did. */
function listForMap(given: unknown, parsed: unknown): YamlPath | undefined {
  if (typeof given !== "object" || !given || typeof parsed !== "object" || !parsed || given === parsed)
    return undefined;
  if (Array.isArray(given) && !Array.isArray(parsed)) return [];
  for (const [key, value] of Array.isArray(given) ? given.entries() : Object.entries(given)) {
    const path = listForMap(value, Reflect.get(parsed, key));
    if (path) return [key, ...path];
  }
  return undefined;
}

function defaultMessage({ type, input, expected, received }: v.BaseIssue<unknown>): string {
  const kinds = (expected ?? "").replace(/^\(|\)$/g, "").split(" | ");
  if (type === "picklist" && kinds.length > LISTED_CHOICES) {
    return `cannot be ${received}; ${wayOut(
      String(input),
      kinds.map((kind) => kind.slice(1, -1)),
    )}`;
  }
  const wanted = kinds.map((kind) => KINDS[kind] ?? kind).join(" or ");
  const hint = kinds.includes("string") && received === "Object" ? "; put text that begins with { in quotes" : "";
  return `must be ${wanted}, not ${KINDS[received] ?? received}${hint}`;
}

/** Within a union, the alternative that got furthest knows best what is wrong. */
function deepest(issue: v.BaseIssue<unknown>, above: YamlPath): { issue: v.BaseIssue<unknown>; path: YamlPath } {
  const path = [...above, ...(issue.path ?? []).map((step) => step.key)];
  const inner = issue.issues?.find((alternative) => alternative.path);
  return inner ? deepest(inner, path) : { issue, path };
}

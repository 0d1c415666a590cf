import { fieldsOf } from "./model-types.js";
import {
  BOOLEAN,
  constant,
  EXPRESSION,
  flattened,
  isUnknown,
  itemsOf,
  type Kind,
  listOf,
  NULL,
  NUMBER,
  present,
  recordOf,
  TEXT,
  truthOf,
  type Type,
  union,
  UNKNOWN,
  valueOf,
} from "./types.js";

export interface FilterType {
  /** What its input must be; anything if this is empty. */
  readonly takes: readonly Kind[];
  /** `key` is the type of its KEY for an item, or that of the item if there is no key. */
  readonly gives: (input: Type, args: readonly Type[], key: Type) => Type;
}

export const PRINTABLE: readonly Kind[] = ["text", "number", "boolean", "list"];

function all(names: string, takes: readonly Kind[], gives: Type | FilterType["gives"]): [string, FilterType][] {
  return names.split(" ").map((name) => [name, { takes, gives: typeof gives === "function" ? gives : () => gives }]);
}

const orNull = (type: Type): Type => union(type, NULL);

/** Whatever a field, an entry or an item of it may be. */
function contentsOf(type: Type, name?: unknown): Type {
  if (isUnknown(type)) return UNKNOWN;
  const contents = type.flatMap((shape) => {
    if ("item" in shape) return [shape.item];
    return typeof name === "string" ? [fieldsOf(shape).get(name) ?? NULL] : [...fieldsOf(shape).values()];
  });
  return union(...contents);
}

function chosen(test: Type, [then = NULL, otherwise = NULL]: readonly Type[]): Type {
  const truth = truthOf(test);
  return truth === undefined ? union(then, otherwise) : truth ? then : otherwise;
}

/** `deciding` is the truth of one operand that settles the result. */
function joinedTruth(deciding: boolean, operands: readonly Type[]): Type {
  const truths = operands.map(truthOf);
  return truths.includes(deciding) ? constant(deciding) : truths.includes(undefined) ? BOOLEAN : constant(!deciding);
}

function truthTest(wanted: boolean, input: Type): Type {
  const truth = truthOf(input);
  return truth === undefined ? BOOLEAN : constant(truth === wanted);
}

export const FILTER_TYPES: ReadonlyMap<string, FilterType> = new Map([
  ...all("snake camel pascal upper lower trim pad padStart align replace append comment string", PRINTABLE, TEXT),
  ...all("matches isOverridden", PRINTABLE, BOOLEAN),
  ...all("split", PRINTABLE, listOf(TEXT)),
  ...all("warn error", PRINTABLE, NULL),
  ...all("taken", PRINTABLE, listOf(recordOf({ name: TEXT, by: TEXT }))),

  ...all("hex binary decimals literal", ["number"], TEXT),
  ...all("abs tidy add sub mul divide div mod shl shr bitAnd bitOr", ["number"], NUMBER),
  ...all("range", ["number"], listOf(NUMBER)),

  ...all("eq ne", [], BOOLEAN),
  ...all("lt le gt ge", ["number", "text", "boolean"], BOOLEAN),
  ...all("not", [], (input) => truthTest(false, input)),
  ...all("any", [], (input) => truthTest(true, input)),
  ...all("and", [], (input, args) => joinedTruth(false, [input, ...args])),
  ...all("or", [], (input, args) => joinedTruth(true, [input, ...args])),
  ...all("choose", [], chosen),
  ...all("default", [], (input, args) => union(present(input), ...args)),

  ...all("where sort unique reverse", ["list"], (input) => listOf(itemsOf(input))),
  ...all("group", ["list"], (input, _, key) => listOf(recordOf({ key, items: listOf(itemsOf(input)) }))),
  ...all("map", ["list"], (_, __, key) => listOf(flattened(key))),
  ...all("first last", ["list"], (input) => orNull(itemsOf(input))),
  ...all("sum", ["list"], NUMBER),
  ...all("min max", ["list", "number"], (input, _, key) =>
    input.every(({ kind }) => kind === "number") ? NUMBER : orNull(flattened(key)),
  ),
  ...all("has", ["list"], BOOLEAN),
  ...all("join", ["list"], TEXT),
  ...all("count", ["list", "text"], NUMBER),
  ...all("slice", ["list", "text"], (input) =>
    union(...input.map((shape) => (shape.kind === "text" ? TEXT : [shape]))),
  ),
  ...all("entries", ["map", "model", "record"], (input) => listOf(recordOf({ key: TEXT, value: contentsOf(input) }))),
  ...all("get", ["map", "model", "record", "list"], (input, [name = []]) => orNull(contentsOf(input, valueOf(name)))),

  ...all("ident", [...PRINTABLE, "model", "record"], TEXT),
  ...all("fullName", ["model"], TEXT),
  ...all("joinedNames", ["model"], listOf(TEXT)),
  ...all("type", ["model", "text", "number"], TEXT),
  ...all("code codeBy", ["expression", "text", "number", "boolean"], orNull(TEXT)),
  ...all("op", ["expression", ...PRINTABLE], orNull(EXPRESSION)),
  ...all("json inspect", [], TEXT),
]);

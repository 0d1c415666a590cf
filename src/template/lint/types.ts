/** One kind of value that an expression may have. `value` is there if it is always that one. */
export type Shape =
  | { readonly kind: "unknown" | "expression" }
  | {
      readonly kind: "null" | "text" | "number" | "boolean";
      readonly value?: unknown;
      /** Those of an option. */
      readonly choices?: readonly unknown[] | undefined;
    }
  | { readonly kind: "list"; readonly item: Type }
  | { readonly kind: "map"; readonly item: Type; readonly isOptions?: boolean }
  | { readonly kind: "model"; readonly name: string }
  | { readonly kind: "record"; readonly fields: Fields };

export type Type = readonly Shape[];
export type Fields = ReadonlyMap<string, Type>;
export type Kind = Shape["kind"];

/** Such as what a helper gives: nothing about it is a fault. */
export const UNKNOWN: Type = [{ kind: "unknown" }];
export const EXPRESSION: Type = [{ kind: "expression" }];
export const NULL: Type = [{ kind: "null", value: null }];
export const TEXT: Type = [{ kind: "text" }];
export const NUMBER: Type = [{ kind: "number" }];
export const BOOLEAN: Type = [{ kind: "boolean" }];

export const listOf = (item: Type): Type => [{ kind: "list", item }];
export const recordOf = (fields: Readonly<Record<string, Type>>): Type => [
  { kind: "record", fields: new Map(Object.entries(fields)) },
];

export function constant(value: unknown): Type {
  if (value === null) return NULL;
  return [{ kind: typeof value === "string" ? "text" : typeof value === "boolean" ? "boolean" : "number", value }];
}

/** Undefined unless the type has only one value. */
export const valueOf = ([shape, other]: Type): unknown =>
  shape && !other && "value" in shape ? shape.value : undefined;

/** The texts that the type may be; undefined if they are not all known. */
export function textsOf(type: Type): string[] | undefined {
  const values = type.map((shape) => valueOf([shape]));
  return values.every((value) => typeof value === "string") ? values : undefined;
}

const keys = new WeakMap<Shape, string>();

function keyOfShape(shape: Shape): string {
  let key = keys.get(shape);
  if (key !== undefined) return key;
  if (shape.kind === "model") key = shape.name;
  else if (shape.kind === "record") key = `{${Array.from(shape.fields, ([name, type]) => `${name}:${keyOf(type)}`)}}`;
  else if ("item" in shape) key = `${"isOptions" in shape ? "options" : shape.kind}<${keyOf(shape.item)}>`;
  else if ("value" in shape) key = `${shape.kind}=${JSON.stringify(String(shape.value))}`;
  else key = "choices" in shape ? `${shape.kind}(${shape.choices})` : shape.kind;
  keys.set(shape, key);
  return key;
}

/** Equal for equal types. */
export const keyOf = (type: Type): string => type.map(keyOfShape).sort().join("|");

export const union = (...types: Type[]): Type => [
  ...new Map(types.flat().map((shape) => [keyOfShape(shape), shape])).values(),
];

export const present = (type: Type): Type => type.filter(({ kind }) => kind !== "null");

export const isUnknown = (type: Type): boolean => type.some(({ kind }) => kind === "unknown");

/** What its lists hold. */
export const itemsOf = (type: Type): Type =>
  isUnknown(type) ? UNKNOWN : union(...type.map((shape) => (shape.kind === "list" ? shape.item : [])));

/** As `map` joins keys that are lists. */
export const flattened = (type: Type): Type =>
  union(...type.map((shape) => (shape.kind === "list" ? shape.item : [shape])));

/** False only if no value of the type is of one of the kinds. What is always absent is not judged. */
export const mayBe = (type: Type, kinds: readonly Kind[]): boolean =>
  isUnknown(type) || present(type).length === 0 || type.some(({ kind }) => kinds.includes(kind));

/** Undefined if a value of the type may be either. */
export function truthOf(type: Type): boolean | undefined {
  const truths = new Set(type.map((shape) => ("value" in shape ? Boolean(shape.value) : undefined)));
  return truths.size === 1 ? [...truths][0] : undefined;
}

const WORDS: Readonly<Record<Exclude<Kind, "model">, string>> = {
  unknown: "a value",
  expression: "an expression",
  null: "nothing",
  text: "a text",
  number: "a number",
  boolean: "a boolean",
  list: "a list",
  map: "a map",
  record: "an object",
};

export const wordsFor = (kinds: readonly Kind[]): string =>
  kinds.map((kind) => (kind === "model" ? "an object of the model" : WORDS[kind])).join(" or ");

export function describeType(type: Type): string {
  const words = present(type).map((shape) =>
    shape.kind === "model" ? `${/^[AEIOU]/.test(shape.name) ? "an" : "a"} ${shape.name}` : WORDS[shape.kind],
  );
  return [...new Set(words)].join(" or ") || WORDS.null;
}

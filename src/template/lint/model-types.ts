import { MODEL_FIELDS } from "./generated/model-fields.js";
import { BOOLEAN, EXPRESSION, type Fields, listOf, NULL, NUMBER, type Shape, TEXT, type Type, union } from "./types.js";

const model = (name: string): Type => [{ kind: "model", name }];

const PLAIN_TYPES: Readonly<Record<string, Type>> = {
  text: TEXT,
  boolean: BOOLEAN,
  number: NUMBER,
  integer: NUMBER,
  scalar: union(TEXT, NUMBER, BOOLEAN),
  expression: EXPRESSION,
  object: ["Signal", "Enum", "ValueTable", "Variable"].flatMap(model),
};

/** In the notation of docs/custom-target/model.md. */
export function typeNamed(notation: string): Type {
  const [, inner = "", mark] = /^(.*?)(\?|\[\]|\{\})?$/.exec(notation) ?? [];
  if (mark === "?") return union(typeNamed(inner), NULL);
  if (mark === "[]") return listOf(typeNamed(inner));
  if (mark === "{}") return [{ kind: "map", item: typeNamed(inner) }];
  return PLAIN_TYPES[inner] ?? model(inner);
}

export const OPTIONS: Type = [{ kind: "map", item: typeNamed("scalar"), isOptions: true }];

const fieldsByType = new Map(
  Object.entries(MODEL_FIELDS).map(([name, fields]): [string, Fields] => [
    name,
    new Map(
      Object.entries(fields).map(([field, { type }]) => [field, field === "options" ? OPTIONS : typeNamed(type)]),
    ),
  ]),
);

const NO_FIELDS: Fields = new Map();

export const fieldsOf = (shape: Shape): Fields =>
  shape.kind === "record" ? shape.fields : (shape.kind === "model" && fieldsByType.get(shape.name)) || NO_FIELDS;

export const fieldNamesOf = (type: Type): string[] => type.flatMap((shape) => [...fieldsOf(shape).keys()]);

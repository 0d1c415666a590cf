import { Expression } from "../../codec/expression.js";
import { ModelObject } from "../../model/model-object.js";
import { Problem } from "./problem.js";

/** Finished code, such as a comment or a string literal, that must not be escaped again. */
export class Code {
  constructor(
    readonly text: string,
    /** Its later lines take the indentation of the line it starts in. */
    readonly isBlock = false,
  ) {}
}

/** Code as its text, for all that only looks at a value. */
export const plain = (value: unknown): unknown => (value instanceof Code ? value.text : value);

export function isTruthy(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return Boolean(value);
  return Array.isArray(value) ? value.length > 0 : !(value instanceof Code) || value.text !== "";
}

/** Templates reach data and nothing else: no prototype, no method. Undefined if there is no such field. */
export function fieldOf(value: unknown, name: string): unknown {
  if (typeof value !== "object" || value === null) return undefined;
  const field = (value as Record<string, unknown>)[name];
  if (field === undefined || typeof field === "function") return undefined;
  if (value instanceof ModelObject) return name === "__proto__" ? undefined : field;
  return Object.hasOwn(value, name) && !(value instanceof Code) ? field : undefined;
}

export function fieldNames(value: unknown): string[] {
  if (typeof value !== "object" || value === null || Array.isArray(value) || value instanceof Code) return [];
  return [...Object.keys(value), ...gettersOf(Object.getPrototypeOf(value))];
}

function gettersOf(prototype: unknown): string[] {
  if (!(prototype instanceof ModelObject)) return [];
  const members = Object.entries(Object.getOwnPropertyDescriptors(prototype));
  return [
    ...members.filter(([, member]) => member.get).map(([name]) => name),
    ...gettersOf(Object.getPrototypeOf(prototype)),
  ];
}

/** For messages: "the text 'abc'", "a list", "signal Speed". */
export function describe(value: unknown): string {
  if (value === null || value === undefined) return "nothing";
  if (Array.isArray(value)) return "a list";
  if (value instanceof Expression) return "an expression";
  if (typeof value === "string" || value instanceof Code) return `the text '${toText(value).slice(0, 40)}'`;
  if (typeof value === "function" || typeof value === "symbol") return `a ${typeof value}`;
  if (typeof value !== "object") return toText(value);
  const name = fieldOf(value, "name") ?? fieldOf(value, "label");
  return value instanceof ModelObject
    ? `${value.constructor.name.replace(/^_|\d+$/g, "").toLowerCase()} ${toText(name)}`.trim()
    : "an object";
}

export function toText(value: unknown): string {
  if (typeof value === "string") return value;
  if (value === null || value === undefined) return "";
  if (typeof value === "number" || typeof value === "bigint" || typeof value === "boolean") return String(value);
  if (value instanceof Code) return value.text;
  if (Array.isArray(value)) return value.map(toText).join(",");
  if (value instanceof Expression)
    throw new Problem("bad-filter", "an expression cannot be printed as it is", "spell it with the filter: | code");
  const names = fieldNames(value);
  const hint = names.length > 0 ? `name one of its fields: ${names.slice(0, 6).join(", ")}, …` : undefined;
  throw new Problem("bad-filter", `${describe(value)} cannot be printed as it is`, hint);
}

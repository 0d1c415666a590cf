import type { Details } from "../../diagnostics/diagnostic.js";
import { Command, JavaDouble, PRINTED, type View } from "./values.js";

/** What a dictionary holds where its source says `key`: the look-up gives the key itself. */
export const THE_KEY = { name: "key" };

/** `owner.(key)`, where `name` is the key's text. What does not exist is absent, which is no fault. */
export function propertyOf(owner: unknown, key: unknown, name: string | null, place: () => Details): unknown {
  if (owner instanceof Map) {
    const value = entryOf(owner, key, name);
    return value === THE_KEY ? key : value;
  }
  if (owner instanceof Command) return owner.run(String(name), place);
  if (name === null) return null;
  if (typeof owner !== "object" || owner instanceof JavaDouble) return getterOf(owner, name);
  if (Array.isArray(owner)) return null;
  return Object.hasOwn(owner as View, name) ? (owner as View)[name] : null;
}

function entryOf(map: ReadonlyMap<string, unknown>, key: unknown, name: string | null): unknown {
  if (name !== null && map.has(name)) return map.get(name);
  if (key === "keys") return [...map.keys()];
  return key === "values" ? [...map.values()] : map.get("default");
}

/** The getters that Java's strings and numbers offer to a template. */
function getterOf(value: unknown, name: string): unknown {
  switch (name.charAt(0).toLowerCase() + name.slice(1)) {
    case "empty":
      return typeof value === "string" ? value === "" : null;
    case "blank":
      return typeof value === "string" ? /^[^\S\xA0\u2007\u202F\uFEFF]*$/.test(value) : null;
    case "bytes":
      return typeof value === "string" ? [...new Int8Array(Buffer.from(value))] : null;
    case "naN":
      return value instanceof JavaDouble ? Number.isNaN(value.value) : null;
    case "infinite":
      return value instanceof JavaDouble ? Math.abs(value.value) === Infinity : null;
    case "class":
      return classOf(value);
    default:
      return null;
  }
}

const CLASSES: Readonly<Record<string, string>> = {
  string: "String",
  number: "Integer",
  bigint: "Long",
  boolean: "Boolean",
};

/** The only way for a template to learn the type of an option. */
function classOf(value: unknown): View | null {
  const simpleName = value instanceof JavaDouble ? "Double" : CLASSES[typeof value];
  if (simpleName === undefined) return null;
  const name = `java.lang.${simpleName}`;
  return { name, simpleName, [PRINTED]: `class ${name}` };
}

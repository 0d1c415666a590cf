import type { Attribute as Given, AttributeDefinition as Definition, Literal } from "../../formats/database.js";
import { finite, parseInteger, parseReal } from "../../formats/numbers.js";
import { flagMap } from "../java/hash-map.js";
import { JavaDouble, PRINTED, toLong, trimmed, type View } from "../java/values.js";
import { asWritten, cleaned } from "./fields.js";

export interface AttributeValue {
  readonly n: number | bigint | JavaDouble | null;
  readonly str: string | null;
  readonly isEnum?: boolean;
}

export interface Attribute extends View {
  i0: number;
  i: number;
}

export const labelOf = (literal: Literal): string => trimmed(asWritten(literal.text));

/** Unlike our own model, Java tells -0 from 0. */
export function realOf(text: string): number {
  const value = parseReal(text);
  return value === 0 && text.startsWith("-") ? -0 : finite(value);
}

/** Undefined for a value that the definition cannot hold; the loader has warned of it. */
export function attributeValue(
  { written, value }: Given,
  definition: Definition | undefined,
): AttributeValue | undefined {
  if (written || value === undefined) return written && valueOfLiteral(written, definition);
  // One that no DBC spelt has its type already, which the definition must not bend.
  const isText = typeof value === "string";
  const isWhole = typeof value !== "number" || Number.isInteger(value);
  const fits = isText ? ["ENUM", "STRING"] : isWhole ? ["INT", "HEX", "FLOAT", "BOOL"] : ["FLOAT"];
  const literal = { text: String(typeof value === "boolean" ? Number(value) : value), isNumber: !isText };
  return valueOfLiteral(literal, definition && fits.includes(definition.type) ? definition : undefined);
}

function valueOfLiteral(literal: Literal, definition: Definition | undefined): AttributeValue | undefined {
  const type = definition?.type;
  const real = realOf(literal.text);
  if (definition && type === "ENUM") return enumValue(literal, definition);
  if (type === "BOOL") return { n: /^(1|true|yes|on)$/i.test(literal.text) ? 1n : 0n, str: null };
  if (type === "INT" || type === "HEX" || type === "FLOAT") {
    return Number.isNaN(real) ? undefined : { n: type === "FLOAT" ? new JavaDouble(real) : toLong(real), str: null };
  }
  if (type === "STRING" || !literal.isNumber) return { n: null, str: cleaned(literal.text) };
  // Without a definition, the spelling tells the type.
  return { n: /^[+-]?(\d+|0x[\da-f]+)$/i.test(literal.text) ? toLong(real) : new JavaDouble(real), str: null };
}

function enumValue(literal: Literal, definition: Definition): AttributeValue | undefined {
  const labels = definition.parameters.map(labelOf);
  const byLabel = literal.isNumber ? -1 : labels.indexOf(labelOf(literal));
  const index = byLabel >= 0 ? byLabel : parseInteger(literal.text);
  if (index === undefined) return { n: null, str: labelOf(literal), isEnum: true };
  const str = labels[Number(index)];
  return str === undefined ? undefined : { n: Number(index), str, isEnum: true };
}

/** Its position stays -1 until it is given to an object. */
export function attributeView(name: string, { n, str, isEnum }: AttributeValue, isDefVal: boolean): Attribute {
  const real = n instanceof JavaDouble ? n.value : Number(n ?? NaN);
  const [intValue, doubleValue] = [typeof n === "bigint" ? n : toLong(real), new JavaDouble(real)];
  return {
    name,
    i0: -1,
    i: -1,
    n,
    str,
    is: isEnum ? flagMap([str ?? ""]) : null,
    isDefVal,
    intValue,
    doubleValue,
    IntValue: intValue,
    DoubleValue: doubleValue,
    // The opposite of its name, and templates rely on that.
    isZero: n !== null && real !== 0,
    [PRINTED]: str || String(n ?? ""),
  };
}

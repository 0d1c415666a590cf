import { exact } from "../codec/integer.js";
import type { Scalar } from "../formats/database.js";
import type { OptionValues } from "../job.js";
import { type Dictionary, dictionary } from "./dictionary.js";

export type { Scalar };

const JAVA_DOUBLE = /^\s*([+-]?(?:NaN|Infinity|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?))(?:(?<=[\d.])[fFdD])?\s*$/;

/** The first that fits: a whole number, a real number as Java spells it, true or false, or the text itself. */
export function typedOption(value: OptionValues[string]): Scalar {
  if (typeof value !== "string") return value;
  if (/^[+-]?\d+$/.test(value)) return exact(BigInt(value));
  const real = JAVA_DOUBLE.exec(value)?.[1];
  if (real !== undefined) return Number(real);
  return /^(true|false)$/i.test(value) ? value.toLowerCase() === "true" : value;
}

export function typedOptions(values: OptionValues): Dictionary<Scalar> {
  const typed = dictionary<Scalar>();
  for (const [name, value] of Object.entries(values)) typed[name] = typedOption(value);
  return typed;
}

import type { OptionValues } from "../../job.js";
import { isInt, JavaDouble, trimmed } from "../java/values.js";

const DECIMAL = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)[fd]?$/i;
const HEXADECIMAL = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)p([+-]?\d+)[fd]?$/i;

function doubleOf(text: string): number | undefined {
  if (/^[+-]?(NaN|Infinity)$/.test(text)) return Number(text);
  const decimal = DECIMAL.exec(text);
  if (decimal) return Number(decimal[1]);
  const [, sign, whole, fraction, exponent] = HEXADECIMAL.exec(text) ?? [];
  if (fraction === undefined) return undefined;
  return (sign === "-" ? -1 : 1) * Number(`0x${whole}${fraction}`) * 2 ** (Number(exponent) - 4 * fraction.length);
}

/** The first that fits: an int, a double, a Boolean, the text itself. */
function typed(value: OptionValues[string]): unknown {
  const text = String(value);
  if (/^[+-]?\d+$/.test(text) && isInt(Number(text))) return Number(text) | 0;
  const real = doubleOf(trimmed(text));
  if (real !== undefined) return new JavaDouble(real);
  return /^(true|false)$/i.test(text) ? text.toLowerCase() === "true" : text;
}

/** A group's own option replaces a global one and keeps its position. */
export function optionFields(
  global: OptionValues | undefined,
  own: OptionValues | undefined,
): { optionMap: Map<string, unknown>; noOptions: number } {
  const optionMap = new Map(Object.entries({ ...global, ...own }).map(([name, value]) => [name, typed(value)]));
  return { optionMap, noOptions: optionMap.size };
}

import type { Dictionary } from "./dictionary.js";
import type { Scalar } from "./options.js";

export function numberAttribute(attributes: Readonly<Dictionary<Scalar>>, name: string): number | null {
  const value = attributes[name];
  const number = value === undefined || value === "" ? NaN : Number(value);
  return number >= 0 ? number : null;
}

/** In bit/s. Some files give kbit/s; CAN runs at 10 kbit/s to 8 Mbit/s, so the number tells which. */
export function bitrateAttribute(attributes: Readonly<Dictionary<Scalar>>, name: string): number | null {
  const rate = numberAttribute(attributes, name);
  return rate !== null && rate < 10_000 ? 1000 * rate : rate;
}

import { type ChecksumInput, inputsOf, type Layout, type Preset } from "./checksum-inputs.js";
import { type ChecksumSettings, flag, ProtectionError, wholeNumber } from "./checksum-settings.js";
import { PROFILES } from "./e2e.js";
import { exact, type Integer } from "./integer.js";

export type Method = "crc" | "xor" | "sum" | "nibbles" | "ones" | "function";

/** How a checksum is computed. */
export interface Recipe {
  readonly algorithm: string;
  readonly method: Method;
  /** The user's function, for that method. */
  readonly name: string;
  /** The parameters of a CRC as catalogues list them. `init` and `xorOut` also hold for the other methods. */
  readonly width: number;
  readonly poly: Integer;
  readonly init: Integer;
  readonly xorOut: Integer;
  readonly reflectIn: boolean;
  readonly reflectOut: boolean;
  /** The result is subtracted from 0 before `xorOut`. */
  readonly negate: boolean;
  /** The bytes to feed in, in order. */
  readonly inputs: readonly ChecksumInput[];
  /** Bits that the sender sets first and the receiver tests: an E2E header's length and data id. */
  readonly presets: readonly Preset[];
}

const METHODS = new Map<string, Method>([
  ["xor", "xor"],
  ["sum", "sum"],
  ["toyota", "sum"],
  ["subaru", "sum"],
  ["nibbles", "nibbles"],
  ["honda", "nibbles"],
  ["ones", "ones"],
  ["function", "function"],
]);

export function recipeOf(layout: Layout, settings: ChecksumSettings): Recipe {
  const { checksum, counter } = layout;
  const algorithm = settings.get("algorithm") ?? "";
  const method = METHODS.get(algorithm) ?? "crc";
  const width = method === "crc" ? Number(wholeNumber("width", settings.get("width"), 7)) : checksum.length;
  if (width < 1 || width > 64 || checksum.length > 64) throw new ProtectionError("a checksum must have 1 to 64 bits");
  if (PROFILES.has(algorithm) && (!counter || checksum.length !== width)) {
    throw new ProtectionError(`${algorithm} needs a counter and a checksum of ${width} bits`);
  }
  const name = method === "function" ? (settings.get("name") ?? "") : "";
  if (method === "function" && !/^[A-Za-z_]\w*$/.test(name)) {
    throw new ProtectionError("'function' needs the name of one, as in: function name=my_checksum");
  }
  const parameter = (key: string, fallback?: string): Integer =>
    exact(wholeNumber(key, settings.get(key) ?? fallback, width));
  return {
    algorithm,
    method,
    name,
    width,
    poly: method === "crc" ? parameter("poly") : 0,
    init: parameter("init", "0"),
    xorOut: parameter("xorOut", "0"),
    reflectIn: flag("reflectIn", settings.get("reflectIn")),
    reflectOut: flag("reflectOut", settings.get("reflectOut") ?? settings.get("reflectIn")),
    negate: flag("negate", settings.get("negate")),
    // These sums take in the half of a byte that the checksum leaves; a user's function counts on the places.
    ...inputsOf(layout, settings, ["nibbles", "ones", "function"].includes(method)),
  };
}

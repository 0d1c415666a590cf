import { ones } from "./integer.js";

/** Settings that cannot work; the message says why. */
export class ProtectionError extends Error {}

/** The words of `e2e-p01 dataId=0x123`, by key. */
export type ChecksumSettings = ReadonlyMap<string, string>;

const CRC_8H2F = "width=8 poly=0x2F init=0xFF xorOut=0xFF";
const CRC_CCITT = "width=16 poly=0x1021 init=0xFFFF";
const PROFILE_1 = "width=8 poly=0x1D modulus=15 dataIdMode=both";
const reflectedCrc = (width: number, poly: string): string =>
  `width=${width} poly=${poly} init=${ones(width)} xorOut=${ones(width)} reflectIn=true`;

/** What each algorithm presets. */
const ALGORITHMS = new Map([
  ["none", ""],
  ["crc8-j1850", "width=8 poly=0x1D init=0xFF xorOut=0xFF"],
  ["crc8-h2f", CRC_8H2F],
  ["crc16-ccitt", CRC_CCITT],
  ["crc", ""],
  ["xor", ""],
  ["sum", ""],
  ["nibbles", ""],
  ["ones", ""],
  ["toyota", ""],
  ["honda", "negate=true"],
  ["subaru", ""],
  ["e2e-p01", PROFILE_1],
  ["e2e-p02", `${CRC_8H2F} modulus=16`],
  ["e2e-p04", `${reflectedCrc(32, "0xF4ACFB13")} modulus=0x10000`],
  ["e2e-p05", `${CRC_CCITT} modulus=256`],
  ["e2e-p06", `${CRC_CCITT} modulus=256`],
  ["e2e-p07", `${reflectedCrc(64, "0x42F0E1EBA9EA3693")} modulus=0x100000000`],
  ["e2e-p11", PROFILE_1],
  ["e2e-p22", `${CRC_8H2F} modulus=16`],
  ["function", ""],
]);

const ALGORITHM_KEYS = ["algorithm", "width", "poly", "init", "xorOut", "reflectIn", "reflectOut", "negate", "name"];
const KEYS = [
  ...ALGORITHM_KEYS,
  "bytes",
  "skipCounter",
  "dataId",
  "dataIdMode",
  "modulus",
  "first",
  "last",
  "step",
  "maxDelta",
];

export function parseSettings(text: string): Map<string, string> {
  const settings = new Map<string, string>();
  for (const word of text
    .replace(/\s*([,=])\s*/g, "$1")
    .split(/\s+/)
    .filter(Boolean)) {
    const [written = "", value = ""] = word.includes("=") ? word.split("=") : ["algorithm", word.toLowerCase()];
    const key = KEYS.find((known) => known.toLowerCase() === written.toLowerCase());
    if (!key) throw new ProtectionError(`'${written}' is none of the settings ${KEYS.slice(1).join(", ")}`);
    if (key === "algorithm" && !ALGORITHMS.has(value)) {
      throw new ProtectionError(`'${value}' is none of the algorithms ${[...ALGORITHMS.keys()].join(", ")}`);
    }
    settings.set(key, value);
  }
  return settings;
}

/** Later texts win, key by key. One that names an algorithm drops the parameters of the one before. */
export function mergeSettings(texts: readonly string[]): ChecksumSettings {
  const merged = new Map<string, string>();
  for (const layer of texts.map(parseSettings)) {
    if (layer.has("algorithm")) for (const key of ALGORITHM_KEYS) merged.delete(key);
    for (const [key, value] of layer) merged.set(key, value);
  }
  return new Map([...parseSettings(ALGORITHMS.get(merged.get("algorithm") ?? "none") ?? ""), ...merged]);
}

export function wholeNumber(key: string, text: string | undefined, bits: number): bigint {
  if (text === undefined) throw new ProtectionError(`the setting ${key} is missing`);
  if (/^(\d+|0x[\da-f]+)$/i.test(text) && BigInt(text) <= ones(bits)) return BigInt(text);
  throw new ProtectionError(`${key} must be a whole number of at most ${bits} bits, not '${text}'`);
}

export function flag(key: string, text = "false"): boolean {
  if (text === "true" || text === "false") return text === "true";
  throw new ProtectionError(`${key} must be true or false, not '${text}'`);
}

/** The indexes in `0-3,6`, in that order. */
export function byteIndexes(text: string, size: number): number[] {
  return text.split(",").flatMap((range) => {
    const [, first, last = first] = /^(\d+)(?:[-:](\d+))?$/.exec(range) ?? [];
    if (!(Number(first) <= Number(last) && Number(last) < size)) {
      throw new ProtectionError(`bytes must be ranges such as 0-3,6 within the frame's ${size} bytes, not '${text}'`);
    }
    return Array.from({ length: Number(last) - Number(first) + 1 }, (_, step) => Number(first) + step);
  });
}

/** Where an AUTOSAR E2E profile has its header's fields, as `[byte, bits]` from the header's start. */
export interface Profile {
  readonly crc: Slot;
  readonly counter: Slot;
  /** These two are sent high byte first. */
  readonly length?: Slot;
  readonly dataId?: Slot;
  readonly isBigEndian?: boolean;
}

type Slot = readonly [byte: number, bits: number];

const SHORT: Profile = { crc: [0, 8], counter: [1, 4] };

export const PROFILES: ReadonlyMap<string, Profile> = new Map<string, Profile>([
  ["e2e-p01", SHORT],
  ["e2e-p02", SHORT],
  ["e2e-p04", { length: [0, 16], counter: [2, 16], dataId: [4, 32], crc: [8, 32], isBigEndian: true }],
  ["e2e-p05", { crc: [0, 16], counter: [2, 8] }],
  ["e2e-p06", { crc: [0, 16], length: [2, 16], counter: [4, 8], isBigEndian: true }],
  ["e2e-p07", { crc: [0, 64], length: [8, 32], counter: [12, 32], dataId: [16, 32], isBigEndian: true }],
  ["e2e-p11", SHORT],
  ["e2e-p22", SHORT],
]);

/** Profile 1's variants differ in how the data id counts. */
const VARIANTS: Readonly<Record<string, string>> = { a: "both", b: "alt", c: "nibble" };

/** `P01`, `PROFILE_11`, `Profile 1A` or `5` as settings; "" for no profile, and undefined for an unknown one. */
export function settingsOfProfile(text: string): string | undefined {
  if (/^(|0|no|none|off|n\/?a|not?_? ?(used|profile|e2e))$/i.test(text.trim())) return "";
  const [, number = "", variant = ""] = /^(?:autosar|e2e|profile?|p|[\s_-])*0?(\d+)([a-c]?)$/i.exec(text.trim()) ?? [];
  const algorithm = `e2e-p${number.padStart(2, "0")}`;
  const mode = VARIANTS[variant.toLowerCase()];
  return PROFILES.has(algorithm) ? `${algorithm}${mode ? ` dataIdMode=${mode}` : ""}` : undefined;
}

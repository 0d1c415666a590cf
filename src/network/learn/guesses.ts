import type { Layout } from "../../codec/checksum-inputs.js";
import { PROFILES } from "../../codec/e2e.js";
import { firstByteOf } from "../../codec/guard-field.js";

/** An algorithm to try, whose settings may leave numbers to be found. */
export interface Guess {
  /** Those of one family differ only by a constant, so they are the same on the wire where both fit. */
  readonly family: string;
  readonly settings: (numbers: readonly number[]) => string;
  /** The bits of each number, and how many there are; the count chooses among several. */
  readonly bits: number;
  readonly numbers: number;
}

export interface Circumstances extends Layout {
  /** How many values the counter takes, where it runs upwards from 0. */
  readonly modulus: number | undefined;
  /** The half byte beside the counter, where no signal has it. */
  readonly nibble: number;
  readonly payload: Buffer;
}

const hex = (value = 0): string => `0x${value.toString(16).toUpperCase()}`;

const fixed = (family: string, settings: string): Guess => ({ family, settings: () => settings, bits: 0, numbers: 0 });

/** The number follows the settings. */
const open = (family: string, settings: string, bits: number, high = 0): Guess => ({
  family,
  settings: ([value = 0]) => settings + hex(high * 256 + value),
  bits,
  numbers: 1,
});

const sums = (family: string, bits: number): Guess[] => [fixed(family, family), open(family, `${family} init=`, bits)];

function ofFourBits(): Guess[] {
  return [
    fixed("nibbles negate=true", "honda"),
    ...["nibbles", "nibbles negate=true", "sum", "xor"].flatMap((family) => sums(family, 4)),
    open("ones", "ones skipCounter=true xorOut=", 4),
  ];
}

function ofOneByte({ modulus, nibble }: Circumstances): Guess[] {
  const alternating = ([low = 0, high = 0]: readonly number[]): string =>
    `e2e-p01 dataIdMode=alt dataId=${hex(high * 256 + low)}`;
  const profile1 = [
    ...(nibble === 0 ? [] : [open("0x1D", "e2e-p01 dataIdMode=nibble dataId=", 8, nibble)]),
    open("0x1D", "e2e-p01 dataId=", 8),
    { family: "0x1D", settings: alternating, bits: 8, numbers: 2 },
  ];
  const profile2 = [
    open("0x2F", "e2e-p02 dataId=", 8),
    {
      family: "0x2F",
      settings: (ids: readonly number[]) => `e2e-p02 dataId=${ids.map(hex).join()}`,
      bits: 8,
      numbers: 16,
    },
  ];
  return [
    ...["toyota", "subaru"].map((name) => fixed("sum", name)),
    ...["sum", "sum negate=true", "xor"].flatMap((family) => sums(family, 8)),
    fixed("sum", "sum dataId=id"),
    fixed("0x1D", "crc8-j1850"),
    fixed("0x2F", "crc8-h2f"),
    ...(modulus === 15 ? [fixed("0x1D", "e2e-p01 dataId=id"), ...profile1] : modulus === 16 ? profile2 : []),
    ...["0x1D", "0x2F", "0x07", "0x31", "0x9B", "0xD5"].map((poly) =>
      open(poly, `crc width=8 poly=${poly} xorOut=`, 8),
    ),
  ];
}

function ofTwoBytes({ modulus }: Circumstances): Guess[] {
  const profiles = modulus === 256 ? ["e2e-p06", "e2e-p05"] : [];
  return [
    fixed("0x1021", "crc16-ccitt"),
    ...[...profiles, "crc16-ccitt"].map((name) => open("0x1021", `${name} dataId=`, 16)),
    ...["sum", "xor"].map((name) => fixed(name, name)),
  ];
}

/** These send their data id in the header. */
function ofLongProfile(name: string, { checksum, payload }: Circumstances): Guess[] {
  const { crc, dataId } = PROFILES.get(name) ?? {};
  const at = firstByteOf(checksum) - (crc?.[0] ?? 0) + (dataId?.[0] ?? 0);
  return at >= 0 && at + 4 <= payload.length ? [fixed(name, `${name} dataId=${hex(payload.readUInt32BE(at))}`)] : [];
}

export const CHECKSUM_LENGTHS = [4, 8, 16, 32, 64];

/** Of two that fit alike, the earlier is named. */
export function guessesFor(circumstances: Circumstances): Guess[] {
  const { length } = circumstances.checksum;
  if (length > 16) return ofLongProfile(length === 32 ? "e2e-p04" : "e2e-p07", circumstances);
  return length === 4 ? ofFourBits() : length === 8 ? ofOneByte(circumstances) : ofTwoBytes(circumstances);
}

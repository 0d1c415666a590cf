import { byteIndexes, type ChecksumSettings, flag, ProtectionError, wholeNumber } from "./checksum-settings.js";
import { PROFILES } from "./e2e.js";
import { firstByteOf, type GuardField } from "./guard-field.js";
import { usedBits } from "./segments.js";

/** A checksum's place in its frame. */
export interface Layout {
  readonly id: number;
  readonly isExtended: boolean;
  readonly size: number;
  readonly checksum: GuardField;
  readonly counter: GuardField | undefined;
  /** The frame's other checksums. */
  readonly others: readonly GuardField[];
  /** The bytes that it protects unless a setting lists them; undefined for the whole frame. */
  readonly region: readonly number[] | undefined;
}

/** `data[index] & mask` if `mask` is not 0; else `byCount[count % byCount.length]` if that has entries; else `constant`. */
export interface ChecksumInput {
  readonly index: number;
  readonly mask: number;
  readonly byCount: readonly number[];
  readonly constant: number;
}

/** `data[index] = (data[index] & ~mask) | value` */
export interface Preset {
  readonly index: number;
  readonly mask: number;
  readonly value: number;
}

interface Extras {
  readonly before?: ChecksumInput[];
  readonly after?: ChecksumInput[];
  readonly presets?: Preset[];
}

const NO_INPUT: ChecksumInput = { index: 0, mask: 0, byCount: [], constant: 0 };
const constant = (value: number): ChecksumInput => ({ ...NO_INPUT, constant: value & 0xff });
const byCount = (values: number[]): ChecksumInput => ({ ...NO_INPUT, byCount: values });

export function inputsOf(
  layout: Layout,
  settings: ChecksumSettings,
  keepsPlaces: boolean,
): { inputs: ChecksumInput[]; presets: Preset[] } {
  const { size, checksum, counter, others, region } = layout;
  const listed = settings.get("bytes");
  const indexes =
    listed === undefined ? (region ?? Array.from({ length: size }, (_, at) => at)) : byteIndexes(listed, size);
  const spared = usedBits([checksum, ...(listed === undefined && !region ? others : [])], size);
  const counted = usedBits(counter && flag("skipCounter", settings.get("skipCounter")) ? [counter] : [], size);
  // A profile leaves out its CRC wherever that lies. Otherwise, in listed bytes its own bits count as 0.
  const keepsOwn = keepsPlaces || (listed !== undefined && !PROFILES.has(settings.get("algorithm") ?? ""));
  const payload = indexes
    .filter((index) => keepsOwn || spared[index] === 0)
    .map((index) => ({ ...NO_INPUT, index, mask: ~((spared[index] ?? 0) | (counted[index] ?? 0)) & 0xff }));
  if (settings.get("algorithm") !== "function" && payload.every(({ mask }) => mask === 0))
    throw new ProtectionError("the checksum has no other byte to cover");
  const { before = [], after = [], presets = [] } = extrasOf(layout, settings, new Set(indexes).size);
  return { inputs: [...before, ...payload, ...after], presets };
}

const digitSum = (value: number, bits: number): number =>
  value === 0 ? 0 : (value % 2 ** bits) + digitSum(Math.floor(value / 2 ** bits), bits);

function extrasOf(layout: Layout, settings: ChecksumSettings, length: number): Extras {
  const { id, isExtended, size } = layout;
  const algorithm = settings.get("algorithm") ?? "";
  const text = settings.get("dataId");
  const dataId = (bits: number, given = text): number =>
    given?.toLowerCase() === "id" ? id % 2 ** bits : Number(wholeNumber("dataId", given, bits));
  switch (algorithm) {
    case "toyota":
      return { before: [constant(digitSum(id, 8) + size)] };
    case "subaru":
      return { before: [constant(digitSum(id, 8))] };
    case "honda":
      return { before: [constant((digitSum(id, 4) - (isExtended ? 11 : 8)) & 0xf)] };
    case "e2e-p02":
    case "e2e-p22": {
      const list = (text?.split(",") ?? [undefined]).map((entry) => dataId(8, entry));
      if (list.length !== 1 && list.length !== 16)
        throw new ProtectionError(`${algorithm} needs 1 or 16 bytes as dataId`);
      return { after: [list.length === 1 ? constant(list[0] ?? 0) : byCount(list)] };
    }
    case "e2e-p04":
    case "e2e-p07":
      return { presets: headerOf(algorithm, layout, { length, dataId: dataId(32) }) };
    case "e2e-p05":
      return { after: [constant(dataId(16)), constant(dataId(16) >> 8)] };
    case "e2e-p06":
      return {
        after: [constant(dataId(16) >> 8), constant(dataId(16))],
        presets: headerOf(algorithm, layout, { length }),
      };
    case "e2e-p01":
    case "e2e-p11":
      return idByMode(dataId(16), "before", layout, settings);
    default:
      return text === undefined ? {} : idByMode(dataId(16), "after", layout, settings);
  }
}

function headerOf(
  algorithm: string,
  { checksum, size }: Layout,
  values: { length: number; dataId?: number },
): Preset[] {
  const profile = PROFILES.get(algorithm);
  const start = firstByteOf(checksum) - (profile?.crc[0] ?? 0);
  return (["length", "dataId"] as const).flatMap((field) => {
    const [byte = 0, bits = 0] = profile?.[field] ?? [];
    if (start < 0 || start + byte + bits / 8 > size)
      throw new ProtectionError(`the header of ${algorithm} around this checksum does not fit the frame`);
    return Array.from({ length: bits / 8 }, (_, at) => ({
      index: start + byte + at,
      mask: 0xff,
      value: ((values[field] ?? 0) >>> (bits - 8 - 8 * at)) & 0xff,
    }));
  });
}

function idByMode(id: number, place: "before" | "after", { counter }: Layout, settings: ChecksumSettings): Extras {
  const [low, high] = [constant(id), constant(id >> 8)];
  const mode = settings.get("dataIdMode") ?? "both";
  if (mode === "both") return { [place]: [low, high] };
  if (mode === "low") return { [place]: [low] };
  if (mode !== "alt" && mode !== "nibble") throw new ProtectionError("dataIdMode must be both, alt, low or nibble");
  const segment = counter?.segments[0];
  if (mode === "alt" && segment) return { [place]: [byCount([low.constant, high.constant])] };
  if (segment?.length !== 4 || segment.shift % 4 !== 0) {
    throw new ProtectionError(`dataIdMode=${mode} needs a counter that fills one half of a byte`);
  }
  const shift = 4 - segment.shift;
  const nibble = { index: segment.index, mask: 0xf << shift, value: (high.constant & 0xf) << shift };
  return { [place]: [low, constant(0)], presets: [nibble] };
}

/** Where a signal lies. The start is its lowest bit if little-endian, and its highest if big-endian. */
export interface BitField {
  readonly startBit: number;
  readonly length: number;
  readonly isBigEndian: boolean;
}

/** The bits of a signal in one byte: `value |= ((data[index] & mask) >> shift) << valueShift`. */
export interface Segment {
  readonly index: number;
  readonly mask: number;
  readonly shift: number;
  readonly length: number;
  /** `mask >> shift` */
  readonly lowMask: number;
  readonly valueShift: number;
  /** For a byte array, the element that `valueShift` counts in; else 0. */
  readonly element: number;
}

export const isByteArray = (field: BitField): boolean => field.length > 64;

/** Between a bit's number in the DBC and its place on the wire, where each byte's bit 7 comes first. */
const mirror = (bit: number): number => bit ^ 7;

export function lowestBit({ startBit, length, isBigEndian }: BitField): number {
  return isBigEndian ? mirror(mirror(startBit) + length - 1) : startBit;
}

/** The usual start bit of a Motorola signal that is given by its lowest bit; negative if it has none. */
export const startBitFromLowest = (lowest: number, length: number): number => mirror(mirror(lowest) - length + 1);

export function fitsInto(field: BitField, size: number): boolean {
  const first = field.isBigEndian ? mirror(field.startBit) : field.startBit;
  return first >= 0 && first + field.length <= 8 * size;
}

/** From the least significant bits upwards. A byte array's elements are in the order of the wire. */
export function segmentsOf(field: BitField): Segment[] {
  const segments: Segment[] = [];
  const isArray = isByteArray(field);
  const lastElement = Math.ceil(field.length / 8) - 1;
  let index = lowestBit(field) >> 3;
  let shift = lowestBit(field) & 7;
  for (let done = 0; done < field.length;) {
    const length = Math.min(8 - shift, field.length - done, isArray ? 8 - (done & 7) : 8);
    const lowMask = (1 << length) - 1;
    const element = !isArray ? 0 : field.isBigEndian ? lastElement - (done >> 3) : done >> 3;
    const valueShift = isArray ? done & 7 : done;
    segments.push({ index, mask: lowMask << shift, shift, length, lowMask, valueShift, element });
    done += length;
    shift = (shift + length) & 7;
    if (shift === 0) index += field.isBigEndian ? -1 : 1;
  }
  return segments;
}

/** How many bits both occupy. */
export function sharedBits(a: BitField, b: BitField): number {
  const masks = new Map<number, number>();
  for (const { index, mask } of segmentsOf(a)) masks.set(index, (masks.get(index) ?? 0) | mask);
  const counts = segmentsOf(b).map(
    ({ index, mask }) => (mask & (masks.get(index) ?? 0)).toString(2).replaceAll("0", "").length,
  );
  return counts.reduce((sum, count) => sum + count, 0);
}

/** The same for fields that put each bit of their values in the same place, as both byte orders can within a byte. */
export const placeKey = (field: BitField): string =>
  segmentsOf(field)
    .map(({ index, mask, element }) => `${index}:${mask}:${element}`)
    .join();

/** For each byte of a frame, the bits that the signals occupy. */
export function usedBits(signals: readonly { readonly segments: readonly Segment[] }[], size: number): number[] {
  const used = new Array<number>(size).fill(0);
  for (const signal of signals) {
    for (const { index, mask } of signal.segments) used[index] = (used[index] ?? 0) | mask;
  }
  return used;
}

/** A byte array's raw value as its elements. */
export function elementsOf(field: BitField, raw: bigint): number[] {
  const count = Math.ceil(field.length / 8);
  const hex = BigInt.asUintN(field.length, raw)
    .toString(16)
    .padStart(2 * count, "0");
  const highFirst = Array.from({ length: count }, (_, at) => parseInt(hex.slice(2 * at, 2 * at + 2), 16));
  return field.isBigEndian ? highFirst : highFirst.reverse();
}

import type { Segment } from "./segments.js";

/** The bits of a counter or checksum, which may lie in several signals. */
export interface GuardField {
  readonly length: number;
  readonly segments: readonly Segment[];
}

/** The parts come from the lowest bits upwards. */
export function joinedField(parts: readonly GuardField[]): GuardField {
  const segments: Segment[] = [];
  let length = 0;
  for (const part of parts) {
    for (const segment of part.segments) segments.push({ ...segment, valueShift: segment.valueShift + length });
    length += part.length;
  }
  return { length, segments };
}

export const firstByteOf = ({ segments }: Pick<GuardField, "segments">): number =>
  Math.min(...segments.map(({ index }) => index));

export const readField = ({ segments }: GuardField, data: Uint8Array): number =>
  segments.reduce(
    (sum, { index, mask, shift, valueShift }) => sum + (((data[index] ?? 0) & mask) >> shift) * 2 ** valueShift,
    0,
  );

export const readWideField = ({ segments }: GuardField, data: Uint8Array): bigint =>
  segments.reduce(
    (sum, { index, mask, shift, valueShift }) =>
      sum | (BigInt(((data[index] ?? 0) & mask) >> shift) << BigInt(valueShift)),
    0n,
  );

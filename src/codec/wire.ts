const FD_SIZES = [12, 16, 20, 24, 32, 48, 64];

/** The data length code; null for a size that no CAN or CAN FD frame has. */
export function dlcOf(size: number): number | null {
  return size <= 8 ? size : FD_SIZES.includes(size) ? 9 + FD_SIZES.indexOf(size) : null;
}

/** A frame's length on the wire with the most stuff bits it can have, including the pause after it. */
export interface WireBits {
  readonly nominal: number;
  /** Those at the data bit rate, if the frame switches to it. */
  readonly data: number;
}

const stuffed = (bits: number): number => bits + Math.floor((bits - 1) / 4);
const TRAILER_BITS = 13;

interface WireFormat {
  readonly size: number;
  readonly isExtended: boolean;
  readonly isFd: boolean;
  readonly switchesBitrate: boolean;
}

export function wireBitsOf({ size, isExtended, isFd, switchesBitrate }: WireFormat): WireBits {
  if (isFd) {
    const padded = size <= 8 ? size : (FD_SIZES.find((fdSize) => fdSize >= size) ?? size);
    const crcField = padded > 16 ? 32 : 27;
    const [nominal, data] = [stuffed(isExtended ? 36 : 17) + TRAILER_BITS, stuffed(5 + 8 * padded) + crcField];
    return switchesBitrate ? { nominal, data } : { nominal: nominal + data, data: 0 };
  }
  // More than eight bytes travel as an announcement and packets of seven, as in J1939.
  const packets = size <= 8 ? 1 : 1 + Math.ceil(size / 7);
  return { nominal: packets * (stuffed((isExtended ? 54 : 34) + 8 * Math.min(size, 8)) + TRAILER_BITS), data: 0 };
}

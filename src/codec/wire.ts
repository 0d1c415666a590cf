const FD_SIZES = [12, 16, 20, 24, 32, 48, 64];

/** The data length code; null for a size that no CAN or CAN FD frame has. */
export function dlcOf(size: number): number | null {
  return size <= 8 ? size : FD_SIZES.includes(size) ? 9 + FD_SIZES.indexOf(size) : null;
}

/** A frame's length on the wire with the most stuff bits it can have, including the pause after it. */
export interface WireBits {
  readonly nominal: number;
  /** Those that CAN FD sends at the data bit rate. */
  readonly data: number;
}

const stuffed = (bits: number): number => bits + Math.floor((bits - 1) / 4);
const TRAILER_BITS = 13;

export function wireBitsOf(size: number, isExtended: boolean, isFd: boolean): WireBits {
  if (isFd) {
    const padded = size <= 8 ? size : (FD_SIZES.find((fdSize) => fdSize >= size) ?? size);
    const crcField = padded > 16 ? 32 : 27;
    return { nominal: stuffed(isExtended ? 36 : 17) + TRAILER_BITS, data: stuffed(5 + 8 * padded) + crcField };
  }
  // More than eight bytes travel as an announcement and packets of seven, as in J1939.
  const packets = size <= 8 ? 1 : 1 + Math.ceil(size / 7);
  return { nominal: packets * (stuffed((isExtended ? 54 : 34) + 8 * Math.min(size, 8)) + TRAILER_BITS), data: 0 };
}

export interface J1939 {
  readonly priority: number;
  readonly pgn: number;
  readonly source: number;
  /** Null for a broadcast (PDU2) group. */
  readonly destination: number | null;
}

export function j1939Of(id: number): J1939 {
  const isBroadcast = ((id >>> 16) & 0xff) >= 240;
  return {
    priority: id >>> 26,
    pgn: (id >>> 8) & (isBroadcast ? 0x3ffff : 0x3ff00),
    source: id & 0xff,
    destination: isBroadcast ? null : (id >>> 8) & 0xff,
  };
}

/** Set in the ids of extended frames, as DBC files and SocketCAN write them. */
export const EXTENDED_FLAG = 0x80000000;
export const LAST_STANDARD_ID = 0x7ff;
export const LAST_ID = 0x1fffffff;

// Far above the 1,785 bytes of the longest J1939 message, and low enough to keep the work per frame small.
export const MAX_FRAME_SIZE = 8192;
export const MAX_BITS = 8 * MAX_FRAME_SIZE;

export interface FrameId {
  readonly id: number;
  readonly isExtended: boolean;
}

/** One number that tells standard and extended ids apart. */
export const flaggedId = ({ id, isExtended }: FrameId): number => id + (isExtended ? EXTENDED_FLAG : 0);

export const hexId = (id: number): string => `0x${id.toString(16).toUpperCase()}`;

/** For the attribute `VFrameFormat`. */
export const formatLabel = ({ isExtended }: FrameId, isFd: boolean): string =>
  `${isExtended ? "Extended" : "Standard"}CAN${isFd ? "_FD" : ""}`;

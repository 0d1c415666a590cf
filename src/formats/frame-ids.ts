/** Set in the ids of extended frames, as DBC files and SocketCAN write them. */
export const EXTENDED_FLAG = 0x80000000;

export interface FrameId {
  readonly id: number;
  readonly isExtended: boolean;
}

/** One number that tells standard and extended ids apart. */
export const flaggedId = ({ id, isExtended }: FrameId): number => id + (isExtended ? EXTENDED_FLAG : 0);

export const hexId = (id: number): string => `0x${id.toString(16).toUpperCase()}`;

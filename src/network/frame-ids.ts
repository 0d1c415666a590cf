/** Set in the ids of extended frames, as a DBC file writes them. */
export const EXTENDED_FLAG = 0x80000000;
const EXTENDED_MASK = 0x1fffffff;
const STANDARD_MAX = 0x7ff;

export interface FrameId {
  readonly id: number;
  readonly isExtended: boolean;
}

/** A number too large for 11 bits can only be an extended id, with or without the flag in bit 31. */
export const frameIdOf = (written: number): FrameId => ({
  id: written & EXTENDED_MASK,
  isExtended: written > STANDARD_MAX,
});

/** One number that tells standard and extended ids apart. */
export const flaggedId = ({ id, isExtended }: FrameId): number => id + (isExtended ? EXTENDED_FLAG : 0);

/** What is wrong with the number, if anything. */
export function flawOfId(written: number): string | undefined {
  if (written % EXTENDED_FLAG > EXTENDED_MASK) return "has bits set above the 29 of an id; they were dropped";
  return written > STANDARD_MAX && written < EXTENDED_FLAG
    ? "is too large for a standard id and lacks bit 31"
    : undefined;
}

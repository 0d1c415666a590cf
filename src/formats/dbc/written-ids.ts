import { EXTENDED_FLAG, flaggedId, type FrameId } from "../frame-ids.js";

const EXTENDED_MASK = 0x1fffffff;
const STANDARD_MAX = 0x7ff;

/** A number too large for 11 bits can only be an extended id, with or without the flag in bit 31. */
export const frameIdOf = (written: number): FrameId => ({
  id: written & EXTENDED_MASK,
  isExtended: written > STANDARD_MAX,
});

/** The same for all spellings of one id. */
export const keyOf = (written: number): number => flaggedId(frameIdOf(written));

/** What is wrong with the number, if anything. */
export function flawOfId(written: number): string | undefined {
  if (written % EXTENDED_FLAG > EXTENDED_MASK) return "has bits set above the 29 of an id; they were dropped";
  return written > STANDARD_MAX && written < EXTENDED_FLAG
    ? "is too large for a standard id and lacks bit 31"
    : undefined;
}

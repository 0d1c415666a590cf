import { EXTENDED_FLAG, flaggedId, type FrameId, LAST_ID, LAST_STANDARD_ID } from "../frame-ids.js";

/** A number too large for 11 bits can only be an extended id, with or without the flag in bit 31. */
export const frameIdOf = (written: number): FrameId => ({
  id: written & LAST_ID,
  isExtended: written > LAST_STANDARD_ID,
});

/** The same for all spellings of one id. */
export const keyOf = (written: number): number => flaggedId(frameIdOf(written));

/** What is wrong with the number, if anything. */
export function flawOfId(written: number): string | undefined {
  if (written % EXTENDED_FLAG > LAST_ID) return "has bits set above the 29 of an id; they were dropped";
  return written > LAST_STANDARD_ID && written < EXTENDED_FLAG
    ? "is too large for a standard id and lacks bit 31"
    : undefined;
}

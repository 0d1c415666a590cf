import type { Integer } from "../codec/integer.js";

/** When a frame is sent. Times are in milliseconds, and 0 means none. */
export interface Timing {
  /** The frame's own send type in three words. A scheduler needs the cycles and its signals' `sends`. */
  readonly isCyclic: boolean;
  readonly isOnChange: boolean;
  /** The file does not say, so a tool may choose. */
  readonly isOpen: boolean;
  readonly startDelay: number;
  /** The least time between two frames that a change causes. */
  readonly minDelay: number;
  /** The period while no signal is active. */
  readonly restCycle: number;
  readonly activeCycle: number;
  /** Between the frames that one event causes. */
  readonly repeatCycle: number;
  /** A frame shows each return to an inactive value, so silence after an active one is a fault. */
  readonly announcesRest: boolean;
  /** How long a receiver waits for it. */
  readonly timeout: number;
}

/** How many frames each event of a signal causes. */
export interface Sends {
  readonly onChange: number;
  readonly onWrite: number;
  readonly onInactive: number;
  /** Any other raw value makes the frame active; null if none does. */
  readonly inactiveValue: Integer | null;
}

export const OPEN_TIMING: Timing = Object.freeze({
  isCyclic: false,
  isOnChange: false,
  isOpen: true,
  startDelay: 0,
  minDelay: 0,
  restCycle: 0,
  activeCycle: 0,
  repeatCycle: 0,
  announcesRest: false,
  timeout: 0,
});

export const SENDS_NOTHING: Sends = Object.freeze({ onChange: 0, onWrite: 0, onInactive: 0, inactiveValue: null });

import { numberAttribute } from "../network/number-attributes.js";
import { type Addressing, addressingOf } from "./addresses.js";
import type { Frame } from "./frame.js";
import { timeoutsOf, type Timeouts } from "./timeouts.js";

/** Whose code it is: the device's own, or that of the bench around it. */
export type Side = "node" | "bench";

/** What a communication layer or a simulation does with a frame. Times are in milliseconds, and 0 means none. */
export interface Duty extends Timeouts, Addressing {
  readonly isPlayed: boolean;
  readonly isWatched: boolean;
  /** It may be meant for the node, but neither the file nor `--receives` says who gets it. */
  readonly lacksReceivers: boolean;
  readonly cycleAtRest: number;
  readonly fillsWithOnes: boolean;
}

/** @internal */
export function dutyOf(frame: Frame, side: Side): Duty {
  const { timing, bus } = frame;
  const isPlayed = frame.isSent || (side === "bench" && bus.options.playAll === true && !frame.isReceived);
  const chosenCycle = isPlayed && timing.isOpen ? (numberAttribute(bus.options, "defaultCycle") ?? 0) : 0;
  return {
    isPlayed,
    isWatched: frame.isReceived && !isPlayed,
    lacksReceivers: !bus.hasChosenReceivers() && frame.receivers.length === 0 && frame.codedSignals.length > 0,
    cycleAtRest: timing.restCycle || chosenCycle,
    // In J1939, zeros would be a valid measurement of each parameter that the file omits.
    fillsWithOnes: bus.options.unusedBits === undefined ? frame.j1939 !== null : bus.options.unusedBits === 1,
    ...timeoutsOf(frame),
    ...addressingOf(frame, side),
  };
}

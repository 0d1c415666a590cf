import { Pages } from "../codec/multiplex.js";
import { numberAttribute } from "../network/number-attributes.js";
import type { Frame } from "./frame.js";
import type { Signal } from "./signal.js";

const USUAL_TIMEOUT_CYCLES = 3;

/** How long a receiver waits for a frame, in milliseconds; 0 for ever. */
export interface Timeouts {
  readonly timeoutAtRest: number;
  /** After a message that shows an active signal. */
  readonly timeoutWhileActive: number;
}

const cyclesOf = ({ bus }: Frame): number => numberAttribute(bus.options, "timeoutCycles") ?? USUAL_TIMEOUT_CYCLES;

/** @internal */
export function timeoutsOf(frame: Frame): Timeouts {
  const { restCycle, activeCycle, minDelay, timeout, isOpen, announcesRest } = frame.timing;
  const after = (gap: number): number => timeout || gap * cyclesOf(frame);
  const timeoutAtRest = restCycle ? after(Math.max(restCycle, activeCycle)) : isOpen ? timeout : 0;
  return { timeoutAtRest, timeoutWhileActive: announcesRest ? after(Math.max(activeCycle, minDelay)) : timeoutAtRest };
}

/** @internal For each multiplexed signal, how long a message keeps its value alive. */
export function pageTimeoutsOf(frame: Frame): Map<Signal, number> {
  const { timeoutAtRest } = timeoutsOf(frame);
  const inTurn = timeoutAtRest * new Pages((signal: Signal) => signal.cases).count(frame.plainSignals);
  const paged = frame.sections.filter(({ conditions }) => conditions.length > 0);
  return new Map(
    paged.flatMap(({ signals }) => {
      // Editors copy the frame's cycle to each signal, though no page of several can come so often.
      const cycles = signals
        .map(({ attributes }) => numberAttribute(attributes, "GenSigCycleTime") ?? 0)
        .filter((cycle) => cycle > frame.timing.restCycle);
      const timeout = cycles.length > 0 ? cycles.reduce((a, b) => Math.min(a, b)) * cyclesOf(frame) : inTurn;
      return signals.map((signal) => [signal, timeout] as const);
    }),
  );
}

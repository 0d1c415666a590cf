import type { Dictionary } from "../network/dictionary.js";
import type { Scalar } from "../network/options.js";

/** When a frame is sent, from the many spellings of `GenMsgSendType`. Times are in milliseconds. */
export interface Timing {
  readonly isCyclic: boolean;
  readonly isOnChange: boolean;
  /** The file says neither, so a tool may choose. */
  readonly isOpen: boolean;
  readonly startDelay: number;
  /** The least time between two frames that a change causes. */
  readonly minDelay: number;
}

const CYCLIC = /cycl|period|zykl|fixed|mixed/i;
const ON_CHANGE = /event|spontan|change|write|trigger|mixed|sporadic|^ifactive$/i;

export function numberAttribute(attributes: Readonly<Dictionary<Scalar>>, name: string): number | null {
  const value = attributes[name];
  const number = value === undefined || value === "" ? NaN : Number(value);
  return number >= 0 ? number : null;
}

/** In bit/s. Some files give kbit/s; CAN runs at 10 kbit/s to 8 Mbit/s, so the number tells which. */
export function bitrateAttribute(attributes: Readonly<Dictionary<Scalar>>, name: string): number | null {
  const rate = numberAttribute(attributes, name);
  return rate !== null && rate < 10_000 ? 1000 * rate : rate;
}

export function timingOf(attributes: Readonly<Dictionary<Scalar>>, sendType: string, cycleTime: number | null): Timing {
  const saysCyclic = CYCLIC.test(sendType) && !/^(a|no|non|not)[ _-]?(cycl|period)/i.test(sendType);
  const saysOnChange = ON_CHANGE.test(sendType) || (!saysCyclic && CYCLIC.test(sendType));
  const isCyclic = Boolean(cycleTime) && (saysCyclic || !saysOnChange);
  return {
    isCyclic,
    isOnChange: saysOnChange,
    isOpen: !isCyclic && (saysCyclic || !saysOnChange),
    startDelay: numberAttribute(attributes, "GenMsgStartDelayTime") ?? 0,
    minDelay: numberAttribute(attributes, "GenMsgDelayTime") ?? 0,
  };
}

import type { Scalar } from "./options.js";

/** What a spelling of `GenMsgSendType` or `GenSigSendType` says. */
export interface SendType {
  readonly isCyclic: boolean;
  /** On a change or a write. */
  readonly isEvent: boolean;
  readonly isOnWrite: boolean;
  readonly isIfActive: boolean;
  /** Its cycle rests while no signal is active. */
  readonly isSilentAtRest: boolean;
  readonly isRepeated: boolean;
}

export const SAYS_NOTHING: SendType = {
  isCyclic: false,
  isEvent: false,
  isOnWrite: false,
  isIfActive: false,
  isSilentAtRest: false,
  isRepeated: false,
};

/** Vector's order of labels, for files that give a bare number. */
const NUMBERED: Readonly<Record<"frame" | "signal", Readonly<Record<number, string>>>> = {
  frame: { 0: "Cyclic", 7: "IfActive", 8: "NoMsgSendType" },
  signal: [
    ...["Cyclic", "OnWrite", "OnWriteWithRepetition", "OnChange", "OnChangeWithRepetition", "IfActive"],
    ...["IfActiveWithRepetition", "NoSigSendType", "OnChangeAndIfActive", "OnChangeAndIfActiveWithRepetition"],
  ],
};

/** Short and house spellings, in the words that the patterns below know. */
const SPELT_OUT: readonly [RegExp, string][] = [
  [/^[cp]$/, "cyclic"],
  [/^e$/, "event"],
  [/^([cp]e|e[cp]|csx)$|mixed/, "cyclicandevent"],
  [/^([cp]a|dualcycle)$/, "cyclicandifactive"],
  [/^(enabledperiodic|baf)$/, "cyclicifactive"],
];

const NOTHING = /^(no(msg|sig)?sendtype|none|no?tused|unused|reserved|undefined|na|vectorleerstring|)$/;
const CYCLIC = /cycl|period|zykl|fixed|^regular/;
const NOT_CYCLIC = /^(a|no|non|not)(cycl|period|zykl)|^irregular/;
const EVENT = /event|spontan|change|write|trigger|sporadic/;
const ONLY_IF_ACTIVE = /(cyclic|cycle|periodic)(if|while|when)active(?!fast)/;

/** Undefined if it is not understood. */
export function sendTypeOf(value: Scalar | undefined, kind: "frame" | "signal"): SendType | undefined {
  const text = String(value ?? "").trim();
  const label = /^-?\d+$/.test(text) ? NUMBERED[kind][Number(text)] : text;
  if (label === undefined) return undefined;
  const letters = label.toLowerCase().replace(/[^\p{L}\d]/gu, "");
  if (NOTHING.test(letters)) return SAYS_NOTHING;
  const words = SPELT_OUT.find(([short]) => short.test(letters))?.[1] ?? letters;
  const isCyclic = CYCLIC.test(words) && !NOT_CYCLIC.test(words);
  const isEvent = EVENT.test(words) || NOT_CYCLIC.test(words);
  const isIfActive = /(?<!in)active/.test(words);
  if (!isCyclic && !isEvent && !isIfActive) return undefined;
  return {
    isCyclic,
    isEvent,
    isOnWrite: words.includes("write"),
    isIfActive,
    isSilentAtRest: isIfActive && (!isCyclic || ONLY_IF_ACTIVE.test(words)),
    isRepeated: /(?<!(no|without))rep[ei]tition/.test(words),
  };
}

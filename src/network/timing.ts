import { exact } from "../codec/integer.js";
import { isByteArray } from "../codec/segments.js";
import { guardSignalsOf } from "./guards.js";
import type { FrameEntry, SignalEntry } from "./network.js";
import { rawValueOf } from "./raw-values.js";
import { SAYS_NOTHING, type SendType } from "./send-types.js";
import type { TimingAttributes } from "./timing-attributes.js";

// The rules are written down in docs/network-files/timing.md.

const MAX_REPETITIONS = 65_535;

/** Gives the frame its `timing`, and its signals their `sends`. */
export function resolveTiming(frame: FrameEntry, read: TimingAttributes): void {
  const { report } = frame;
  const amount = (name: string): number => read.amount(frame, name, report);
  const type = read.sendType(frame, "frame", report);
  const types = new Map(frame.signals.map((signal) => [signal, read.sendType(signal, "signal", report)]));
  const coded = frame.signals.filter((signal) => signal.isCoded);
  const typeOf = (signal: SignalEntry): SendType => types.get(signal) ?? SAYS_NOTHING;

  const cycleTime = amount("GenMsgCycleTime");
  const [fastTime, activeTime] = [amount("GenMsgCycleTimeFast"), amount("GenMsgCycleTimeActive")];
  const fast = fastTime || activeTime;
  const activators = activatorsOf(frame, type, coded, typeOf);
  const isMute = type === SAYS_NOTHING;
  // Where the one cycle time is all that an IfActive signal can mean, the frame has none at rest.
  const lendsCycle = isMute && activators.size > 0 && !fast && !coded.some((signal) => typeOf(signal).isCyclic);
  const isCyclic = cycleTime > 0 && (type.isCyclic || isMute);
  const cycle = isCyclic && !type.isSilentAtRest && !lendsCycle ? cycleTime : 0;
  const period = type.isCyclic && type.isSilentAtRest ? activeTime || cycleTime || fast : fast || cycleTime;
  const lacksPeriod = activators.size > 0 && period === 0;
  if (lacksPeriod) {
    const message = `frame ${frame.name} is to be sent while active, but has no cycle time; it is sent on a change`;
    report.warn("timing", frame.declared.at, message, `give it one with --set '${frame.name}:GenMsgCycleTimeFast=20'`);
  }

  const repetitions = Math.min(MAX_REPETITIONS, Math.max(1, Math.floor(amount("GenMsgNrOfRepetition"))));
  const hasTriggers = coded.some((signal) => typeOf(signal).isEvent);
  // A frame's event is that of all its signals, unless some name theirs and the cycle carries the others.
  const isInherited = type.isEvent && !(hasTriggers && cycle > 0);
  const inherited = { ...type, isRepeated: type.isRepeated || (fast > 0 && !hasTriggers) };
  for (const signal of coded) {
    const own = typeOf(signal);
    const isActivator = activators.has(signal);
    const event = own.isEvent ? own : isInherited ? inherited : undefined;
    if (!event && !isActivator) continue;
    const count = !event ? 0 : event.isRepeated && !event.isIfActive ? repetitions : 1;
    const repeatsAtRest = [own, type].some(({ isIfActive, isRepeated }) => isIfActive && isRepeated);
    const hasPeriod = isActivator && !lacksPeriod;
    const inactive = hasPeriod ? rawValueOf(signal, "inactive", report) : null;
    signal.sends = {
      onChange: count || Number(lacksPeriod),
      onWrite: event?.isOnWrite ? count : 0,
      onInactive: hasPeriod && repeatsAtRest ? repetitions : 0,
      inactiveValue: typeof inactive === "bigint" ? exact(inactive) : inactive,
    };
  }

  const activeCycle = activators.size > 0 ? period : 0;
  frame.timing = {
    isCyclic,
    isOnChange: type.isEvent || (type.isIfActive && !type.isCyclic),
    isOpen:
      !isCyclic &&
      (type.isCyclic ? !(type.isSilentAtRest && period > 0) : isMute && !hasTriggers && activators.size === 0),
    startDelay: amount("GenMsgStartDelayTime"),
    minDelay: amount("GenMsgDelayTime"),
    restCycle: cycle,
    activeCycle,
    repeatCycle: fast,
    announcesRest: activeCycle > 0 && [...activators].every(({ sends }) => sends.onInactive + sends.onChange > 0),
    timeout: usableTimeout(frame, read.timeout(frame), Math.max(cycle, activeCycle)),
  };
}

/** One that ends within the cycle would blame a sender that keeps to the file. */
function usableTimeout({ name, declared, report }: FrameEntry, timeout: number, cycle: number): number {
  if (timeout === 0 || timeout > cycle) return timeout;
  const message = `the time-out of frame ${name}, ${timeout} ms, is no longer than its cycle, and says nothing`;
  report.warn("timing", declared.at, message, `mend it with --set '${name}/.*:GenSigTimeoutTime=${3 * cycle}'`);
  return 0;
}

/** The signals whose values make the frame active. */
function activatorsOf(
  frame: FrameEntry,
  type: SendType,
  coded: readonly SignalEntry[],
  typeOf: (signal: SignalEntry) => SendType,
): Set<SignalEntry> {
  const numbers = coded.filter((signal) => !isByteArray(signal));
  const named = numbers.filter((signal) => typeOf(signal).isIfActive);
  if (!type.isIfActive || (type.isCyclic && named.length > 0)) return new Set(named);
  // These change as the frame is sent, and would keep it active for good.
  const guards = guardSignalsOf(frame);
  return new Set([...named, ...numbers.filter((signal) => !guards.includes(signal) && signal.cases.length === 0)]);
}

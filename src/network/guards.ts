import { type Profile, PROFILES, settingsOfProfile } from "../codec/e2e.js";
import { firstByteOf } from "../codec/guard-field.js";
import { segmentsOf } from "../codec/segments.js";
import type { Entry, FrameEntry, GuardGroup, SignalEntry } from "./network.js";
import { refuseSecond } from "./special-signals.js";

type Parts = readonly SignalEntry[];

export const LIKE_COUNTER = /co?u?nt|ctr|alive|sqc|rolling|_bz$|zaehler/i;
export const LIKE_CHECKSUM = /crc|che?c?k_?s|chk|cks|_cs$/i;
const HALF = /^(.*?)_?(?:(LSB|Low?|_L)|(MSB|Hi(?:gh)?|_H))$/i;

/** Sorts the signals that `-s` has found into protected groups, or else those that attributes mark. */
export function resolveGuards(frame: FrameEntry, named: Readonly<Record<"counter" | "checksum", Parts>>): void {
  const orMarked = (found: Parts, attribute: string): Parts[] =>
    withHalvesJoined(found.length > 0 ? found : frame.signals.filter((signal) => isMarked(signal, attribute)));
  const counters = orMarked(named.counter, "CounterStep");
  const marked = orMarked(named.checksum, "ChecksumAlgorithm");
  const checksums = marked.length > 0 ? marked : profiledChecksums(frame);
  if (checksums.length + counters.length === 0) return;
  const groups = checksums.map((checksum) => groupOf(frame, checksum, []));
  const pairs = groups
    .flatMap((group) => counters.map((counter) => ({ group, counter, score: affinity(group, counter) })))
    .sort((a, b) => b.score - a.score);
  const left = new Set(counters);
  for (const { group, counter } of pairs)
    if (group.counter.length === 0 && left.delete(counter)) group.counter = counter;
  for (const counter of left) {
    const group = groupOf(frame, [], counter);
    const rival = groups.find(
      (other) => other.counter.length > 0 && (!group.members || other.members?.[0] === group.members[0]),
    );
    if (rival) refuseSecond(frame, "counter", rival.counter[0] as SignalEntry, counter[0] as SignalEntry);
    else groups.push(group);
  }
  for (const group of counters.length > 0 ? [] : groups) group.counter = profiledCounter(frame, group);
  frame.guards = groups;
}

const isMarked = ({ attributeValues, attributes }: Entry, attribute: string): boolean =>
  attributeValues.some(({ name }) => name === attribute) && !/^(|0|none)$/i.test(String(attributes[attribute] ?? ""));

/** From the lowest bits upwards. Two lone halves belong together even if the file misspells one. */
export function withHalvesJoined(signals: Parts): Parts[] {
  const halves = signals.map((signal) => {
    const [, stem, low, high] = HALF.exec(signal.name) ?? [];
    return { signal, stem: signals.length === 2 ? "" : stem, isLow: Boolean(low), isHigh: Boolean(high) };
  });
  const highOf = ({ stem, isLow }: (typeof halves)[number]): SignalEntry | undefined =>
    halves.find((other) => isLow && other.isHigh && other.stem === stem)?.signal;
  const joined = new Set(halves.map(highOf));
  return halves.flatMap((half) => {
    const high = highOf(half);
    return joined.has(half.signal) ? [] : [high ? [half.signal, high] : [half.signal]];
  });
}

function groupOf({ declared, signals }: FrameEntry, checksum: Parts, counter: Parts): GuardGroup {
  const first = (checksum[0] ?? counter[0])?.declared;
  const listed = declared.groups.find((group) => group.signals.some((signal) => signal === first))?.signals;
  return { checksum, counter, members: listed && signals.filter((signal) => listed.includes(signal.declared)) };
}

/** A shared signal group counts most, then the start of the names, then nearness. */
function affinity({ checksum: [sum], members }: GuardGroup, [count]: Parts): number {
  if (!sum || !count) return 0;
  let shared = 0;
  while (shared < sum.name.length && sum.name[shared] === count.name[shared]) shared++;
  return (members?.includes(count) ? 1e9 : 0) + 1e5 * shared - Math.abs(sum.startBit - count.startBit);
}

/** A default says nothing of where a header is. */
function ownProfile(entry: Entry): Profile | undefined {
  if (!entry.attributeValues.some(({ name }) => name === "E2EProfile")) return undefined;
  return PROFILES.get(settingsOfProfile(String(entry.attributes.E2EProfile))?.split(" ")[0] ?? "");
}

const byteOf = (signal: SignalEntry): number => firstByteOf({ segments: segmentsOf(signal) });

/** The one of its length whose name says so, else the one at its usual place. */
function signalFor(signals: Parts, [byte, bits]: Profile["crc"], likely: RegExp): Parts {
  const fitting = signals.filter((signal) => signal.isCoded && signal.length === bits);
  const named = fitting.filter(({ name }) => likely.test(name));
  return (named.length === 1 ? named : fitting.filter((signal) => byteOf(signal) === byte)).slice(0, 1);
}

function profiledChecksums(frame: FrameEntry): Parts[] {
  const marked = frame.signals.filter((signal) => signal.length === ownProfile(signal)?.crc[1]);
  const likely = marked.filter(({ name }) => LIKE_CHECKSUM.test(name));
  if (marked.length > 0) return (likely.length > 0 ? likely : marked).map((signal) => [signal]);
  const profile = ownProfile(frame);
  const found = profile ? signalFor(frame.signals, profile.crc, LIKE_CHECKSUM) : [];
  const given = frame.attributeValues.findLast(({ name }) => name === "E2EProfile");
  if (given && found.length === 0 && settingsOfProfile(String(given.value ?? "")) !== "") {
    const problem = profile ? "no signal fits its CRC" : "that profile is not known";
    const message = `frame ${frame.name} has the E2EProfile '${given.value}', but ${problem}; it is not protected`;
    frame.report.warn("protection", given.at, message, "name its signals with -s checksum and -s counter");
  }
  return found.length > 0 ? [found] : [];
}

function profiledCounter(frame: FrameEntry, { checksum: [checksum], members = frame.signals }: GuardGroup): Parts {
  const profile = checksum && (ownProfile(checksum) ?? ownProfile(frame));
  if (!profile) return [];
  const byte = byteOf(checksum) - profile.crc[0] + profile.counter[0];
  return signalFor(
    members.filter((signal) => signal !== checksum),
    [byte, profile.counter[1]],
    LIKE_COUNTER,
  );
}

export const guardSignalsOf = ({ guards }: FrameEntry): SignalEntry[] =>
  guards.flatMap(({ counter, checksum }) => [...counter, ...checksum]);

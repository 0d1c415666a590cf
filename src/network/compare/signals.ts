import { exact, rangeOfBits } from "../../codec/integer.js";
import { isByteArray, placeKey } from "../../codec/segments.js";
import { groupBy } from "../dictionary.js";
import { isFloat, type SignalEntry } from "../network.js";
import { annotationDifferences } from "./annotations.js";
import { differ, type Difference, type Pair, presence, type Severity } from "./change.js";
import { pairUp } from "./pairing.js";

type Identify = (multiplexer: SignalEntry) => string;

/** Outermost first, without the conditions that always hold. */
function conditionsOf({ multiplexer, ranges }: SignalEntry, identify: Identify): string[] {
  if (!multiplexer) return [];
  const all = rangeOfBits(multiplexer.length, multiplexer.declared.isSigned);
  const isAlways = ranges.some(({ min, max }) => min === all.min && max === all.max);
  const values = ranges.map(({ min, max }) => (min === max ? min : `${min} to ${max}`)).join(", ") || "nothing";
  return [...conditionsOf(multiplexer, identify), ...(isAlways ? [] : [`${identify(multiplexer)} is ${values}`])];
}

export function pairSignals(olds: readonly SignalEntry[], news: readonly SignalEntry[]): Pair<SignalEntry>[] {
  const place = (signal: SignalEntry): string => `${placeKey(signal)} ${conditionsOf(signal, placeKey).join()}`;
  return pairUp(olds, news, [(signal) => `${signal.name} ${place(signal)}`, ({ name }) => name, place]);
}

const placeText = ({ startBit, length, isBigEndian }: SignalEntry): string =>
  `${length} ${length === 1 ? "bit" : "bits"} from ${startBit}, ${isBigEndian ? "Motorola" : "Intel"}`;

const typeOf = (signal: SignalEntry): string =>
  isByteArray(signal) ? "bytes" : isFloat(signal) ? "float" : signal.declared.isSigned ? "signed" : "unsigned";

const limitsOf = ({ declared: { min, max } }: SignalEntry): string | null =>
  min === 0 && max === 0 ? null : `${min} to ${max}`;

const startOf = ({ initial }: SignalEntry): number | bigint => (typeof initial === "bigint" ? exact(initial) : initial);

/** `successors` has the new signal for each old one of the frame. */
export function signalDifferences(
  { old, new: now }: Pair<SignalEntry>,
  successors: ReadonlyMap<SignalEntry | undefined, SignalEntry | undefined>,
): Difference[] {
  const differences =
    old && now
      ? [...presence(old.name, now.name), ...between(old, now, successors)]
      : presence(old && placeText(old), now && placeText(now));
  // The old code knew nothing of a signal that it left out.
  return old?.isCoded === false ? differences.map((difference) => ({ ...difference, severity: "none" })) : differences;
}

function between(
  old: SignalEntry,
  now: SignalEntry,
  successors: Parameters<typeof signalDifferences>[1],
): Difference[] {
  const [was, is] = [old.declared, now.declared];
  const scaling: Severity = isByteArray(old) && isByteArray(now) ? "none" : "wire";
  const presenceOf = (signal: SignalEntry, identify: Identify): string =>
    conditionsOf(signal, identify).join(" and ") || "always";
  // A multiplexer that has moved or changed its name is a change of its own.
  const selectsAlike = presenceOf(old, (one) => placeKey(successors.get(one) ?? one)) === presenceOf(now, placeKey);
  const [before, after] = [old, now].map((signal) => presenceOf(signal, ({ name }) => name)) as [string, string];
  const enumOf = ({ attributes }: SignalEntry): string => String(attributes.FieldType ?? "");
  return [
    ...differ("bits", placeText(old), placeText(now), placeKey(old) === placeKey(now) ? "none" : "wire"),
    ...differ("type", typeOf(old), typeOf(now), "wire"),
    ...differ("factor", was.factor, is.factor, scaling),
    ...differ("offset", was.offset, is.offset, scaling),
    ...(selectsAlike ? [] : [{ what: "multiplexing", old: before, new: after, severity: "wire" as const }]),
    ...labelDifferences(old, now),
    ...differ("enum", enumOf(old), enumOf(now), old.rawLabels.size > 0 ? "code" : "none"),
    ...differ("unit", was.unit, is.unit, "none"),
    ...differ("limits", limitsOf(old), limitsOf(now), "none"),
    ...differ("start value", startOf(old), startOf(now), "none"),
    ...annotationDifferences(old, now),
  ];
}

/** Code that sends a label by its name sends another payload once the label has moved. */
function labelDifferences(old: SignalEntry, now: SignalEntry): Difference[] {
  const [olds = [], news = []] = [old, now].map(({ rawLabels }) => {
    const all = Array.from(rawLabels, ([value, { label }]) => ({ value, label, text: `${value} = ${label}` }));
    const namesakes = groupBy(all, ({ label }) => label);
    // Code tells labels that repeat apart by their values.
    return all.map((one) => ({ ...one, name: namesakes.get(one.label)?.length === 1 ? one.label : one.text }));
  });
  const isEnum = !isFloat(old) && !isByteArray(old);
  return pairUp(olds, news, [({ text }) => text, ({ name }) => name, ({ value }) => value]).flatMap(
    ({ old, new: now }) => {
      const severity = !old || !isEnum ? "none" : now?.label === old.label ? "wire" : "code";
      return differ("label", old?.text ?? null, now?.text ?? null, severity);
    },
  );
}

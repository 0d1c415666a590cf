import { tidyRanges } from "../../codec/multiplex.js";
import { rangeOfBits } from "../../codec/integer.js";
import { placeKey, sharedBits } from "../../codec/segments.js";
import type { PlaceReporter } from "../../diagnostics/reporter.js";
import { locate } from "../../diagnostics/source.js";
import type { Declared, DeclaredFrame, DeclaredSignal } from "../../formats/database.js";
import { hexId } from "../../formats/frame-ids.js";
import { conflict, joinAnnotations, nameOf, notesOn } from "./annotations.js";

/** For each object that has gone into another, that one. */
export type Joins = Map<Declared, Declared>;

const ANY_VALUE = rangeOfBits(65, true);

/** Empty for a signal that is always present. */
function selectionOf({ multiplexRanges, multiplexValue: value }: DeclaredSignal): string {
  const marked = value === undefined ? [] : [{ min: value, max: value }];
  const ranges = multiplexRanges.length > 0 ? multiplexRanges.flatMap(({ ranges }) => ranges) : marked;
  return tidyRanges(ranges, ANY_VALUE)
    .map(({ min, max }) => `${min}-${max}`)
    .join();
}

const hasLimits = ({ min, max }: DeclaredSignal): boolean => min !== 0 || max !== 0;

/** Undefined where it goes without saying, or where a DBC may have cut its name at 32 letters. */
function multiplexerOf({ multiplexRanges: [first] }: DeclaredSignal): string | undefined {
  return first && first.multiplexer.length < 32 ? first.multiplexer : undefined;
}

function differenceOf(a: DeclaredSignal, b: DeclaredSignal): string | undefined {
  if (placeKey(a) !== placeKey(b)) return "bits";
  if (!a.float !== !b.float || (!a.float && a.isSigned !== b.isSigned)) return "type";
  if (a.factor !== b.factor || a.offset !== b.offset) return "scaling";
  if (selectionOf(a) !== selectionOf(b)) return "multiplexing";
  const [one, other] = [a, b].map(multiplexerOf);
  if (one !== undefined && other !== undefined && one !== other) return "multiplexer";
  if (a.unit && b.unit && a.unit !== b.unit) return "unit";
  if (hasLimits(a) && hasLimits(b) && (a.min !== b.min || a.max !== b.max)) return "limits";
  const labels = new Map(a.labels.map(({ value, label }) => [value, label]));
  return b.labels.some(({ value, label }) => (labels.get(value) ?? label) !== label) ? "labels" : undefined;
}

function frameDifferenceOf(a: DeclaredFrame, b: DeclaredFrame): string | undefined {
  if (nameOf(a) !== nameOf(b)) return "name";
  if (a.size !== b.size) return "size";
  const headersOf = ({ container }: DeclaredFrame): string => `${container?.hasLongHeaders} ${container?.isBigEndian}`;
  return headersOf(a) === headersOf(b) ? undefined : "container headers";
}

/** Adds to `kept` what only `other` says. An extract for one control unit lacks the signals that it does not use. */
export function joinFrames(
  kept: DeclaredFrame,
  other: DeclaredFrame,
  joins: Joins,
  report: PlaceReporter,
  id = other.id,
): void {
  const [name, file] = [nameOf(other), locate(kept.at).file];
  const hint = `correct a file, or leave the frame out with -ex ${hexId(id)}`;
  const difference = frameDifferenceOf(kept, other);
  if (difference) {
    return conflict(
      `frame ${name} has the id of ${nameOf(kept)} in ${file}, but differs in its ${difference}`,
      kept,
      other,
      hint,
      report,
    );
  }
  joins.set(other, kept);
  joinAnnotations(kept, other, report, "frame");

  const lone = new Set(kept.signals);
  const added = other.signals.filter((signal) => {
    const namesakes = [...lone].filter((candidate) => nameOf(candidate) === nameOf(signal));
    const twin = namesakes.find((candidate) => !differenceOf(candidate, signal)) ?? namesakes[0];
    if (!twin) return true;
    lone.delete(twin);
    const what = differenceOf(twin, signal);
    if (what)
      conflict(
        `signal ${nameOf(signal)} of frame ${name} differs in its ${what} from that in ${file}`,
        twin,
        signal,
        hint,
        report,
      );
    else joinSignals(twin, signal, joins, report);
    return false;
  });
  for (const signal of added) {
    const own = selectionOf(signal);
    const meets = (candidate: DeclaredSignal): boolean => own === "" || ["", own].includes(selectionOf(candidate));
    const rival = [...lone].find((candidate) => meets(candidate) && sharedBits(candidate, signal) > 0);
    if (rival)
      conflict(
        `signal ${nameOf(signal)} of frame ${name} has bits of ${nameOf(rival)} in ${file}`,
        rival,
        signal,
        hint,
        report,
      );
  }
  const [extra] = [...added, ...lone];
  if (extra) {
    const message = `only this file has signal ${nameOf(extra)} in frame ${name}; the frame gets the signals of both files`;
    report.reporter.warn("merged", message, {
      location: locate(extra.at),
      notes: notesOn(lone.has(extra) ? other : kept),
    });
  }

  const groups = other.groups
    .filter((group) => !kept.groups.some((known) => known.name === group.name))
    .map((group) => ({
      ...group,
      signals: group.signals.map((signal) => (joins.get(signal) ?? signal) as DeclaredSignal),
    }));
  const pdus = (other.container?.pdus ?? []).filter((pdu) => {
    const twin = kept.container?.pdus.find((candidate) => candidate.id === pdu.id);
    if (twin) joinFrames(twin, pdu, joins, report, id);
    return !twin;
  });
  Object.assign(kept, {
    signals: [...kept.signals, ...added],
    groups: [...kept.groups, ...groups],
    senders: [...kept.senders, ...other.senders],
    receivers: [...(kept.receivers ?? []), ...(other.receivers ?? [])],
    findings: [...kept.findings, ...other.findings],
    container: kept.container && { ...kept.container, pdus: [...kept.container.pdus, ...pdus] },
  } satisfies Partial<DeclaredFrame>);
}

function joinSignals(kept: DeclaredSignal, other: DeclaredSignal, joins: Joins, report: PlaceReporter): void {
  joins.set(other, kept);
  joinAnnotations(kept, other, report, "signal");
  const values = new Set(kept.labels.map(({ value }) => value));
  const { min, max } = hasLimits(kept) ? kept : other;
  Object.assign(kept, {
    min,
    max,
    unit: kept.unit || other.unit,
    receivers: [...kept.receivers, ...other.receivers],
    labels: [...kept.labels, ...other.labels.filter(({ value }) => !values.has(value))],
  } satisfies Partial<DeclaredSignal>);
}

import { ones, type Range, rangeOfBits } from "../codec/integer.js";
import { casesOf, tidyRanges } from "../codec/multiplex.js";
import { isByteArray } from "../codec/segments.js";
import type { PlaceReporter } from "../diagnostics/reporter.js";
import { groupBy } from "./dictionary.js";
import { type FrameEntry, isFloat, type SignalEntry, wayPast } from "./network.js";
import { checkCaseSize } from "./size-checks.js";

const MAX_DEPTH = 16;

/** Finds each signal's multiplexer, and each multiplexer's cases. Afterwards the frame has no cycle. */
export function resolveMultiplexing(frame: FrameEntry, report: PlaceReporter): void {
  const marked = frame.signals.filter(({ declared }) => declared.isMultiplexer);
  const unselected = marked.filter(({ declared }) => declared.multiplexValue === undefined);
  // Where each multiplexer is itself marked as multiplexed, the first can only be always present.
  const roots = unselected.length > 0 ? unselected : marked.slice(0, 1);
  for (const signal of frame.signals) {
    if (selectByRanges(signal, frame, report)) checkRanges(signal, report);
    else selectByMarker(signal, roots, marked.length > 1, report);
  }
  const selected = frame.signals.filter((signal) => signal.multiplexer);
  const depths = new Map(selected.map((signal) => [signal, checkedDepth(signal, frame, report)]));
  for (const signal of selected.toSorted((a, b) => (depths.get(a) ?? 0) - (depths.get(b) ?? 0))) {
    fitToMultiplexer(signal, frame, report);
  }
  const coded = selected.filter((signal) => signal.isCoded);
  checkCaseSize(frame, coded, report);
  for (const [multiplexer, signals] of groupBy(coded, (signal) => signal.multiplexer)) {
    if (multiplexer) multiplexer.cases = casesOf(signals, (signal) => signal.ranges);
  }
}

function selectByRanges(signal: SignalEntry, frame: FrameEntry, report: PlaceReporter): boolean {
  const selecting: (readonly Range[])[] = [];
  for (const { multiplexer: name, ranges, at } of signal.declared.multiplexRanges) {
    const multiplexer = frame.signalsByName.get(name)?.[0];
    if (!multiplexer) {
      report.warn(
        "unknown-reference",
        at,
        `there is no signal ${name} in frame ${frame.name}; these ranges were skipped`,
      );
    } else if (signal.multiplexer && signal.multiplexer !== multiplexer) {
      const message = `signal ${signal.name} has two multiplexers, ${signal.multiplexer.name} and ${multiplexer.name}`;
      report.error("bad-multiplexer", at, message, wayPast(frame));
    } else if (ranges.length > 0) {
      signal.multiplexer = multiplexer;
      selecting.push(ranges);
    }
  }
  signal.ranges = selecting.flat();
  return signal.multiplexer !== undefined;
}

function checkRanges({ name, ranges, declared }: SignalEntry, report: PlaceReporter): void {
  const value = declared.multiplexValue;
  const at = declared.multiplexRanges[0]?.at ?? declared.at;
  if (ranges.some(({ min, max }) => min > max)) {
    report.warn("multiplexing", at, `a range of signal ${name} ends below its start, and selects nothing`);
  } else if (value !== undefined && !ranges.some(({ min, max }) => value >= min && value <= max)) {
    report.warn("multiplexing", at, `signal ${name} is marked m${value}, but these ranges lack ${value}; they count`);
  }
}

function selectByMarker(signal: SignalEntry, roots: SignalEntry[], isAmbiguous: boolean, report: PlaceReporter): void {
  const { multiplexValue: value, at, isMultiplexer } = signal.declared;
  if (value === undefined) return;
  signal.multiplexer = roots.findLast((root) => root.declared.at.offset < at.offset) ?? roots[0];
  if (!signal.multiplexer || signal.multiplexer === signal) {
    signal.multiplexer = undefined;
    const message = `signal ${signal.name} is multiplexed, but has no multiplexer; it counts as always present`;
    return report.warn("multiplexing", at, message, "mark the multiplexer with M");
  }
  signal.ranges = [{ min: value, max: value }];
  if (isAmbiguous && !(isMultiplexer && roots.length === 1)) {
    const message = `signal ${signal.name} could belong to several multiplexers; ${signal.multiplexer.name} was taken`;
    report.warn("multiplexing", at, message, "name its multiplexer in an SG_MUL_VAL_ statement");
  }
}

function checkedDepth(signal: SignalEntry, frame: FrameEntry, report: PlaceReporter): number {
  const chain = [signal];
  for (let above = signal.multiplexer; above; above = above.multiplexer) {
    const isCycle = chain.includes(above);
    chain.push(above);
    if (!isCycle && chain.length - 1 <= MAX_DEPTH) continue;
    const message = isCycle
      ? `multiplexers select each other in a cycle: ${chain
          .slice(chain.indexOf(above))
          .map(({ name }) => name)
          .join(", ")}`
      : `multiplexers are nested deeper than the limit of ${MAX_DEPTH}`;
    report.error(
      "bad-multiplexer",
      above.declared.multiplexRanges[0]?.at ?? above.declared.at,
      message,
      wayPast(frame),
    );
    above.multiplexer = undefined;
  }
  return chain.length;
}

function fitToMultiplexer(signal: SignalEntry, frame: FrameEntry, report: PlaceReporter): void {
  const { multiplexer } = signal;
  if (!multiplexer) return;
  if (isFloat(multiplexer) || isByteArray(multiplexer)) {
    const message = `multiplexer ${multiplexer.name} must be an integer of at most 64 bits`;
    report.error("bad-multiplexer", multiplexer.declared.at, message, wayPast(frame));
  }
  const { length, declared } = multiplexer;
  const possible = rangeOfBits(length, declared.isSigned);
  // A DBC cannot spell a negative multiplex value, so those of a signed multiplexer are bit patterns.
  const patterns = declared.isSigned ? tidyRanges(signal.ranges, { min: possible.max + 1n, max: ones(length) }) : [];
  const negative = patterns.map(({ min, max }) => ({
    min: BigInt.asIntN(length, min),
    max: BigInt.asIntN(length, max),
  }));
  if (negative.length > 0) {
    const message = `multiplexer ${multiplexer.name} is signed, so values above ${possible.max} were taken as bit patterns`;
    report.warn("multiplexing", declared.at, message, "should its '-' be a '+'?");
  }
  signal.ranges = tidyRanges([...signal.ranges, ...negative], possible);
  if (signal.isCoded && (!multiplexer.isCoded || signal.ranges.length === 0)) {
    signal.isCoded = false;
    const reason = multiplexer.isCoded ? "cannot hold the value that selects it" : "is left out";
    const message = `signal ${signal.name} is left out of generated code: its multiplexer ${multiplexer.name} ${reason}`;
    report.warn("multiplexing", signal.declared.at, message);
  }
}

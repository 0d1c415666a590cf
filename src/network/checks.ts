import { rangeOfBits } from "../codec/integer.js";
import { hasUnreachableLimit } from "../codec/limits.js";
import { fitsInto, isByteArray } from "../codec/segments.js";
import type { Name } from "../formats/database.js";
import type { PlaceReporter } from "../diagnostics/reporter.js";
import { groupBy } from "./dictionary.js";
import { checkFloatType } from "./float-types.js";
import type { Place } from "../diagnostics/source.js";
import { isPlaceholder } from "../formats/reader.js";
import { type FrameEntry, isFloat, type Network, receiversOf, type SignalEntry, wayPast } from "./network.js";

export function checkSignalNames(frame: FrameEntry, report: PlaceReporter): void {
  checkRepeats(frame.signals.map(placed), "signal", report);
}

/** False if the signal cannot be packed. */
export function checkLayout(signal: SignalEntry, frame: FrameEntry, report: PlaceReporter): boolean {
  const { at } = signal.declared;
  if (signal.length === 0) {
    report.error("zero-length", at, `signal ${signal.name} has a length of 0`, wayPast(frame));
  } else if (!checkFloatType(signal, frame, report)) {
    return false;
  } else if (!fitsInto(signal, frame.declared.size)) {
    const place = `the ${frame.declared.size} bytes of frame ${frame.name}`;
    const hint = signal.isBigEndian
      ? "check --motorola-start-bit: is the start the highest bit or the lowest?"
      : undefined;
    report.warn(
      "outside-frame",
      at,
      `signal ${signal.name} does not fit ${place} and is left out of generated code`,
      hint,
    );
  } else return true;
  return false;
}

export function checkValues(signal: SignalEntry, report: PlaceReporter): void {
  const { at, factor, min, max, isSigned } = signal.declared;
  if (factor === 0)
    report.warn("zero-factor", at, `signal ${signal.name} has factor 0, so only its raw value tells anything`);
  if (min > max)
    report.warn("reversed-limits", at, `min of signal ${signal.name} is above its max; range checks swap them`);
  if (
    !isFloat(signal) &&
    !isByteArray(signal) &&
    hasUnreachableLimit(signal.declared, rangeOfBits(signal.length, isSigned))
  ) {
    report.warn(
      "limit-range",
      at,
      `the ${signal.length} bits of signal ${signal.name} cannot reach its limits [${min}|${max}]`,
    );
  }
}

export function checkNames({ database, frames, nodes, report }: Network): void {
  checkRepeats(frames.map(placed), "frame", report, (place) => frames[place]?.report);
  checkRepeats(database.nodes, "node", report);
  checkRepeats(database.valueTables, "value table", report);
  const definitions = database.attributeDefinitions.map(({ at, kind, name }) => ({
    at,
    name: `"${name}" for a ${kind}`,
  }));
  checkRepeats(definitions, "attribute", report);

  const known = new Set([...nodes].flatMap(([shortName, node]) => [shortName, node.name]));
  const firstUses = new Map<string, Place>();
  for (const frame of frames) {
    const unknown = nodesUsedBy(frame).filter((node) => !known.has(node.name) && !isPlaceholder(node));
    for (const [name, [use]] of groupBy(unknown, (node) => node.name)) {
      // Every frame gives the same place, so that it is reported once.
      const at = firstUses.get(name) ?? (use ?? frame.declared).at;
      firstUses.set(name, at);
      frame.report.warn("unknown-node", at, `node ${name} is not listed in BU_`);
    }
  }
}

export const nodesUsedBy = (frame: FrameEntry): Name[] => frame.declared.senders.concat(receiversOf(frame));

const placed = ({ name, declared }: FrameEntry | SignalEntry): Name => ({ name, at: declared.at });

function checkRepeats(
  names: readonly Name[],
  what: string,
  outer: PlaceReporter,
  reportOf?: (place: number) => PlaceReporter | undefined,
): void {
  const firstAt = new Map<string, Place>();
  for (const [place, { name, at }] of names.entries()) {
    const report = reportOf?.(place) ?? outer;
    const first = firstAt.get(name);
    if (first === undefined) firstAt.set(name, at);
    else report.warn("repeated-name", at, `${what} ${name} is already defined in line ${report.lineOf(first)}`);
  }
}

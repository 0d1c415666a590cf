import { rangeOfBits } from "../codec/integer.js";
import { hasUnreachableLimit } from "../codec/limits.js";
import { fitsInto, isByteArray } from "../codec/segments.js";
import type { Name } from "../formats/database.js";
import type { FileReporter } from "../diagnostics/reporter.js";
import { groupBy } from "./dictionary.js";
import { checkFloatType } from "./float-types.js";
import { checkFormat } from "./frame-format.js";
import { flawOfId } from "./frame-ids.js";
import { type FrameEntry, hexId, isFloat, isPlaceholder, type Network, type SignalEntry, wayPast } from "./network.js";

export function checkFrame(frame: FrameEntry, report: FileReporter): void {
  const { at, id, senders } = frame.statement;
  const flaw = flawOfId(id);
  if (flaw)
    report.warn("frame-id", at, `id ${id} of frame ${frame.name} ${flaw}, giving the extended id ${hexId(frame.id)}`);
  checkFormat(frame);
  if (senders.length === 0) report.warn("no-sender", at, `frame ${frame.name} names no sender`);
  checkRepeats(frame.signals.map(placed), "signal", report);
}

/** False if the signal cannot be packed. */
export function checkLayout(signal: SignalEntry, frame: FrameEntry, report: FileReporter): boolean {
  const { at } = signal.statement;
  if (signal.length === 0) {
    report.error("zero-length", at, `signal ${signal.name} has a length of 0`, wayPast(frame));
  } else if (!checkFloatType(signal, frame, report)) {
    return false;
  } else if (!fitsInto(signal, frame.statement.size)) {
    const place = `the ${frame.statement.size} bytes of frame ${frame.name}`;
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

export function checkValues(signal: SignalEntry, report: FileReporter): void {
  const { at, factor, min, max, isSigned } = signal.statement;
  if (factor === 0)
    report.warn("zero-factor", at, `signal ${signal.name} has factor 0, so only its raw value tells anything`);
  if (min > max)
    report.warn("reversed-limits", at, `min of signal ${signal.name} is above its max; range checks swap them`);
  if (
    !isFloat(signal) &&
    !isByteArray(signal) &&
    hasUnreachableLimit(signal.statement, rangeOfBits(signal.length, isSigned))
  ) {
    report.warn(
      "limit-range",
      at,
      `the ${signal.length} bits of signal ${signal.name} cannot reach its limits [${min}|${max}]`,
    );
  }
}

export function checkNames({ database, frames, nodes, report }: Network): void {
  if (database.frames.length + database.findings.length === 0 && !database.hasGaps)
    report.warn("no-frames", 0, "this file defines no frame");
  checkRepeats(frames.map(placed), "frame", report, (place) => frames[place]?.report);
  checkRepeats(database.nodes, "node", report);
  checkRepeats(database.valueTables, "value table", report);
  const definitions = database.attributeDefinitions.map(({ at, kind, name }) => ({
    at,
    name: `"${name}" for a ${kind}`,
  }));
  checkRepeats(definitions, "attribute", report);

  const known = new Set([...nodes].flatMap(([shortName, node]) => [shortName, node.name]));
  const firstUses = new Map<string, number>();
  for (const frame of frames) {
    const unknown = nodesUsedBy(frame).filter((node) => !known.has(node.name) && !isPlaceholder(node));
    for (const [name, [use]] of groupBy(unknown, (node) => node.name)) {
      // Every frame gives the same place, so that it is reported once.
      firstUses.set(name, firstUses.get(name) ?? use?.at ?? 0);
      frame.report.warn("unknown-node", firstUses.get(name) ?? 0, `node ${name} is not listed in BU_`);
    }
  }
}

export const nodesUsedBy = (frame: FrameEntry): Name[] =>
  frame.senders.concat(frame.signals.flatMap((signal) => signal.statement.receivers));

const placed = ({ name, statement }: FrameEntry | SignalEntry): Name => ({ name, at: statement.at });

function checkRepeats(
  names: readonly Name[],
  what: string,
  outer: FileReporter,
  reportOf?: (place: number) => FileReporter | undefined,
): void {
  const firstAt = new Map<string, number>();
  for (const [place, { name, at }] of names.entries()) {
    const report = reportOf?.(place) ?? outer;
    const first = firstAt.get(name);
    if (first === undefined) firstAt.set(name, at);
    else report.warn("repeated-name", at, `${what} ${name} is already defined in line ${report.lineOf(first)}`);
  }
}

import { rangeOfBits } from "../codec/integer.js";
import { hasUnreachableLimit } from "../codec/limits.js";
import { fitsInto, isByteArray } from "../codec/segments.js";
import { dlcOf } from "../codec/wire.js";
import type { Name } from "../dbc/database.js";
import type { FileReporter } from "../diagnostics/reporter.js";
import { EXTENDED_FLAG, flawOfId } from "./frame-ids.js";
import { type FrameEntry, hexId, isFloat, isPlaceholder, type Network, type SignalEntry, wayPast } from "./network.js";

export function checkFrame(frame: FrameEntry, report: FileReporter): void {
  const { at, id, size, senders } = frame.statement;
  const flaw = flawOfId(id);
  if (flaw)
    report.warn("frame-id", at, `id ${id} of frame ${frame.name} ${flaw}, giving the extended id ${hexId(frame.id)}`);
  const format = frame.attributeValues.findLast(({ name }) => name === "VFrameFormat");
  if (format && !frame.isExtended && /^Extended|J1939/i.test(String(frame.attributes.VFrameFormat))) {
    const message = `frame ${frame.name} is called extended here, but its id lacks bit 31; it counts as standard`;
    report.warn("frame-id", format.at, message, `if it is extended, write its id as ${id + EXTENDED_FLAG}`);
  }
  if (dlcOf(size) === null) {
    report.warn("frame-size", at, `frame ${frame.name} has ${size} bytes, which no CAN or CAN FD frame has`);
  }
  if (senders.length === 0) report.warn("no-sender", at, `frame ${frame.name} names no sender`);
  checkRepeats(frame.signals.map(placed), "signal", report);
}

/** False if the signal cannot be packed. */
export function checkLayout(signal: SignalEntry, frame: FrameEntry, report: FileReporter): boolean {
  const { at } = signal.statement;
  const floatLength = 32 * (signal.valueType?.valueType ?? 0);
  if (signal.length === 0) {
    report.error("zero-length", at, `signal ${signal.name} has a length of 0`, wayPast(frame));
  } else if (floatLength !== 0 && floatLength !== signal.length) {
    const message = `signal ${signal.name} has ${signal.length} bits, but this makes it a float of ${floatLength}`;
    report.error("float-length", signal.valueType?.at ?? at, message, wayPast(frame));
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
  const labels = new Map<bigint, string>();
  for (const { value, label, at: labelAt } of signal.labels) {
    if ((labels.get(value) ?? label) !== label) {
      report.warn(
        "repeated-value",
        labelAt,
        `value ${value} of signal ${signal.name} has two labels; the later one counts`,
      );
    }
    labels.set(value, label);
  }
}

export function checkNames({ database, frames, nodes, report }: Network): void {
  if (database.frames.length === 0 && !database.hasGaps) report.warn("no-frames", 0, "this file defines no frame");
  checkRepeats(frames.map(placed), "frame", report);
  checkRepeats(database.nodes, "node", report);
  checkRepeats(database.valueTables, "value table", report);
  const definitions = database.attributeDefinitions.map(({ at, kind, name }) => ({
    at,
    name: `"${name}" for a ${kind}`,
  }));
  checkRepeats(definitions, "attribute", report);

  const known = new Set([...nodes].flatMap(([shortName, node]) => [shortName, node.name]));
  for (const node of frames.flatMap(nodesUsedBy)) {
    if (known.has(node.name) || isPlaceholder(node)) continue;
    known.add(node.name);
    report.warn("unknown-node", node.at, `node ${node.name} is not listed in BU_`);
  }
}

export const nodesUsedBy = (frame: FrameEntry): Name[] =>
  frame.senders.concat(frame.signals.flatMap((signal) => signal.statement.receivers));

const placed = ({ name, statement }: FrameEntry | SignalEntry): Name => ({ name, at: statement.at });

function checkRepeats(names: readonly Name[], what: string, report: FileReporter): void {
  const firstAt = new Map<string, number>();
  for (const { name, at } of names) {
    const first = firstAt.get(name);
    if (first === undefined) firstAt.set(name, at);
    else report.warn("repeated-name", at, `${what} ${name} is already defined in line ${report.lineOf(first)}`);
  }
}

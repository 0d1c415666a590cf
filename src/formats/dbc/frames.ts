import { groupBy } from "../group-by.js";
import type { Source } from "../../diagnostics/source.js";
import type { Database, DeclaredFrame, DeclaredSignal, Name } from "../database.js";
import { flaggedId, type FrameId, hexId } from "../frame-ids.js";
import type { ReadSettings } from "../reader.js";
import { LONG_NAMES } from "./attributes.js";
import type * as Dbc from "./dbc-file.js";
import { flawOfId, frameIdOf, keyOf } from "./written-ids.js";

/** A frame while statements are handed to it. */
export interface OpenFrame {
  readonly statement: Dbc.FrameStatement;
  readonly frame: DeclaredFrame;
  readonly signalsByName: ReadonlyMap<string, readonly DeclaredSignal[]>;
  /** One of its statements had an error, so what seems to be missing may only be unread. */
  hasGaps: boolean;
}

/** Where editors park signals that belong to no frame. */
export const isSignalHolder = ({ name, id, size }: Dbc.FrameStatement): boolean =>
  /^VECTOR__?INDEPENDENT_SIG_MSG$/i.test(name) || (id === 0xc0000000 && size === 0);

export const placed = (names: readonly Dbc.Name[], source: Source): Name[] =>
  names.map(({ name, at }) => ({ name, at: source.place(at) }));

/** A wanted frame that repeats an earlier one word for word, as in joined files, counts once. */
export function openFrames(file: Dbc.DbcFile, { wants, keepsDuplicateIds }: ReadSettings): OpenFrame[] {
  const { source } = file;
  const longNames = new Map<number, string>();
  for (const { name, target, value } of file.attributeValues) {
    if (name === LONG_NAMES.frame && target.kind === "frame" && value.text) longNames.set(keyOf(target.id), value.text);
  }
  const firsts = new Map<number, OpenFrame>();
  return file.frames.flatMap((statement) => {
    if (isSignalHolder(statement)) return [];
    const { name, at } = statement;
    const [id, key] = [frameIdOf(statement.id), keyOf(statement.id)];
    const isWanted = wants({ id: id.id, names: [name, longNames.get(key) ?? name] });
    const first = isWanted && !keepsDuplicateIds ? firsts.get(key) : undefined;
    if (first && contentOf(first.statement) === contentOf(statement)) {
      const message = `frame ${name} repeats line ${source.locate(first.statement.at).line} exactly and was skipped`;
      first.frame.findings.push({ severity: "warning", code: "repeated-name", at: source.place(at), message });
      return [];
    }
    const frame = frameOf(statement, id, isWanted, source);
    const open = { statement, frame, signalsByName: groupBy(frame.signals, ({ name }) => name), hasGaps: false };
    if (isWanted && !first) firsts.set(key, open);
    return [open];
  });
}

const contentOf = (frame: Dbc.FrameStatement): string =>
  JSON.stringify(frame, (key, value: unknown) =>
    key === "at" || key === "negativeZeros" ? undefined : typeof value === "bigint" ? String(value) : value,
  );

function frameOf(statement: Dbc.FrameStatement, id: FrameId, isWanted: boolean, source: Source): DeclaredFrame {
  const senders = placed(statement.senders, source);
  return {
    name: statement.name,
    at: source.place(statement.at),
    longName: undefined,
    comments: [],
    attributeValues: [],
    id: id.id,
    isExtended: id.isExtended,
    size: statement.size,
    senders,
    signals: statement.signals.map((signal) => signalOf(signal, source)),
    groups: [],
    isWanted,
    findings: [],
    isUnread: statement.isUnread,
    written: { id: statement.id, sender: senders[0] },
  };
}

function signalOf(statement: Dbc.SignalStatement, source: Source): DeclaredSignal {
  const { valueType, negativeZeros } = statement;
  const at = source.place(statement.at);
  return {
    name: statement.name,
    at,
    longName: undefined,
    comments: [],
    attributeValues: [],
    startBit: statement.startBit,
    length: statement.length,
    isBigEndian: statement.isBigEndian,
    isSigned: statement.isSigned,
    float: valueType === 0 ? undefined : { at, length: 32 * valueType },
    factor: statement.factor,
    offset: statement.offset,
    min: statement.min,
    max: statement.max,
    unit: statement.unit,
    receivers: placed(statement.receivers, source),
    labels: [],
    isMultiplexer: statement.isMultiplexer,
    multiplexValue: statement.multiplexValue,
    multiplexRanges: [],
    topic: "",
    written: negativeZeros && { negativeZeros },
  };
}

/** Hands what the parser found to the frames. Gives the rest: what is in wanted frames that could not be read. */
export function fileFindings(
  file: Dbc.DbcFile,
  frames: readonly OpenFrame[],
  { wants }: ReadSettings,
): Database["findings"] {
  const byId = groupBy(frames, ({ frame }) => flaggedId(frame));
  return file.findings.flatMap((found) => {
    const { id: written, name } = found.frame;
    const finding = { ...found, at: file.source.place(found.at) };
    const owners = written === undefined ? undefined : byId.get(keyOf(written));
    const named = owners?.filter(({ frame }) => name === undefined || frame.name === name) ?? [];
    for (const owner of named) {
      owner.frame.findings.push(finding);
      owner.hasGaps ||= finding.severity === "error";
    }
    const id = written === undefined ? undefined : frameIdOf(written).id;
    const isStray = named.length === 0 && wants({ id: id ?? NaN, names: name === undefined ? [] : [name] });
    return isStray ? [{ ...finding, frame: { id, name } }] : [];
  });
}

/** Once its long name is known. */
export function checkFrameLine({ statement, frame }: OpenFrame): void {
  if (statement.isUnread) return;
  const { at, findings, longName: name = frame.name } = frame;
  const flaw = flawOfId(statement.id);
  if (flaw) {
    const message = `id ${statement.id} of frame ${name} ${flaw}, giving the extended id ${hexId(frame.id)}`;
    findings.push({ severity: "warning", code: "frame-id", at, message });
  }
  if (statement.senders.length === 0) {
    findings.push({ severity: "warning", code: "no-sender", at, message: `frame ${name} names no sender` });
  }
}

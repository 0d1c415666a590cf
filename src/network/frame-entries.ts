import { startBitFromLowest } from "../codec/segments.js";
import type { Database, FrameStatement, SignalStatement } from "../formats/database.js";
import { HeldReporter } from "../diagnostics/held-reporter.js";
import type { FileReporter } from "../diagnostics/reporter.js";
import type { BusJob } from "../job.js";
import { groupBy } from "./dictionary.js";
import { candidateOf } from "./frame-findings.js";
import { flaggedId, frameIdOf } from "./frame-ids.js";
import { type FrameEntry, newEntry, type SignalEntry } from "./network.js";
import { OPEN_TIMING, SENDS_NOTHING } from "./schedule.js";
import { type Candidate, isSelected, type Rule } from "./selection.js";

/** Where editors park signals that belong to no frame. */
export const isSignalHolder = ({ name, id, size }: FrameStatement): boolean =>
  /^VECTOR__?INDEPENDENT_SIG_MSG$/i.test(name) || (id === 0xc0000000 && size === 0);

/** The frames that the rules keep and drop, and the rules that matched no frame. */
export function selectFrames(
  database: Database,
  rules: readonly Rule[],
): { kept: FrameStatement[]; dropped: FrameStatement[]; idleRules: Rule[] } {
  const longNames = new Map<number, string>();
  for (const { name, target, value } of database.attributeValues) {
    if (name === "SystemMessageLongSymbol" && target.kind === "frame" && value.text) {
      longNames.set(flaggedId(frameIdOf(target.id)), value.text);
    }
  }
  const candidates = database.frames
    .filter((statement) => !isSignalHolder(statement))
    .map((statement): Candidate & { statement: FrameStatement } => {
      const id = frameIdOf(statement.id);
      return { statement, id: id.id, names: [statement.name, longNames.get(flaggedId(id)) ?? statement.name] };
    });
  const unread = database.findings.map(candidateOf);
  return {
    kept: candidates.filter((frame) => isSelected(frame, rules)).map((frame) => frame.statement),
    dropped: candidates.filter((frame) => !isSelected(frame, rules)).map((frame) => frame.statement),
    idleRules: rules.filter((rule) => !candidates.some(rule.matches) && !unread.some(rule.matches)),
  };
}

export function frameEntry(statement: FrameStatement, settings: BusJob, report: FileReporter): FrameEntry {
  const signals = statement.signals.map((signal) => signalEntry(signal, settings.motorolaStartBit === "lsb"));
  return Object.assign(newEntry(statement.name), frameIdOf(statement.id), {
    statement,
    hasGaps: false,
    isJ1939: false,
    isFd: false,
    switchesBitrate: false,
    timing: OPEN_TIMING,
    report: new HeldReporter(report),
    senders: [...statement.senders],
    signals,
    signalsByName: groupBy(signals, (signal) => signal.name),
    groups: [],
    special: new Map<string, SignalEntry>(),
  });
}

const NO_LABELS: SignalEntry["rawLabels"] = new Map();

function signalEntry(statement: SignalStatement, givesLowestBit: boolean): SignalEntry {
  const { at, startBit, length, isBigEndian, valueType } = statement;
  return Object.assign(newEntry(statement.name), {
    statement,
    startBit: isBigEndian && givesLowestBit ? startBitFromLowest(startBit, length) : startBit,
    length,
    isBigEndian,
    labels: [],
    multiplexRanges: [],
    rawLabels: NO_LABELS,
    valueType: valueType === 0 ? undefined : { at, valueType },
    topic: "",
    initial: 0n,
    sends: SENDS_NOTHING,
    isCoded: true,
    multiplexer: undefined,
    ranges: [],
    cases: [],
  });
}

import { groupBy } from "../group-by.js";
import type { FileReporter } from "../../diagnostics/reporter.js";
import type { Source } from "../../diagnostics/source.js";
import type { Database, DeclaredSignal, DeclaredVariable, Label } from "../database.js";
import type * as Dbc from "./dbc-file.js";
import type { OpenFrame } from "./frames.js";
import type { Targets } from "./targets.js";

export const labelsOf = (labels: readonly Dbc.Label[], source: Source): Label[] =>
  labels.map(({ at, value, label }) => ({ at: source.place(at), value, label }));

export function linkValueTypes({ valueTypes, source }: Dbc.DbcFile, targets: Targets): void {
  const typed = new Set<DeclaredSignal>();
  for (const { id, signal: name, at, valueType } of valueTypes) {
    const { objects, owner } = targets.signals(id, name, at);
    const length = 32 * valueType;
    for (const signal of objects) {
      if ((signal.float || typed.has(signal)) && (signal.float?.length ?? 0) !== length) {
        targets.warnIn(owner)("repeated-value", at, `signal ${signal.name} has two value types; the later one counts`);
      }
      signal.float = length === 0 ? undefined : { at: source.place(at), length };
      typed.add(signal);
    }
  }
}

export function linkMultiplexRanges({ multiplexRanges, source }: Dbc.DbcFile, targets: Targets): void {
  for (const { id, signal: name, at, multiplexer, ranges } of multiplexRanges) {
    const { objects: signals } = targets.signals(id, name, at, Math.max(1, ranges.length));
    // Signals of one name on different pages are told apart by their markers.
    const marked = signals.filter(({ multiplexValue: value }) =>
      ranges.some(({ min, max }) => value !== undefined && value >= min && value <= max),
    );
    const selection = { at: source.place(at), multiplexer, ranges };
    for (const signal of marked.length > 0 ? marked : signals) signal.multiplexRanges.push(selection);
  }
}

export function linkGroups({ signalGroups, source }: Dbc.DbcFile, targets: Targets): void {
  for (const { id, name, at, repetitions, signals } of signalGroups) {
    targets.frame(id, at)?.frame.groups.push({
      name,
      at: source.place(at),
      repetitions,
      signals: signals.flatMap((member) => targets.signals(id, member.name, member.at).objects),
    });
  }
}

export function linkLabels(file: Dbc.DbcFile, database: Database, targets: Targets, report: FileReporter): void {
  const tables = new Map(database.valueTables.map((table) => [table.name, table.labels]));
  for (const { target, at, table, labels } of file.valueLabels) {
    const { objects, owner } = targets.any(target, at);
    const isWanted = owner?.frame.isWanted !== false;
    if (objects.length === 0 || (!isWanted && table !== undefined)) continue;
    const listed = table === undefined ? labelsOf(labels, file.source) : tables.get(table);
    if (!listed) targets.warnOfMissing(`value table ${table}`, at, owner);
    if (isWanted) report.count("labels", objects.length * Math.max(1, listed?.length ?? 0), at);
    for (const object of objects as readonly (DeclaredSignal | DeclaredVariable)[]) {
      for (const label of listed ?? []) object.labels.push(label);
    }
  }
}

/** A topic names no frame: it goes to the signal of the frame above, or else to every signal of that name. */
export function linkTopics(
  file: Dbc.DbcFile,
  frames: readonly OpenFrame[],
  targets: Targets,
  report: FileReporter,
): void {
  const nameOf = ({ name }: Dbc.Name): string => name;
  const declared = new Map(
    frames.flatMap(({ statement, frame }) => statement.signals.map((signal, index) => [signal, frame.signals[index]])),
  );
  const everywhere = groupBy(
    file.frames.flatMap((frame) => frame.signals),
    nameOf,
  );
  const byFrame = new Map(file.frames.map((frame) => [frame, groupBy(frame.signals, nameOf)]));
  const hasGaps = frames.some((open) => open.hasGaps && open.frame.isWanted);
  for (const { signal: name, topic, frameAbove, at } of file.topics) {
    const above = frameAbove && byFrame.get(frameAbove)?.get(name);
    const signals = above ?? everywhere.get(name) ?? [];
    report.count("references", signals.length, at);
    if (signals.length === 0 && !hasGaps) targets.warnOfMissing(`signal ${name}`, at);
    for (const signal of signals.flatMap((statement) => declared.get(statement) ?? [])) {
      if (above || signal.topic === "") signal.topic = topic;
    }
  }
}

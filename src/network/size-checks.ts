import type { Range } from "../codec/integer.js";
import { weightOfCases } from "../codec/multiplex.js";
import type { Name, Target } from "../formats/database.js";
import type { FileReporter } from "../diagnostics/reporter.js";
import { groupBy } from "./dictionary.js";
import { flaggedId, frameIdOf } from "./frame-ids.js";
import type { FrameEntry, Network, SignalEntry } from "./network.js";

// Each check runs before the step whose work it bounds, and throws a `Fault` at what passes the limit.

const bytesOf = ({ length }: SignalEntry, frame: FrameEntry): number =>
  Math.max(1, Math.min(Math.ceil(length / 8), frame.statement.size));

/** Before statements are handed to their objects, which can multiply them. */
export function checkSize(network: Network): void {
  const { database, frames, report } = network;
  for (const frame of frames) {
    const { at, size } = frame.statement;
    report.count("frames", 1, at);
    report.count("frameBytes", size, at);
    report.checkLimit("frameSignals", frame.signals.length, at);
    report.count("signals", frame.signals.length, at);
    report.count("signalBytes", sum(frame.signals.map((signal) => bytesOf(signal, frame))), at);
  }
  for (const list of [database.valueTables, database.variables, database.signalGroups]) {
    for (const { at } of list) report.count("otherObjects", 1, at);
  }
  database.attributeDefinitions.forEach(({ at }, index) => report.checkLimit("attributeDefinitions", index + 1, at));
  checkNodeCount(network);
  checkReferenceCount(network);
  if (database.topics.length > 0) checkTopicCount(network);
}

function checkNodeCount({ database, frames, report }: Network): void {
  const names = new Set<string>();
  const lists = [
    database.nodes,
    ...frames.flatMap(({ senders, signals }) => [senders, ...signals.map(({ statement }) => statement.receivers)]),
    ...database.senders.map(({ senders }) => senders),
  ];
  for (const list of lists) for (const { name, at } of list) report.checkLimit("nodes", names.add(name).size, at);
}

/** A reference reaches every signal of that name, and each gets all the labels of a value table. */
function checkReferenceCount({ database, frames, report }: Network): void {
  const framesById = groupBy(frames, flaggedId);
  // A long name can stand for any short one.
  const mostNamesakes = new Map(
    frames.map((frame) => [frame, Math.max(0, ...Array.from(frame.signalsByName.values(), ({ length }) => length))]),
  );
  const reach = (id: number, name: string): number => {
    const frame = framesById.get(flaggedId(frameIdOf(id)))?.at(-1);
    return frame ? (frame.signalsByName.get(name)?.length ?? mostNamesakes.get(frame) ?? 0) : 0;
  };
  const reachOf = (target: Target): number => (target.kind === "signal" ? reach(target.id, target.name) : 1);

  for (const list of [database.attributeValues, database.comments]) {
    for (const { target, at } of list) if (target.kind === "signal") report.count("references", reachOf(target), at);
  }
  for (const { id, signal, at } of database.valueTypes) report.count("references", reach(id, signal), at);
  for (const { id, signal, ranges, at } of database.multiplexRanges) {
    report.count("references", reach(id, signal) * Math.max(1, ranges.length), at);
  }
  for (const { id, signals } of database.signalGroups) {
    for (const { name, at } of signals) report.count("references", reach(id, name), at);
  }

  const tables = new Map(database.valueTables.map(({ name, labels }) => [name, labels]));
  for (const { labels, at } of database.valueTables) report.count("labels", labels.length, at);
  for (const { target, table, labels, at } of database.valueLabels) {
    const listed = table === undefined ? labels : (tables.get(table) ?? []);
    report.count("labels", reachOf(target) * Math.max(1, listed.length), at);
  }
}

/** A topic reaches the signals of that name in the frame above it, or else in every frame. */
function checkTopicCount({ database, report }: Network): void {
  const nameOf = ({ name }: Name): string => name;
  const everywhere = groupBy(
    database.frames.flatMap((frame) => frame.signals),
    nameOf,
  );
  const byFrame = new Map(database.frames.map((frame) => [frame, groupBy(frame.signals, nameOf)]));
  for (const { signal, frameAbove, at } of database.topics) {
    const reached = (frameAbove && byFrame.get(frameAbove)?.get(signal)) ?? everywhere.get(signal);
    report.count("references", reached?.length ?? 0, at);
  }
}

/** Before an object gets its own copy of the defaults. */
export function checkAttributeCount({ database, frames, nodes, variables, report }: Network): void {
  const defaults = new Set(database.attributeDefaults.map(({ name }) => name));
  const definitions = groupBy(
    database.attributeDefinitions.filter(({ name }) => defaults.has(name)),
    ({ kind }) => kind,
  );
  const entries = {
    node: [...nodes.values()],
    variable: [...variables.values()],
    frame: frames,
    signal: frames.flatMap((frame) => frame.signals),
  };
  for (const kind of ["node", "variable", "frame", "signal"] as const) {
    const defaultCount = new Set(definitions.get(kind)?.map(({ name }) => name)).size;
    for (const { attributeValues, statement } of entries[kind]) {
      report.count("attributes", Math.max(defaultCount, attributeValues.length), statement.at);
    }
  }
}

/** Once the long names are known. In code, a frame's name is part of each signal's, and that of each label's. */
export function checkNameLengths({ database, frames, variables, report }: Network): void {
  for (const { name, signals, groups, statement } of frames) {
    const lengths = signals.map((signal) => {
      const typeName = String(signal.attributes.FieldType ?? "");
      return (name.length + signal.name.length + typeName.length) * (1 + signal.labels.length);
    });
    report.count("nameLetters", name.length * groups.length + sum(lengths), statement.at);
  }
  for (const { name, labels, at } of database.valueTables) report.count("nameLetters", name.length * labels.length, at);
  for (const { name, labels, statement } of variables.values()) {
    report.count("nameLetters", name.length * labels.length, statement.at);
  }
}

/** Before the cases of a frame's multiplexers are worked out: ranges that overlap put a signal into many of them. */
export function checkCaseSize(frame: FrameEntry, selected: readonly SignalEntry[], report: FileReporter): void {
  const { at, size } = frame.statement;
  const byMultiplexer = groupBy(selected, (signal) => signal.multiplexer);
  // A multiplexer brings along all that it selects.
  const weightOf = (signal: SignalEntry): number =>
    bytesOf(signal, frame) + Math.min(size, sum(byMultiplexer.get(signal)?.map(weightOf) ?? []));
  const rangesOf = (signal: SignalEntry): readonly Range[] => signal.ranges;
  for (const signals of byMultiplexer.values()) {
    report.count("caseBytes", weightOfCases(signals, rangesOf, weightOf), at);
    const parts = new Set(signals.map(({ ranges }) => ranges.map(({ min, max }) => `${min}-${max}`).join()));
    report.count("frameBytes", parts.size * size, at);
  }
}

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);

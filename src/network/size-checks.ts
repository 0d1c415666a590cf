import type { Range } from "../codec/integer.js";
import { weightOfCases } from "../codec/multiplex.js";
import type { PlaceReporter } from "../diagnostics/reporter.js";
import { groupBy } from "./dictionary.js";
import type { FrameEntry, Network, SignalEntry } from "./network.js";

// Each check runs before the step whose work it bounds, and throws a `Fault` at what passes the limit.

const bytesOf = ({ length }: SignalEntry, frame: FrameEntry): number =>
  Math.max(1, Math.min(Math.ceil(length / 8), frame.declared.size));

export function checkSize(network: Network): void {
  const { database, layouts: frames, report } = network;
  for (const frame of frames) {
    const { at, size } = frame.declared;
    report.count("frames", 1, at);
    report.count("frameBytes", size, at);
    report.checkLimit("frameSignals", frame.signals.length, at);
    report.count("signals", frame.signals.length, at);
    report.count("signalBytes", sum(frame.signals.map((signal) => bytesOf(signal, frame))), at);
  }
  for (const list of [database.valueTables, database.variables, ...frames.map(({ declared }) => declared.groups)]) {
    for (const { at } of list) report.count("otherObjects", 1, at);
  }
  checkNodeCount(network);
}

function checkNodeCount({ database, frames, report }: Network): void {
  const names = new Set<string>();
  const lists = [
    database.nodes,
    ...frames.flatMap(({ declared: { senders, signals } }) => [senders, ...signals.map(({ receivers }) => receivers)]),
  ];
  for (const list of lists) for (const { name, at } of list) report.checkLimit("nodes", names.add(name).size, at);
}

/** Before an object gets its own copy of the defaults. */
export function checkAttributeCount({ database, layouts: frames, nodes, variables, report }: Network): void {
  const defaults = groupBy(database.attributeDefaults, ({ kind }) => kind);
  const entries = {
    node: [...nodes.values()],
    variable: [...variables.values()],
    frame: frames,
    signal: frames.flatMap((frame) => frame.signals),
  };
  for (const kind of ["node", "variable", "frame", "signal"] as const) {
    const defaultCount = new Set(defaults.get(kind)?.map(({ name }) => name)).size;
    for (const { attributeValues, declared } of entries[kind]) {
      report.count("attributes", Math.max(defaultCount, attributeValues.length), declared.at);
    }
  }
}

/** Once the long names are known. In code, a frame's name is part of each signal's, and that of each label's. */
export function checkNameLengths({ database, layouts: frames, variables, report }: Network): void {
  for (const { name, signals, declared } of frames) {
    const lengths = signals.map((signal) => {
      const typeName = String(signal.attributes.FieldType ?? "");
      return (name.length + signal.name.length + typeName.length) * (1 + signal.labels.length);
    });
    report.count("nameLetters", name.length * declared.groups.length + sum(lengths), declared.at);
  }
  for (const { name, labels, at } of database.valueTables) report.count("nameLetters", name.length * labels.length, at);
  for (const { name, labels, declared } of variables.values()) {
    report.count("nameLetters", name.length * labels.length, declared.at);
  }
}

/** Before the cases of a frame's multiplexers are worked out: ranges that overlap put a signal into many of them. */
export function checkCaseSize(frame: FrameEntry, selected: readonly SignalEntry[], report: PlaceReporter): void {
  const { at, size } = frame.declared;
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

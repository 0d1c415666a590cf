import type { Name, Target, TopicStatement, ValueLabelsStatement } from "../formats/database.js";
import { didYouMean } from "../diagnostics/nearest.js";
import type { FileReporter } from "../diagnostics/reporter.js";
import { LONG_NAMES } from "./attributes.js";
import { groupBy } from "./dictionary.js";
import { isSignalHolder } from "./frame-entries.js";
import { EXTENDED_FLAG, flaggedId, frameIdOf } from "./frame-ids.js";
import type { Entry, FrameEntry, LabelledEntry, Network, SignalEntry } from "./network.js";

const keyOf = (writtenId: number): number => flaggedId(frameIdOf(writtenId));

// Each suggestion costs a look at every signal of the frame.
const MAX_SUGGESTIONS = 100;

/** Hands each statement to the objects that it names, and warns where they do not exist. */
export function linkStatements(network: Network): void {
  new Linker(network).link();
}

class Linker {
  readonly #frames: Map<number, FrameEntry>;
  /** Tells apart two kept frames whose ids differ only in a missing bit 31. */
  readonly #framesAsWritten: Map<number, FrameEntry>;
  /** Frames that exist but were filtered out; references to them are no fault. */
  readonly #dropped: Map<number, FrameEntry[]>;
  /** As written: without their stray bits they would be the id of the extended frame 0. */
  readonly #holderIds: Set<number>;
  /** Short signal names by frame key and long name; some writers use the long one in references. */
  readonly #shortNames = new Map<string, string>();
  #suggestions = 0;

  constructor(private readonly network: Network) {
    this.#frames = new Map(network.frames.map((frame) => [flaggedId(frame), frame]));
    this.#framesAsWritten = new Map(network.frames.map((frame) => [frame.statement.id, frame]));
    this.#dropped = groupBy(network.droppedFrames, flaggedId);
    this.#holderIds = new Set(network.database.frames.filter(isSignalHolder).map((frame) => frame.id));
    for (const id of this.#framesAsWritten.keys()) this.#holderIds.delete(id);
    for (const { name, target, value } of network.database.attributeValues) {
      if (name !== LONG_NAMES.signal || target.kind !== "signal") continue;
      this.#shortNames.set(`${keyOf(target.id)} ${value.text}`, target.name);
    }
  }

  link(): void {
    const { database, relations } = this.network;
    for (const statement of database.attributeValues) {
      const { target, at, node } = statement;
      if (node !== undefined && this.#entries({ kind: "node", name: node }, at).length === 0) continue;
      const frame = this.#frameOf(target);
      for (const entry of this.#entries(target, at)) {
        if (node === undefined) entry.attributeValues.push(statement);
        else if (frame || !("id" in target)) relations.push({ statement, target: entry, frame, value: undefined });
      }
    }
    for (const { target, at, text } of database.comments) {
      for (const entry of this.#entries(target, at)) entry.comments.push(text);
    }
    for (const { id, at, senders } of database.senders) {
      const frame = this.#frame(id, at);
      for (const sender of senders) frame?.senders.push(sender);
    }
    for (const statement of database.valueTypes) {
      for (const signal of this.#signals(statement.id, statement.signal, statement.at)) {
        if ((signal.valueType ?? statement).valueType !== statement.valueType) {
          const message = `signal ${signal.name} has two value types; the later one counts`;
          this.#reportOf(statement.id).warn("repeated-value", statement.at, message);
        }
        signal.valueType = statement;
      }
    }
    for (const statement of database.multiplexRanges) {
      const signals = this.#signals(statement.id, statement.signal, statement.at);
      // Signals of one name on different pages are told apart by their markers.
      const marked = signals.filter(({ statement: { multiplexValue: value } }) =>
        statement.ranges.some(({ min, max }) => value !== undefined && value >= min && value <= max),
      );
      for (const signal of marked.length > 0 ? marked : signals) signal.multiplexRanges.push(statement);
    }
    for (const statement of database.signalGroups) {
      const members = ({ name, at }: Name): readonly SignalEntry[] => this.#signals(statement.id, name, at);
      this.#frame(statement.id, statement.at)?.groups.push({ statement, signals: statement.signals.flatMap(members) });
    }
    this.#linkLabels(database.valueLabels);
    if (database.topics.length > 0) this.#linkTopics(database.topics);
  }

  #linkLabels(statements: readonly ValueLabelsStatement[]): void {
    const tables = new Map(this.network.database.valueTables.map((table) => [table.name, table.labels]));
    for (const { target, at, table, labels } of statements) {
      const listed = table === undefined ? labels : tables.get(table);
      for (const entry of this.#entries(target, at) as readonly LabelledEntry[]) {
        if (!listed)
          this.#warn(at, `value table ${table}`, undefined, this.#reportOf("id" in target ? target.id : undefined));
        for (const label of listed ?? []) entry.labels.push(label);
      }
    }
  }

  /** A topic names no frame: it goes to the signal of the frame above, or else to every signal of that name. */
  #linkTopics(statements: readonly TopicStatement[]): void {
    const { database, frames } = this.network;
    const entries = new Map(frames.flatMap((frame) => frame.signals).map((signal) => [signal.statement, signal]));
    const byName = groupBy(
      database.frames.flatMap((frame) => frame.signals),
      (signal) => signal.name,
    );
    const byFrame = new Map(database.frames.map((frame) => [frame, groupBy(frame.signals, (signal) => signal.name)]));
    for (const { signal: name, topic, frameAbove, at } of statements) {
      const above = (frameAbove && byFrame.get(frameAbove)?.get(name)) ?? [];
      const signals = above.length > 0 ? above : (byName.get(name) ?? []);
      if (signals.length === 0 && !frames.some(({ hasGaps }) => hasGaps)) this.#warn(at, `signal ${name}`);
      for (const signal of signals.flatMap((statement) => entries.get(statement) ?? [])) {
        if (above.length > 0 || signal.topic === "") signal.topic = topic;
      }
    }
  }

  #entries(target: Target, at: number): readonly Entry[] {
    if (target.kind === "bus") return [this.network];
    if (target.kind === "signal") return this.#signals(target.id, target.name, at);
    if (target.kind === "frame") {
      const frame = this.#frame(target.id, at);
      return frame ? [frame] : [];
    }
    const found = (target.kind === "node" ? this.network.nodes : this.network.variables).get(target.name);
    if (!found) this.#warn(at, `${target.kind === "node" ? "node" : "environment variable"} ${target.name}`);
    return found ? [found] : [];
  }

  #reportOf(id: number | undefined): FileReporter {
    if (id === undefined) return this.network.report;
    return (this.#frames.get(keyOf(id)) ?? this.#dropped.get(keyOf(id))?.[0] ?? this.network).report;
  }

  #frameOf(target: Target): FrameEntry | undefined {
    return "id" in target ? this.#frames.get(keyOf(target.id)) : undefined;
  }

  /** A dropped frame takes what is said of it, and its findings are never reported. */
  #frame(id: number, at: number, signal?: string): FrameEntry | undefined {
    if (this.#holderIds.has(id)) return undefined;
    const dropped = this.#dropped.get(keyOf(id)) ?? [];
    const frame =
      this.#framesAsWritten.get(id) ??
      dropped.find(({ statement }) => statement.id === id) ??
      this.#frames.get(keyOf(id)) ??
      dropped[0];
    if (!frame) {
      const twin = this.#frames.get((keyOf(id) ^ EXTENDED_FLAG) >>> 0);
      this.#warn(at, `frame with the id ${id}`, twin && `for frame ${twin.name}, write ${twin.statement.id}`);
      return undefined;
    }
    const rival = dropped.find(
      (other) =>
        other.statement.id === frame.statement.id &&
        (signal === undefined || (other.signalsByName.has(signal) && frame.signalsByName.has(signal))),
    );
    if (rival) {
      const message = `this was given to frame ${frame.name}, but may be meant for ${rival.name}, which has the same id`;
      frame.report.warn("shared-id", at, message, "delete the other frame's lines, or give it an id of its own");
    }
    return frame;
  }

  #signals(id: number, name: string, at: number): readonly SignalEntry[] {
    const frame = this.#frame(id, at, name);
    if (!frame) return [];
    const { signalsByName: byName } = frame;
    const signals = byName.get(name) ?? byName.get(this.#shortNames.get(`${keyOf(id)} ${name}`) ?? name);
    if (!signals && !this.#dropped.has(keyOf(id)) && !frame.hasGaps) {
      const hint = this.#suggestions++ < MAX_SUGGESTIONS ? didYouMean(name, byName.keys()) : undefined;
      this.#warn(at, `signal ${name} in frame ${frame.name}`, hint, frame.report);
    }
    return signals ?? [];
  }

  #warn(at: number, what: string, hint?: string, report = this.network.report): void {
    if (this.network.database.hasGaps) return;
    report.warn("unknown-reference", at, `there is no ${what}; this reference was skipped`, hint);
  }
}

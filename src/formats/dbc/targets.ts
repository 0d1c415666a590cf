import { groupBy } from "../group-by.js";
import type { WarningCode } from "../../diagnostics/codes.js";
import { didYouMean } from "../../diagnostics/nearest.js";
import type { FileReporter } from "../../diagnostics/reporter.js";
import type { Annotated, Database, DeclaredNode, DeclaredSignal, DeclaredVariable } from "../database.js";
import { EXTENDED_FLAG } from "../frame-ids.js";
import { isPlaceholder } from "../reader.js";
import { LONG_NAMES } from "./attributes.js";
import type { DbcFile, Target } from "./dbc-file.js";
import { isSignalHolder, type OpenFrame } from "./frames.js";
import { keyOf } from "./written-ids.js";

export type Warn = (code: WarningCode, at: number, message: string, hint?: string) => void;

/** What a statement is about: no object, one, or the signals of one name. */
export interface Found<T> {
  readonly objects: readonly T[];
  readonly owner?: OpenFrame | undefined;
}

// Each suggestion costs a look at every signal of the frame.
const MAX_SUGGESTIONS = 100;

/** Finds the objects that statements name, and warns where they do not exist. */
export class Targets {
  readonly #wanted: Map<number, OpenFrame>;
  /** Tells apart two wanted frames whose ids differ only in a missing bit 31. */
  readonly #wantedAsWritten: Map<number, OpenFrame>;
  /** Frames that exist but were filtered out; references to them are no fault. */
  readonly #dropped: Map<number, OpenFrame[]>;
  /** As written: without their stray bits they would be the id of the extended frame 0. */
  readonly #holderIds: Set<number>;
  /** Short signal names by frame key and long name; some writers use the long one in references. */
  readonly #shortNames = new Map<string, string>();
  readonly #nodes: Map<string, DeclaredNode>;
  readonly #variables: Map<string, DeclaredVariable>;
  #suggestions = 0;

  constructor(
    private readonly file: DbcFile,
    private readonly database: Database,
    frames: readonly OpenFrame[],
    private readonly report: FileReporter,
  ) {
    const wanted = frames.filter(({ frame }) => frame.isWanted);
    const dropped = frames.filter(({ frame }) => !frame.isWanted);
    this.#wanted = new Map(wanted.map((open) => [keyOf(open.statement.id), open]));
    this.#wantedAsWritten = new Map(wanted.map((open) => [open.statement.id, open]));
    this.#dropped = groupBy(dropped, ({ statement }) => keyOf(statement.id));
    this.#holderIds = new Set(file.frames.filter(isSignalHolder).map((frame) => frame.id));
    for (const id of this.#wantedAsWritten.keys()) this.#holderIds.delete(id);
    for (const { name, target, value } of file.attributeValues) {
      if (name !== LONG_NAMES.signal || target.kind !== "signal") continue;
      this.#shortNames.set(`${keyOf(target.id)} ${value.text}`, target.name);
    }
    this.#nodes = new Map(database.nodes.filter((node) => !isPlaceholder(node)).map((node) => [node.name, node]));
    this.#variables = new Map(database.variables.map((variable) => [variable.name, variable]));
  }

  /** What is found in a frame waits there, and in one that is not wanted it is dropped. */
  warnIn(owner: OpenFrame | undefined): Warn {
    return (code, at, message, hint) => {
      if (!owner) this.report.warn(code, at, message, hint);
      else if (owner.frame.isWanted && this.report.reserve("warning", code, at, message)) {
        owner.frame.findings.push({ severity: "warning", code, at: this.file.source.place(at), message, hint });
      }
    };
  }

  warnOfMissing(what: string, at: number, owner?: OpenFrame, hint?: string): void {
    if (this.file.hasGaps) return;
    this.warnIn(owner)("unknown-reference", at, `there is no ${what}; this reference was skipped`, hint);
  }

  any(target: Target, at: number): Found<Annotated> {
    if (target.kind === "bus") return { objects: [this.database] };
    if (target.kind === "signal") return this.signals(target.id, target.name, at);
    if (target.kind === "frame") {
      const owner = this.frame(target.id, at);
      return { objects: owner ? [owner.frame] : [], owner };
    }
    const found = (target.kind === "node" ? this.#nodes : this.#variables).get(target.name);
    if (!found) this.warnOfMissing(`${target.kind === "node" ? "node" : "environment variable"} ${target.name}`, at);
    return { objects: found ? [found] : [] };
  }

  frame(id: number, at: number, signal?: string): OpenFrame | undefined {
    if (this.#holderIds.has(id)) return undefined;
    const dropped = this.#dropped.get(keyOf(id)) ?? [];
    const found =
      this.#wantedAsWritten.get(id) ??
      dropped.find(({ statement }) => statement.id === id) ??
      this.#wanted.get(keyOf(id)) ??
      dropped[0];
    if (!found) {
      const twin = this.#wanted.get((keyOf(id) ^ EXTENDED_FLAG) >>> 0)?.statement;
      this.warnOfMissing(`frame with the id ${id}`, at, undefined, twin && `for frame ${twin.name}, write ${twin.id}`);
      return undefined;
    }
    const rival = dropped.find(
      (other) =>
        other.statement.id === found.statement.id &&
        (signal === undefined || (other.signalsByName.has(signal) && found.signalsByName.has(signal))),
    );
    if (rival) {
      const message = `this was given to frame ${found.frame.name}, but may be meant for ${rival.frame.name}, which has the same id`;
      this.warnIn(found)("shared-id", at, message, "delete the other frame's lines, or give it an id of its own");
    }
    return found;
  }

  /** A reference reaches every signal of that name, so each counts `weight` times towards the limit. */
  signals(id: number, name: string, at: number, weight = 1): Found<DeclaredSignal> {
    const owner = this.frame(id, at, name);
    if (!owner) return { objects: [] };
    const { signalsByName: byName, frame } = owner;
    const signals = byName.get(name) ?? byName.get(this.#shortNames.get(`${keyOf(id)} ${name}`) ?? name) ?? [];
    if (!frame.isWanted) return { objects: signals.slice(0, 1), owner };
    if (signals.length === 0 && !this.#dropped.has(keyOf(id)) && !owner.hasGaps) {
      const hint = this.#suggestions++ < MAX_SUGGESTIONS ? didYouMean(name, byName.keys()) : undefined;
      this.warnOfMissing(`signal ${name} in frame ${frame.name}`, at, owner, hint);
    }
    this.report.count("references", signals.length * weight, at);
    return { objects: signals, owner };
  }
}

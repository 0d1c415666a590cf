import type { Range } from "../codec/integer.js";
import type { Case } from "../codec/multiplex.js";
import type * as Dbc from "../formats/database.js";
import type { HeldReporter } from "../diagnostics/held-reporter.js";
import type { FileReporter } from "../diagnostics/reporter.js";
import type { BusJob } from "../job.js";
import { type Dictionary, dictionary } from "./dictionary.js";
import type { Scalar } from "./options.js";
import type { Sends, Timing } from "./schedule.js";

// One DBC file with its statements linked, filtered and checked. This is done once in a run; the objects
// that templates see are made from it for each output, because they depend on the output's options.

export interface Entry {
  /** The long name where the file gives one. */
  name: string;
  readonly comments: string[];
  readonly attributeValues: Dbc.AttributeValueStatement[];
  attributes: Dictionary<Scalar>;
  /** Shared by all objects of a kind. */
  attributeDefaults: Readonly<Dictionary<Scalar>>;
}

export interface LabelledEntry extends Entry {
  /** As listed, repeats included. */
  readonly labels: Dbc.Label[];
}

export interface NodeEntry extends Entry {
  readonly statement: Dbc.Name;
}

export interface VariableEntry extends LabelledEntry {
  readonly statement: Dbc.VariableStatement;
}

export interface SignalEntry extends LabelledEntry {
  readonly statement: Dbc.SignalStatement;
  /** In the usual form, whatever `--motorola-start-bit` says. */
  readonly startBit: number;
  readonly length: number;
  readonly isBigEndian: boolean;
  readonly multiplexRanges: Dbc.MultiplexStatement[];
  /** Those that it can hold, by their raw values. */
  rawLabels: ReadonlyMap<bigint, Dbc.Label>;
  valueType: { readonly at: number; readonly valueType: number } | undefined;
  topic: string;
  initial: bigint | number;
  sends: Sends;
  /** False if it lies outside its frame or can never be selected. */
  isCoded: boolean;
  multiplexer: SignalEntry | undefined;
  /** The values of `multiplexer` that select this signal. */
  ranges: readonly Range[];
  cases: readonly Case<SignalEntry>[];
}

export interface FrameEntry extends Entry {
  readonly statement: Dbc.FrameStatement;
  readonly id: number;
  readonly isExtended: boolean;
  /** One of its statements had an error, so what seems to be missing may only be unread. */
  hasGaps: boolean;
  isJ1939: boolean;
  isFd: boolean;
  switchesBitrate: boolean;
  timing: Timing;
  /** What was found in it. That counts only if the run uses the frame. */
  readonly report: HeldReporter;
  readonly senders: Dbc.Name[];
  readonly signals: readonly SignalEntry[];
  readonly signalsByName: ReadonlyMap<string, readonly SignalEntry[]>;
  readonly groups: { readonly statement: Dbc.SignalGroupStatement; readonly signals: readonly SignalEntry[] }[];
  readonly special: Map<string, SignalEntry>;
}

export interface RelationEntry {
  readonly statement: Dbc.AttributeValueStatement;
  readonly frame: FrameEntry | undefined;
  readonly target: Entry;
  value: Scalar | undefined;
}

export interface Network extends Entry {
  readonly settings: BusJob;
  readonly database: Dbc.Database;
  readonly report: FileReporter;
  /** By the names that the statements use. */
  readonly nodes: ReadonlyMap<string, NodeEntry>;
  readonly variables: ReadonlyMap<string, VariableEntry>;
  /** Those that the filters keep. */
  readonly frames: readonly FrameEntry[];
  /** Those that they drop. Nothing is checked in them. */
  readonly droppedFrames: readonly FrameEntry[];
  readonly relations: RelationEntry[];
  relationDefaults: Readonly<Dictionary<Scalar>>;
}

export const NO_ATTRIBUTES = Object.freeze(dictionary<Scalar>());

export const newEntry = (name: string): Entry => ({
  name,
  comments: [],
  attributeValues: [],
  attributes: NO_ATTRIBUTES,
  attributeDefaults: NO_ATTRIBUTES,
});

/** What editors write where there is no node. */
export const isPlaceholder = ({ name }: { readonly name: string }): boolean => /^Vector__?XXX$/i.test(name);

export const isFloat = (signal: SignalEntry): boolean => (signal.valueType?.valueType ?? 0) !== 0;

export const hexId = (id: number): string => `0x${id.toString(16).toUpperCase()}`;

export function wayPast({
  id,
  name,
}: {
  readonly id?: number | undefined;
  readonly name?: string | undefined;
}): string {
  const flags = [id === undefined ? "" : `-ex ${hexId(id)}`, name === undefined ? "" : `-exfr ${name}`];
  return `correct the file, or leave the frame out with ${flags.filter(Boolean).join(" or ")}`;
}

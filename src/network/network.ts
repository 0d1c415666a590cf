import type { Range } from "../codec/integer.js";
import type { Case } from "../codec/multiplex.js";
import type {
  Annotated,
  Attribute,
  Database,
  DeclaredFrame,
  DeclaredNode,
  DeclaredSignal,
  DeclaredVariable,
  Label,
  Name,
} from "../formats/database.js";
import type { HeldReporter } from "../diagnostics/held-reporter.js";
import type { PlaceReporter } from "../diagnostics/reporter.js";
import { hexId } from "../formats/frame-ids.js";
import type { BusJob } from "../job.js";
import type { Comparison } from "./compare/change.js";
import { type Dictionary, dictionary } from "./dictionary.js";
import type { Lesson } from "./learn/lesson.js";
import type { Scalar } from "./options.js";
import type { Sends, Timing } from "./schedule.js";

// One bus, with what its database means worked out and checked. This is done once in a run; the objects
// that templates see are made from it for each output, because they depend on the output's options.

export interface Entry {
  /** The long name where the file gives one. */
  readonly name: string;
  readonly comments: readonly string[];
  readonly attributeValues: readonly Attribute[];
  attributes: Dictionary<Scalar>;
  /** Shared by all objects of a kind. */
  attributeDefaults: Readonly<Dictionary<Scalar>>;
}

export interface LabelledEntry extends Entry {
  /** As listed, repeats included. */
  readonly labels: readonly Label[];
}

export interface NodeEntry extends Entry {
  readonly declared: DeclaredNode;
}

export interface VariableEntry extends LabelledEntry {
  readonly declared: DeclaredVariable;
}

export interface SignalEntry extends LabelledEntry {
  readonly declared: DeclaredSignal;
  /** In the usual form, whatever `--motorola-start-bit` says. */
  readonly startBit: number;
  readonly length: number;
  readonly isBigEndian: boolean;
  /** Those that it can hold, by their raw values. */
  rawLabels: ReadonlyMap<bigint, Label>;
  initial: bigint | number;
  sends: Sends;
  /** False if it lies outside its frame or can never be selected. */
  isCoded: boolean;
  multiplexer: SignalEntry | undefined;
  /** The values of `multiplexer` that select this signal. */
  ranges: readonly Range[];
  cases: readonly Case<SignalEntry>[];
}

/** A checksum and its counter, of which one may be missing. Each has its signals from the lowest bits upwards. */
export interface GuardGroup {
  readonly checksum: readonly SignalEntry[];
  counter: readonly SignalEntry[];
  /** The signal group that the file puts it in. */
  readonly members: readonly SignalEntry[] | undefined;
}

export interface FrameEntry extends Entry {
  readonly declared: DeclaredFrame;
  readonly id: number;
  readonly isExtended: boolean;
  isJ1939: boolean;
  isFd: boolean;
  switchesBitrate: boolean;
  timing: Timing;
  /** What was found in it. That counts only if the run uses the frame. */
  readonly report: HeldReporter;
  readonly signals: readonly SignalEntry[];
  readonly signalsByName: ReadonlyMap<string, readonly SignalEntry[]>;
  readonly special: Map<string, SignalEntry>;
  guards: readonly GuardGroup[];
  /** Those that it holds as a container. They share its `report`. */
  readonly pdus: readonly FrameEntry[];
  readonly carrier: DeclaredFrame | undefined;
}

export interface Network extends Entry {
  readonly settings: BusJob;
  readonly database: Database;
  readonly report: PlaceReporter;
  /** By the names that references use. */
  readonly nodes: ReadonlyMap<string, NodeEntry>;
  readonly variables: ReadonlyMap<string, VariableEntry>;
  /** Those that the filters keep. */
  readonly frames: readonly FrameEntry[];
  /** Those, each followed by its PDUs. */
  readonly layouts: readonly FrameEntry[];
  /** With the frames that the filters drop, which have no signals and are not checked. */
  readonly allFrames: readonly FrameEntry[];
  relationDefaults: Readonly<Dictionary<Scalar>>;
  lesson?: Lesson | undefined;
  comparison?: Comparison | undefined;
}

export const NO_ATTRIBUTES = Object.freeze(dictionary<Scalar>());

export const newEntry = (
  declared: Annotated & { readonly name: string; readonly longName?: string | undefined },
): Entry => ({
  name: declared.longName ?? declared.name,
  comments: declared.comments,
  attributeValues: declared.attributeValues,
  attributes: NO_ATTRIBUTES,
  attributeDefaults: NO_ATTRIBUTES,
});

export const isFloat = (signal: SignalEntry): boolean => signal.declared.float !== undefined;

export const commentOf = ({ comments }: Entry): string =>
  comments.length < 2 ? (comments[0] ?? "") : [...new Set(comments)].filter(Boolean).join("\n");

/** For a run that uses every frame, or that has failed anyway. */
export function reportAllFrames(networks: readonly Network[]): void {
  for (const { frames } of networks) for (const { report } of frames) report.release();
}

/** With repeats. */
export const receiversOf = ({ declared, signals, pdus }: FrameEntry): Name[] => [
  ...signals.flatMap((signal) => signal.declared.receivers),
  ...(declared.receivers ?? []),
  ...pdus.flatMap(receiversOf),
];

/** A PDU is left out with its container. */
export function wayPast(frame: Database["findings"][number]["frame"] & Partial<Pick<FrameEntry, "carrier">>): string {
  const { id, name } = frame.carrier ?? frame;
  const flags = [id === undefined ? "" : `-ex ${hexId(id)}`, name === undefined ? "" : `-exfr ${name}`];
  return `correct the file, or leave the frame out with ${flags.filter(Boolean).join(" or ")}`;
}

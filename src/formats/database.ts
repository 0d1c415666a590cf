import type { ErrorCode, WarningCode } from "../diagnostics/codes.js";
import type { Place } from "../diagnostics/source.js";
import type { FrameId } from "./frame-ids.js";

// What every reader fills. Each object holds all that is said of it, and each place names its file, so the
// lists of several databases can be joined. Nothing is checked yet. `written` is how a DBC spelt something:
// other readers leave it out, and only .stg templates see it.

export interface Database extends Annotated {
  /** The start of the file. */
  readonly at: Place;
  readonly version: string;
  readonly nodes: readonly DeclaredNode[];
  readonly frames: readonly DeclaredFrame[];
  readonly variables: readonly DeclaredVariable[];
  readonly valueTables: readonly (Name & { readonly labels: readonly Label[] })[];
  readonly attributeDefinitions: AttributeDefinition[];
  /** Of two for one kind and name, the first counts. */
  readonly attributeDefaults: (Attribute & { readonly kind: AttributeKind })[];
  readonly relations: Relation[];
  /** In wanted frames that could not be read at all. */
  readonly findings: (Finding & {
    readonly frame: { readonly id?: number | undefined; readonly name?: string | undefined };
  })[];
}

export interface Name {
  readonly name: string;
  readonly at: Place;
}

export interface Annotated {
  readonly comments: string[];
  /** Also for what a format says in fields of its own, such as timing. Of two with one name, the later counts. */
  readonly attributeValues: Attribute[];
}

/** References use `name`; users see `longName`, where there is one. */
export interface Declared extends Name, Annotated {
  longName?: string | undefined;
  /** On a bus of several files, the one whose defaults hold for it. */
  origin?: Database | undefined;
}

export type DeclaredNode = Declared;

export interface DeclaredFrame extends Declared, FrameId {
  readonly size: number;
  readonly senders: Name[];
  /** Besides those of its signals. */
  readonly receivers?: Name[];
  /** `--sends` or `--receives` has changed those lists. No reader sets this. */
  readonly byFlag?: { readonly isSent: boolean; readonly listedSenders: readonly Name[] };
  readonly container?: DeclaredContainer | undefined;
  readonly signals: readonly DeclaredSignal[];
  readonly groups: (Name & { readonly repetitions: number; readonly signals: readonly DeclaredSignal[] })[];
  /** The filters keep it. Of another, a reader may give no more than the id, the names and the attributes. */
  readonly isWanted: boolean;
  /** They count only if the run uses the frame. */
  readonly findings: Finding[];
  /** An error left only its id and its name. */
  readonly isUnread?: boolean | undefined;
  readonly written?: { readonly id: number; readonly sender: Name | undefined };
}

/** A payload that is a run of headers, each with the id and the size of the PDU that follows it. */
export interface DeclaredContainer {
  readonly hasLongHeaders: boolean;
  readonly isBigEndian: boolean;
  /** Each with the id of its header. */
  readonly pdus: readonly DeclaredFrame[];
}

export interface DeclaredSignal extends Declared {
  /** The lowest bit for Intel, the highest for Motorola. */
  readonly startBit: number;
  readonly length: number;
  readonly isBigEndian: boolean;
  readonly isSigned: boolean;
  float: { readonly at: Place; readonly length: number } | undefined;
  readonly factor: number;
  readonly offset: number;
  /** Physical; both are 0 where there are no limits. */
  readonly min: number;
  readonly max: number;
  readonly unit: string;
  readonly receivers: Name[];
  /** As listed, repeats included. */
  readonly labels: Label[];
  readonly isMultiplexer: boolean;
  /** The value that selects it, where the multiplexer goes without saying. */
  readonly multiplexValue: bigint | undefined;
  readonly multiplexRanges: MultiplexRanges[];
  topic: string;
  readonly written?: { readonly negativeZeros: readonly string[] } | undefined;
}

export interface MultiplexRanges {
  readonly at: Place;
  readonly multiplexer: string;
  readonly ranges: readonly { readonly min: bigint; readonly max: bigint }[];
}

export interface DeclaredVariable extends Declared {
  readonly min: number;
  readonly max: number;
  readonly unit: string;
  readonly initial: number;
  readonly labels: Label[];
}

export interface Label {
  readonly at: Place;
  readonly value: bigint;
  readonly label: string;
}

export type Scalar = string | number | bigint | boolean;
export type ObjectKind = "bus" | "node" | "frame" | "signal" | "variable";
export type AttributeKind = ObjectKind | "relation";

/** A value as text; only a definition tells what it means. */
export interface Literal {
  readonly text: string;
  readonly isNumber: boolean;
}

export interface Attribute extends Name {
  /** An enum's is its label. Undefined if it was skipped. */
  readonly value: Scalar | undefined;
  readonly written?: Literal | undefined;
}

/** An attribute needs none. */
export interface AttributeDefinition extends Name {
  readonly kind: AttributeKind;
  /** In upper case: INT, HEX, FLOAT, STRING, ENUM, BOOL or whatever else the file says. */
  readonly type: string;
  /** The bounds, or an enum's labels. */
  readonly parameters: readonly Literal[];
}

/** An attribute between a node and a frame, a signal of a frame, or a variable. */
export interface Relation extends Attribute {
  readonly node: string;
  readonly frame?: DeclaredFrame | undefined;
  readonly signal?: DeclaredSignal | undefined;
  readonly variable?: DeclaredVariable | undefined;
}

export type Finding = { readonly at: Place; readonly message: string; readonly hint?: string | undefined } & (
  | { readonly severity: "warning"; readonly code: WarningCode }
  /** `unread` is the text that was lost to the error, if that is less than the frame. */
  | { readonly severity: "error"; readonly code: ErrorCode; readonly unread?: string }
);

/** Each container is followed by its PDUs. */
export const withPdus = (frames: readonly DeclaredFrame[]): DeclaredFrame[] =>
  frames.flatMap((frame) => [frame, ...(frame.container?.pdus ?? [])]);

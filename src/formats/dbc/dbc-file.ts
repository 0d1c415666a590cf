import type { ErrorCode, WarningCode } from "../../diagnostics/codes.js";
import type { Source } from "../../diagnostics/source.js";
import type { Literal, ObjectKind } from "../database.js";

/** What a DBC file says, statement by statement in file order. Nothing is linked or checked yet. */
export interface DbcFile {
  readonly source: Source;
  /** A statement outside the frames had an error, so what seems to be missing may only be unread. */
  hasGaps: boolean;
  version: string;
  readonly nodes: Name[];
  readonly valueTables: ValueTableStatement[];
  readonly frames: FrameStatement[];
  readonly senders: SendersStatement[];
  readonly signalGroups: SignalGroupStatement[];
  readonly valueTypes: ValueTypeStatement[];
  readonly multiplexRanges: MultiplexStatement[];
  readonly topics: TopicStatement[];
  readonly variables: VariableStatement[];
  readonly comments: CommentStatement[];
  readonly valueLabels: ValueLabelsStatement[];
  readonly attributeDefinitions: AttributeDefinitionStatement[];
  readonly attributeDefaults: AttributeDefaultStatement[];
  readonly attributeValues: AttributeValueStatement[];
  readonly findings: FrameFinding[];
}

/** A frame as far as a statement names it. The id is as written. */
export interface FrameReference {
  readonly id?: number | undefined;
  readonly name?: string | undefined;
}

/** What is wrong in a statement that concerns one frame only. It is not reported yet: the run may not use the frame. */
export type FrameFinding = Positioned & {
  readonly frame: FrameReference;
  readonly message: string;
  readonly hint: string | undefined;
} & (
    | { readonly severity: "warning"; readonly code: WarningCode }
    /** `unread` is the text that was lost to the error. */
    | { readonly severity: "error"; readonly code: ErrorCode; readonly unread: string }
  );

export interface Positioned {
  /** Offset into the source text. */
  readonly at: number;
}

export interface Name extends Positioned {
  readonly name: string;
}

export interface Label extends Positioned {
  readonly value: bigint;
  readonly label: string;
}

export interface ValueTableStatement extends Name {
  readonly labels: readonly Label[];
}

export interface FrameStatement extends Name {
  /** As written, flag bits included. */
  readonly id: number;
  readonly size: number;
  readonly senders: readonly Name[];
  readonly signals: SignalStatement[];
  /** Its line had an error, and only the id and the name are known. */
  readonly isUnread?: true;
}

export interface SignalStatement extends Name {
  readonly isMultiplexer: boolean;
  readonly multiplexValue: bigint | undefined;
  readonly startBit: number;
  readonly length: number;
  readonly isBigEndian: boolean;
  readonly isSigned: boolean;
  /** As in a `ValueTypeStatement`; a dialect says it in the signal's own line. */
  readonly valueType: number;
  readonly factor: number;
  readonly offset: number;
  readonly min: number;
  readonly max: number;
  /** Which of those four have a minus before a zero, if any. */
  readonly negativeZeros: readonly string[] | undefined;
  readonly unit: string;
  readonly receivers: readonly Name[];
}

export interface SendersStatement extends Positioned {
  readonly id: number;
  readonly senders: readonly Name[];
}

export interface SignalGroupStatement extends Name {
  readonly id: number;
  readonly repetitions: number;
  readonly signals: readonly Name[];
}

export interface ValueTypeStatement extends Positioned {
  readonly id: number;
  readonly signal: string;
  /** 0: integer, 1: single precision, 2: double precision. */
  readonly valueType: number;
}

export interface MultiplexStatement extends Positioned {
  readonly id: number;
  readonly signal: string;
  readonly multiplexer: string;
  readonly ranges: readonly { readonly min: bigint; readonly max: bigint }[];
}

export interface TopicStatement extends Positioned {
  readonly signal: string;
  readonly topic: string;
  readonly frameAbove: FrameStatement | undefined;
}

export interface VariableStatement extends Name {
  readonly min: number;
  readonly max: number;
  readonly unit: string;
  readonly initial: number;
}

/** The object that a comment, a label list or an attribute belongs to. */
export type Target =
  | { readonly kind: "bus" }
  | { readonly kind: "node" | "variable"; readonly name: string }
  | { readonly kind: "frame"; readonly id: number }
  | { readonly kind: "signal"; readonly id: number; readonly name: string };

export interface CommentStatement extends Positioned {
  readonly target: Target;
  readonly text: string;
}

export interface ValueLabelsStatement extends Positioned {
  readonly target: Target;
  readonly labels: readonly Label[];
  /** Set where the statement names a value table instead of listing labels. */
  readonly table: string | undefined;
}

export interface AttributeDefinitionStatement extends Name {
  readonly kind: ObjectKind | "relation";
  /** In upper case: INT, HEX, FLOAT, STRING, ENUM, BOOL or whatever else the file says. */
  readonly type: string;
  /** The bounds, or an enum's labels. */
  readonly parameters: readonly Literal[];
}

export interface AttributeDefaultStatement extends Name {
  readonly value: Literal;
}

export interface AttributeValueStatement extends Name {
  readonly target: Target;
  /** Set for a relation between this node and the target. */
  readonly node: string | undefined;
  readonly value: Literal;
}

export function emptyFile(source: Source): DbcFile {
  return {
    source,
    hasGaps: false,
    version: "",
    nodes: [],
    valueTables: [],
    frames: [],
    senders: [],
    signalGroups: [],
    valueTypes: [],
    multiplexRanges: [],
    topics: [],
    variables: [],
    comments: [],
    valueLabels: [],
    attributeDefinitions: [],
    attributeDefaults: [],
    attributeValues: [],
    findings: [],
  };
}

import type { ObjectKind } from "../formats/database.js";

export interface KnownAttribute {
  readonly kinds: readonly ObjectKind[];
  readonly type: "number" | "text" | "any";
}

const ROWS: readonly (readonly [kinds: ObjectKind[], type: KnownAttribute["type"], names: string])[] = [
  [["bus"], "number", "Baudrate BaudrateCANFD"],
  [["bus"], "text", "ProtocolType BusType"],
  [["frame"], "number", "GenMsgCycleTime GenMsgCycleTimeFast GenMsgCycleTimeActive GenMsgNrOfRepetition"],
  [["frame"], "number", "GenMsgDelayTime GenMsgStartDelayTime"],
  [["frame"], "any", "GenMsgSendType VFrameFormat CANFD_BRS"],
  [["frame", "signal"], "number", "CounterModulus CounterFirst CounterLast CounterStep CounterMaxDelta E2EDataLength"],
  [["frame", "signal"], "text", "ChecksumAlgorithm ChecksumBytes"],
  [["frame", "signal"], "any", "ChecksumDataId E2EDataId E2EProfile"],
  [["signal"], "number", "GenSigStartValue GenSigInactiveValue GenSigTimeoutTime GenSigCycleTime"],
  [["signal"], "any", "GenSigSendType"],
  [["signal"], "text", "FieldType RawNotation"],
];

/** The attributes that have a meaning in the model. Every reader, and `--set`, says these things in their names. */
export const KNOWN_ATTRIBUTES: ReadonlyMap<string, KnownAttribute> = new Map(
  ROWS.flatMap(([kinds, type, names]) => names.split(" ").map((name) => [name, { kinds, type }] as const)),
);

export const knownAttribute = (name: string): KnownAttribute | undefined =>
  KNOWN_ATTRIBUTES.get(name.replace(/^(GenSigTimeoutTime)_.+/, "$1"));

import { storageWidth } from "../../codec/integer.js";
import { lowestBit, segmentsOf } from "../../codec/segments.js";
import type { SignalStatement } from "../../formats/database.js";
import type { Source } from "../../diagnostics/source.js";
import type { SignalEntry } from "../../network/network.js";
import { flagMap } from "../java/hash-map.js";
import { isInt, JavaDouble, type View } from "../java/values.js";
import type { BusContext } from "./bus-context.js";
import { asWritten, cleaned, isNode, listOrNull } from "./fields.js";
import { muxValueOf } from "./multiplexing.js";

export interface Signal extends View {
  i0: number;
  i: number;
  readonly startBit: number;
  readonly muxValue: number | bigint;
  readonly isMuxSelector: boolean;
  readonly isMuxedSignal: boolean;
  readonly isInteger: boolean;
  readonly isVoidScaling: boolean;
}

/** What only the frame knows about its signal. */
export interface SignalRole {
  readonly isSelector: boolean;
  readonly isReceived: boolean;
  /** False if a later signal or frame takes what the file says about this one. */
  readonly isAnnotated: boolean;
  readonly specialNames: readonly string[];
}

export function signalView(signal: SignalEntry, role: SignalRole, context: BusContext): Signal {
  const { statement, length } = signal;
  const { isSigned, factor, offset } = statement;
  const valueType = role.isAnnotated ? (signal.valueType?.valueType ?? 0) : 0;
  // comFramework refuses a signed bit. Its value -1 needs a signed type.
  const integerType = length === 1 && !isSigned ? "bool_t" : `${isSigned ? "s" : "u"}int${storageWidth(length)}_t`;
  const receivers = statement.receivers.filter(isNode).map(({ name }) => name);
  const labels = role.isAnnotated ? signal.labels : [];
  const muxValue = muxValueOf(signal) ?? -1n;
  return {
    name: statement.name,
    i0: 0,
    i: 1,
    objId: context.nextId(),
    startBit: signal.startBit,
    length,
    isMotorola: signal.isBigEndian,
    isSigned,
    isInteger: valueType === 0,
    isFloat: valueType === 1,
    isDouble: valueType === 2,
    type: valueType === 0 ? integerType : `float${length}_t`,
    isVoidFactor: factor === 1,
    isVoidOffset: offset === 0,
    isVoidScaling: factor === 1 && offset === 0,
    unit: cleaned(statement.unit) || null,
    receiverAry: listOrNull(receivers),
    noReceivers: receivers.length,
    isReceived: role.isReceived,
    isMuxSelector: role.isSelector,
    isMuxedSignal: muxValue >= 0,
    muxValue: isInt(muxValue) ? Number(muxValue) : muxValue,
    valueDescAry: listOrNull(labels.map(({ value, label }) => ({ i: value, name: asWritten(label) }))),
    noValueDescs: labels.length,
    is: flagMap(role.specialNames),
    ...scalingFields(statement, context.network.database.source),
    ...layoutFields(signal),
    ...context.annotationFields("signal", role.isAnnotated ? signal : undefined),
  };
}

const SIGNS = /[^(]*\(\s*(-?)[^,]*,\s*(-?)[^)]*\)\s*\[\s*(-?)[^|]*\|\s*(-?)/y;

/** Java prints the sign of a zero, which the reader drops, so it is looked up in the text. */
function scalingFields(statement: SignalStatement, source: Source): View {
  SIGNS.lastIndex = statement.at;
  const signs = SIGNS.exec(source.text);
  const double = (value: number, index: number): JavaDouble =>
    new JavaDouble(value === 0 && signs?.[index] ? -0 : value);
  const { factor, offset, min, max } = statement;
  return { factor: double(factor, 1), offset: double(offset, 2), min: double(min, 3), max: double(max, 4) };
}

function layoutFields(signal: SignalEntry): View {
  const segments = segmentsOf(signal).reverse();
  const lowest = lowestBit(signal);
  const accumulatorBits = storageWidth(8 * segments.length);
  const shiftLeft = signal.statement.isSigned ? accumulatorBits - signal.length - (lowest & 7) : 0;
  return {
    idxByteLSB: lowest >> 3,
    idxBitInByteLSB: lowest & 7,
    byteAry: segments.map(({ index }) => index),
    maskAry: segments.map(({ mask }) => (mask === 0xff ? false : mask)),
    accType: `uint${accumulatorBits}_t`,
    shiftLeft: shiftLeft || null,
    shiftRight: shiftLeft + (lowest & 7) || null,
  };
}

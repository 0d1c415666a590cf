import { storageWidth } from "../../codec/integer.js";
import { lowestBit, segmentsOf } from "../../codec/segments.js";
import type { DeclaredSignal } from "../../formats/database.js";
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
  const { declared, length } = signal;
  const { isSigned, factor, offset } = declared;
  const isReal = role.isAnnotated && declared.float !== undefined;
  // comFramework refuses a signed bit. Its value -1 needs a signed type.
  const integerType = length === 1 && !isSigned ? "bool_t" : `${isSigned ? "s" : "u"}int${storageWidth(length)}_t`;
  const receivers = declared.receivers.filter(isNode).map(({ name }) => name);
  const labels = role.isAnnotated ? signal.labels : [];
  const muxValue = muxValueOf(signal) ?? -1n;
  return {
    name: declared.name,
    i0: 0,
    i: 1,
    objId: context.nextId(),
    startBit: signal.startBit,
    length,
    isMotorola: signal.isBigEndian,
    isSigned,
    isInteger: !isReal,
    isFloat: isReal && length === 32,
    isDouble: isReal && length === 64,
    type: isReal ? `float${length}_t` : integerType,
    isVoidFactor: factor === 1,
    isVoidOffset: offset === 0,
    isVoidScaling: factor === 1 && offset === 0,
    unit: cleaned(declared.unit) || null,
    receiverAry: listOrNull(receivers),
    noReceivers: receivers.length,
    isReceived: role.isReceived,
    isMuxSelector: role.isSelector,
    isMuxedSignal: muxValue >= 0,
    muxValue: isInt(muxValue) ? Number(muxValue) : muxValue,
    valueDescAry: listOrNull(labels.map(({ value, label }) => ({ i: value, name: asWritten(label) }))),
    noValueDescs: labels.length,
    is: flagMap(role.specialNames),
    ...scalingFields(declared),
    ...layoutFields(signal),
    ...context.annotationFields("signal", role.isAnnotated ? signal : undefined),
  };
}

/** Java prints the sign of a zero, which the reader drops. */
function scalingFields(signal: DeclaredSignal): View {
  const double = (name: "factor" | "offset" | "min" | "max"): JavaDouble =>
    new JavaDouble(signal.written?.negativeZeros.includes(name) ? -0 : signal[name]);
  return { factor: double("factor"), offset: double("offset"), min: double("min"), max: double("max") };
}

function layoutFields(signal: SignalEntry): View {
  const segments = segmentsOf(signal).reverse();
  const lowest = lowestBit(signal);
  const accumulatorBits = storageWidth(8 * segments.length);
  const shiftLeft = signal.declared.isSigned ? accumulatorBits - signal.length - (lowest & 7) : 0;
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

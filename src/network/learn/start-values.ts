import { readWideField } from "../../codec/guard-field.js";
import { isByteArray, segmentsOf } from "../../codec/segments.js";
import { type FrameEntry, isFloat, type SignalEntry } from "../network.js";
import { isGiven, type Lesson } from "./lesson.js";

function rawOf(signal: SignalEntry, payload: Buffer): bigint | number {
  const { length, declared } = signal;
  const bits = readWideField({ length, segments: segmentsOf(signal) }, payload);
  if (!isFloat(signal)) return declared.isSigned ? BigInt.asIntN(length, bits) : bits;
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64LE(bits);
  return length === 32 ? bytes.readFloatLE() : bytes.readDoubleLE();
}

function isPresent({ multiplexer, ranges }: SignalEntry, payload: Buffer): boolean {
  if (!multiplexer) return true;
  const value = rawOf(multiplexer, payload);
  return ranges.some(({ min, max }) => value >= min && value <= max) && isPresent(multiplexer, payload);
}

/** Each signal's first value, where the file gives it none. */
export function learnStartValues(
  frame: FrameEntry,
  payloads: readonly Buffer[],
  guards: readonly SignalEntry[],
  lesson: Lesson,
): void {
  for (const signal of frame.signals) {
    const isOwn = signal.isCoded && signal.cases.length === 0 && !isByteArray(signal) && !guards.includes(signal);
    const hasNamesake = frame.signalsByName.get(signal.declared.name)?.length !== 1;
    if (!isOwn || hasNamesake || isGiven([signal], /^GenSigStartValue$/)) continue;
    const first = payloads.find((payload) => isPresent(signal, payload));
    const raw = first && rawOf(signal, first);
    if (raw === undefined || raw === signal.initial || !Number.isFinite(Number(raw))) continue;
    lesson.claim(frame, signal, "GenSigStartValue", raw, "its first value");
  }
}

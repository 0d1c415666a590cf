import { exact, rangeOfBits } from "../../codec/integer.js";
import { FLOAT_MAX } from "../../codec/limits.js";
import type { Place } from "../../diagnostics/source.js";
import type { DeclaredSignal, Scalar } from "../database.js";
import { MAX_BITS } from "../frame-ids.js";
import { finite, parseInteger, parseReal } from "../numbers.js";
import { Flaw, type Open } from "./objects.js";

export function wholeOf(text: string, at: Place, what: string): bigint {
  const value = parseInteger(text);
  if (value === undefined) throw new Flaw(at, `${what} must be a whole number, not '${text}'`);
  return value;
}

export function countOf(text: string, at: Place, what: string, max = MAX_BITS): number {
  const value = wholeOf(text, at, what);
  if (value < 0 || value > max) throw new Flaw(at, `${what} must be from 0 to ${max}, not ${text}`);
  return Number(value);
}

/** It may be infinite, as a limit can. */
export function limitOf(text: string, at: Place, what: string): number {
  const value = parseReal(text);
  if (Number.isNaN(value)) throw new Flaw(at, `${what} must be a number, not '${text}'`);
  return value;
}

export function realOf(text: string, at: Place, what: string): number {
  const value = limitOf(text, at, what);
  if (!Number.isFinite(value)) throw new Flaw(at, `${what} must be finite, not ${text}`);
  return value;
}

/** Without the noise that arithmetic on decimal fractions leaves. */
export const tidy = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(15))) + 0;

export const physicalOf = ({ factor, offset }: DeclaredSignal, raw: number): number =>
  finite(tidy(finite(raw) * factor + offset));

/** For `GenSigStartValue`. */
export function rawOf({ factor, offset, float }: DeclaredSignal, physical: number): number {
  const steps = finite((physical - offset) / (factor || 1));
  return float ? tidy(steps) : Math.sign(steps) * Math.round(Math.abs(steps)) + 0;
}

/** The raw value whose bytes go on the wire in this order. */
export function rawOfBytes({ length, isBigEndian }: DeclaredSignal, bytes: readonly number[]): Scalar {
  const all = Buffer.alloc(Math.ceil(length / 8));
  all.set(bytes.slice(0, all.length));
  return exact(BigInt(`0x0${(isBigEndian ? all : all.reverse()).toString("hex")}`));
}

function rawEndsOf({ float, length, isSigned }: DeclaredSignal): [number, number] {
  const largest = length === 32 ? FLOAT_MAX : Number.MAX_VALUE;
  const { min, max } = rangeOfBits(Math.max(1, length), isSigned);
  return float ? [-largest, largest] : [Number(min), Number(max)];
}

/** Once type and scaling are known. A limit that the file leaves open is the end of the bits. */
export function setLimits(signal: Open<DeclaredSignal>, min: number | undefined, max: number | undefined): void {
  if (min === undefined && max === undefined) return;
  const ends = rawEndsOf(signal).map((raw) => physicalOf(signal, raw));
  signal.min = finite(min ?? Math.min(...ends));
  signal.max = finite(max ?? Math.max(...ends));
}

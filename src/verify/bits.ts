// The independent answer: one bit at a time.
import type { ProbeFrame, ProbeSignal } from "./probe.js";

/** The bits of signals, as unsigned numbers. A signal that is not listed has none set. */
export type Patterns = ReadonlyMap<ProbeSignal, bigint>;

/** Where its bits lie in the payload, from the least significant one. */
function placesOf({ start, length, isBigEndian }: ProbeSignal): number[] {
  const places = [];
  for (let place = start; places.length < length; place += !isBigEndian ? 1 : place % 8 === 0 ? 15 : -1)
    places.push(place);
  return isBigEndian ? places.reverse() : places;
}

export const selectorOf = ({ signals }: ProbeFrame, { selector }: ProbeSignal): ProbeSignal | undefined =>
  signals.find(({ name }) => name === selector?.name);

export function isPresent(frame: ProbeFrame, signal: ProbeSignal, patterns: Patterns): boolean {
  const selector = selectorOf(frame, signal);
  if (!selector) return true;
  const value = patterns.get(selector) ?? 0n;
  const isSelected = signal.selector?.ranges.some(([low, high]) => value >= low && value <= high);
  return isSelected === true && isPresent(frame, selector, patterns);
}

/** In hex. `filler` is the value of the bits that no signal occupies. */
export function payloadOf(frame: ProbeFrame, patterns: Patterns, filler: number): string {
  const bits = Array<number>(8 * frame.size).fill(filler);
  for (const signal of frame.signals.filter((other) => isPresent(frame, other, patterns))) {
    const pattern = patterns.get(signal) ?? 0n;
    placesOf(signal).forEach((place, bit) => (bits[place] = Number((pattern >> BigInt(bit)) & 1n)));
  }
  const bytes = Buffer.alloc(frame.size);
  bits.forEach((bit, place) => (bytes[place >> 3] = (bytes[place >> 3] ?? 0) | (bit << (place % 8))));
  return bytes.toString("hex").toUpperCase();
}

/** A byte array is in hex, in the order of the wire. */
export function rawOf({ kind, length, isBigEndian }: ProbeSignal, pattern: bigint): bigint | number | string {
  if (kind === "unsigned") return pattern;
  if (kind === "signed") return BigInt.asIntN(length, pattern);
  const bytes = Buffer.from(pattern.toString(16).padStart(length / 4, "0"), "hex");
  if (kind === "float") return length === 32 ? bytes.readFloatBE() : bytes.readDoubleBE();
  return (isBigEndian ? bytes : bytes.reverse()).toString("hex").toUpperCase();
}

export function physicalOf(signal: ProbeSignal, pattern: bigint): number | string {
  const raw = rawOf(signal, pattern);
  return typeof raw === "string" ? raw : Number(raw) * signal.factor + signal.offset;
}

export function patternOfFloat(value: number, length: number): bigint {
  const bytes = Buffer.alloc(length / 8);
  if (length === 32) bytes.writeFloatBE(value);
  else bytes.writeDoubleBE(value);
  return BigInt(`0x${bytes.toString("hex")}`);
}

import { clamp, rangeOfBits, rawOfPattern } from "../codec/integer.js";
import { FLOAT_MAX } from "../codec/limits.js";
import { isByteArray } from "../codec/segments.js";
import { finite, parseInteger, parseReal } from "../formats/numbers.js";
import type { PlaceReporter } from "../diagnostics/reporter.js";
import { isFloat, type SignalEntry } from "./network.js";

const ATTRIBUTES = { start: "GenSigStartValue", inactive: "GenSigInactiveValue" };

/** The raw start or inactive value, as near to the attribute as the signal's bits allow. */
export function rawValueOf(signal: SignalEntry, role: keyof typeof ATTRIBUTES, report: PlaceReporter): bigint | number {
  const attribute = signal.attributes[ATTRIBUTES[role]] ?? 0;
  if (attribute === 0 || attribute === "") return isFloat(signal) ? 0 : 0n;
  const warn = (problem: string, taken: bigint | number): void => {
    const at = signal.attributeValues.findLast(({ name }) => name === ATTRIBUTES[role])?.at ?? signal.declared.at;
    report.warn(
      "start-value",
      at,
      `${role} value ${attribute} of signal ${signal.name} ${problem}; ${taken} was taken`,
    );
  };

  const text = String(attribute);
  const real = finite(parseReal(text));
  if (Number.isNaN(real)) {
    warn("is not a number", 0);
    return isFloat(signal) ? 0 : 0n;
  }
  if (isFloat(signal)) {
    if (signal.length === 64 || Math.abs(real) <= FLOAT_MAX) return real;
    warn("is too large for a float", Math.sign(real) * FLOAT_MAX);
    return Math.sign(real) * FLOAT_MAX;
  }

  const whole = parseInteger(text);
  const wanted = whole ?? BigInt(Math.sign(real) * Math.round(Math.abs(real)));
  const isSigned = signal.declared.isSigned && !isByteArray(signal);
  const { min, max } = rangeOfBits(signal.length, isSigned);
  const taken = rawOfPattern(wanted, signal.length, isSigned) ?? clamp(wanted, min, max);
  if (taken !== wanted) warn(`does not fit its ${signal.length} ${isSigned ? "signed" : "unsigned"} bits`, taken);
  else if (whole === undefined) warn("is not a whole raw value", taken);
  return taken;
}

import type { FileReporter } from "../diagnostics/reporter.js";
import { type FrameEntry, type SignalEntry, wayPast } from "./network.js";

/** Lets a float's length decide between single and double. False if it fits neither. */
export function checkFloatType(signal: SignalEntry, frame: FrameEntry, report: FileReporter): boolean {
  const { name, length, valueType } = signal;
  const claimed = 32 * (valueType?.valueType ?? 0);
  if (!valueType || claimed === 0 || claimed === length) return true;
  const message = `signal ${name} has ${length} bits, but this makes it a float of ${claimed}`;
  if (length !== 32 && length !== 64) {
    report.error("float-length", valueType.at, message, wayPast(frame));
    return false;
  }
  report.warn("value-type", valueType.at, `${message}; it was taken as a float of ${length}`);
  signal.valueType = { ...valueType, valueType: length / 32 };
  return true;
}

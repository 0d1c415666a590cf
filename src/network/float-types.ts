import type { PlaceReporter } from "../diagnostics/reporter.js";
import { type FrameEntry, type SignalEntry, wayPast } from "./network.js";

/** A float's own length decides between single and double. False if it fits neither. */
export function checkFloatType(signal: SignalEntry, frame: FrameEntry, report: PlaceReporter): boolean {
  const { name, length } = signal;
  const { float } = signal.declared;
  if (!float || float.length === length) return true;
  const message = `signal ${name} has ${length} bits, but this makes it a float of ${float.length}`;
  if (length !== 32 && length !== 64) {
    report.error("float-length", float.at, message, wayPast(frame));
    return false;
  }
  report.warn("value-type", float.at, `${message}; it was taken as a float of ${length}`);
  return true;
}

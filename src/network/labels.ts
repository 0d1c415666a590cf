import { FLOAT_MAX } from "../codec/limits.js";
import { rawOfPattern } from "../codec/integer.js";
import { isByteArray } from "../codec/segments.js";
import type { Label } from "../formats/database.js";
import type { PlaceReporter } from "../diagnostics/reporter.js";
import { isFloat, type SignalEntry } from "./network.js";

/** The labels that the signal can hold, by their raw values. Warns of each that code will lack. */
export function rawLabelsOf(signal: SignalEntry, report: PlaceReporter): Map<bigint, Label> {
  const { name, length, declared } = signal;
  const labels = new Map<bigint, Label>();
  for (const label of signal.labels) {
    const raw = rawOf(label.value, signal);
    const rival = raw === undefined ? undefined : labels.get(raw);
    if (raw === undefined) {
      const bits = `${length} ${declared.isSigned ? "signed" : "unsigned"} bits`;
      const message = `the ${bits} of signal ${name} cannot hold the value ${label.value}, so code lacks its label`;
      report.warn("label", label.at, message);
      continue;
    }
    // A plain value counts more than a bit pattern.
    const counts = !rival || label.value === raw || rival.value !== raw;
    if (rival && rival.label !== label.label) {
      const message = `value ${raw} of signal ${name} has two labels; the ${counts ? "later" : "earlier"} one counts`;
      report.warn("repeated-value", label.at, message);
    }
    if (counts) labels.set(raw, label);
  }
  const [first] = labels.values();
  if (first && (isFloat(signal) || isByteArray(signal))) {
    const message = `signal ${name} is ${isFloat(signal) ? "a float" : "a byte array"}, so code has no enum for its labels`;
    report.warn("label", first.at, message);
  }
  return labels;
}

/** As the file lists them, but an unsigned signal has no negative value: that is a bit pattern. */
export function listedLabels({ labels, rawLabels }: SignalEntry): readonly Label[] {
  if (!labels.some(({ value }) => value < 0n)) return labels;
  const raws = new Map(Array.from(rawLabels, ([raw, label]) => [label, raw]));
  return labels.map((label) => (label.value < 0n ? { ...label, value: raws.get(label) ?? label.value } : label));
}

function rawOf(value: bigint, signal: SignalEntry): bigint | undefined {
  if (isFloat(signal)) return Math.abs(Number(value)) <= FLOAT_MAX ? value : undefined;
  return rawOfPattern(value, signal.length, signal.declared.isSigned && !isByteArray(signal));
}

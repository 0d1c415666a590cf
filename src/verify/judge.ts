import { quietly } from "../diagnostics/system-error.js";
import { isPresent, type Patterns, physicalOf, rawOf } from "./bits.js";
import type { ProbeFrame, ProbeSignal } from "./probe.js";

/** Says what is wrong with a harness's answer, if anything is. */
export type Judge = (answer: string) => string | undefined;

type Values = Readonly<Record<string, unknown>>;

/** With its numbers as text, since a double cannot hold them all. */
export function parsed(answer: string): Values | undefined {
  const token = /("(?:[^"\\]|\\.)*")|-?\d[\d.eE+-]*/g;
  const withTexts = answer.replace(token, (whole, text: string | undefined) => text ?? `"${whole}"`);
  return quietly(() => JSON.parse(answer) && (Object(JSON.parse(withTexts)) as Values)) || undefined;
}

function isSame(found: unknown, wanted: bigint | number | string, tolerance: number): boolean {
  if (typeof found !== "string") return false;
  if (typeof wanted === "string") return found.toUpperCase() === wanted;
  if (typeof wanted === "bigint") return quietly(() => BigInt(found.replace(/\.0*$/, ""))) === wanted;
  return Math.abs(Number(found) - wanted) <= tolerance;
}

function faultIn(kind: string, values: Values, signal: ProbeSignal, pattern: bigint): string | undefined {
  const wanted = kind === "raw" ? rawOf(signal, pattern) : physicalOf(signal, pattern);
  // A single may be printed with its own few digits.
  const precision = signal.kind === "float" && signal.length === 32 ? 1e-6 : 1e-12;
  const slack = signal.kind === "float" ? 0 : Math.abs(signal.factor) / 1000;
  if (isSame(values[signal.name], wanted, Math.abs(Number(wanted)) * precision + slack)) return undefined;
  return `its ${kind} value is ${wanted}, not ${String(values[signal.name])}`;
}

export const decodes =
  (frame: ProbeFrame, signal: ProbeSignal | undefined, patterns: Patterns): Judge =>
  (answer) => {
    const object = parsed(answer);
    if (object?.frame !== frame.name) return `the answer is JSON whose "frame" is "${frame.name}", not: ${answer}`;
    const present = frame.signals.filter((other) => isPresent(frame, other, patterns)).map(({ name }) => name);
    for (const kind of ["raw", "physical"]) {
      const values = Object(object[kind]) as Values;
      const missing = present.find((name) => !Object.hasOwn(values, name));
      if (missing !== undefined) return `"${kind}" lacks ${missing}, which is present`;
      const surplus = Object.keys(values).find((name) => !present.includes(name));
      if (surplus !== undefined) return `"${kind}" has ${surplus}, which is not present`;
      const fault = signal && faultIn(kind, values, signal, patterns.get(signal) ?? 0n);
      if (fault) return fault;
    }
    return undefined;
  };

/** The digit of CAN FD's flags is not judged. */
const withoutFlags = (line: string): string => line.trim().toUpperCase().replace(/##./, "#");

export const gives =
  (line: string): Judge =>
  (answer) =>
    withoutFlags(answer) === withoutFlags(line) ? undefined : `the frame is ${line}, not ${answer}`;

export const refuses =
  (what: string): Judge =>
  (answer) =>
    parsed(answer)?.error ? undefined : `${what} gives JSON with an "error", not: ${answer}`;

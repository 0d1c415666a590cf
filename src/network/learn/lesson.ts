import type { FrameEntry, SignalEntry } from "../network.js";

/** One thing that a recording has shown. */
export interface Finding {
  /** As `--set` takes it. */
  readonly setting: string;
  readonly evidence: string;
}

const escaped = (name: string): string => name.replace(/[^\w\u00A1-\uFFFF]/g, "\\$&");

/** What a bus's recordings have shown, and what they leave open. */
export class Lesson {
  extent = "";
  readonly findings: Finding[] = [];
  readonly unexplained: string[] = [];

  claim(frame: FrameEntry, signal: SignalEntry | undefined, name: string, value: unknown, evidence: string): void {
    const target = [frame, ...(signal ? [signal] : [])].map((entry) => escaped(entry.name)).join("/");
    this.findings.push({ setting: `${target}:${name}=${value}`, evidence });
  }
}

export const isGiven = (entries: readonly (FrameEntry | SignalEntry)[], names: RegExp): boolean =>
  entries.some(({ attributeValues }) =>
    attributeValues.some(({ name, value }) => names.test(name) && value !== undefined && value !== ""),
  );

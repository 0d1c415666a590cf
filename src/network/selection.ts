import { Fault } from "../diagnostics/diagnostic.js";
import type { Candidate } from "../formats/reader.js";
import type { BusJob } from "../job.js";
import { EXTENDED_FLAG } from "../formats/frame-ids.js";
import { namePattern } from "./pattern.js";

export interface Rule {
  /** As on the command line, for messages. */
  readonly text: string;
  readonly isExclusion: boolean;
  readonly matches: (frame: Candidate) => boolean;
}

export function parseIdRange(range: string | number): [min: number, max: number] {
  const [, first, last = first] = /^(\d+|0x[\da-f]+)(?::(\d+|0x[\da-f]+))?$/i.exec(String(range)) ?? [];
  const [min, max] = [Number(first), Number(last)];
  if (min <= max && max < EXTENDED_FLAG) return [min, max];
  const reason =
    min > max ? "its start is above its end" : max >= EXTENDED_FLAG ? "leave out the flag in bit 31" : undefined;
  const hint = reason ?? "write an id or a range, such as 256, 0x100 or 0x100:0x1FF";
  throw new Fault("usage", `'${range}' is not a valid range of frame ids`, { hint });
}

export function rulesOf(bus: BusJob): Rule[] {
  const idRule = (flag: string, range: string | number): Rule => {
    const [min, max] = parseIdRange(range);
    return { text: `${flag} ${range}`, isExclusion: flag === "-ex", matches: ({ id }) => id >= min && id <= max };
  };
  const nameRule = (flag: string, pattern: string | undefined): Rule[] => {
    if (pattern === undefined) return [];
    const regex = namePattern(pattern);
    const matches = ({ names }: Candidate): boolean => names.some((name) => regex.test(name));
    return [{ text: `${flag} '${pattern}'`, isExclusion: flag === "-exfr", matches }];
  };
  return [
    ...(bus.includeIds ?? []).map((range) => idRule("-id", range)),
    ...(bus.excludeIds ?? []).map((range) => idRule("-ex", range)),
    ...nameRule("-fr", bus.includeNames),
    ...nameRule("-exfr", bus.excludeNames),
  ];
}

/** Any exclusion drops a frame; otherwise any inclusion keeps it, as does having none. */
export function isSelected(frame: Candidate, rules: readonly Rule[]): boolean {
  if (rules.some((rule) => rule.isExclusion && rule.matches(frame))) return false;
  return rules.every((rule) => rule.isExclusion) || rules.some((rule) => !rule.isExclusion && rule.matches(frame));
}

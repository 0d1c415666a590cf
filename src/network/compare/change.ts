import type { Place } from "../../diagnostics/source.js";
import type { Scalar } from "../../formats/database.js";
import type { FrameEntry, Network, SignalEntry } from "../network.js";

/** Old and new code disagree on a payload; code written against the old no longer builds; neither. */
export type Severity = "wire" | "code" | "none";

export interface Difference {
  readonly what: string;
  readonly old: Scalar | null;
  readonly new: Scalar | null;
  readonly severity: Severity;
}

export interface Change extends Difference {
  /** Their new names, unless they are gone. Empty for a change of the bus, or of a whole frame. */
  readonly frame: string;
  readonly signal: string;
}

/** One side is missing where a thing was added or removed. */
export interface Pair<T> {
  readonly old?: T | undefined;
  readonly new?: T | undefined;
}

export interface ChangedFrame extends Pair<FrameEntry> {
  readonly changes: readonly (Change & { readonly at: Pair<Place>; readonly signals?: Pair<SignalEntry> })[];
}

export interface Comparison {
  readonly earlier: Network | undefined;
  /** Of the bus as a whole. */
  readonly changes: readonly Change[];
  readonly frames: readonly ChangedFrame[];
}

/** None if the values are equal. */
export const differ = (what: string, old: Scalar | null, now: Scalar | null, severity: Severity): Difference[] =>
  old === now ? [] : [{ what, old, new: now, severity }];

export const presence = (old: string | undefined, now: string | undefined): Difference[] =>
  old === undefined
    ? differ("added", null, now ?? null, "none")
    : now === undefined
      ? differ("removed", old, null, "wire")
      : differ("renamed", old, now, "code");

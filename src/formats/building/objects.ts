import type { ErrorCode } from "../../diagnostics/codes.js";
import type { Place } from "../../diagnostics/source.js";
import type { Annotated, Declared, DeclaredSignal, Name, Scalar } from "../database.js";

export type Open<T> = { -readonly [Key in keyof T]: T[Key] };

/** Costs the frame at hand, and no more. */
export class Flaw extends Error {
  constructor(
    readonly at: Place,
    message: string,
    readonly code: ErrorCode = "bad-number",
  ) {
    super(message);
  }
}

export const declared = ({ name, at }: Name, comment = ""): Declared => ({
  name,
  at,
  comments: comment ? [comment] : [],
  attributeValues: [],
});

/** Unsigned, Intel and unscaled until the reader says otherwise. */
export const newSignal = (
  { name, at }: Name,
  startBit: number,
  length: number,
  comment?: string,
): Open<DeclaredSignal> => ({
  name,
  at,
  comments: comment ? [comment] : [],
  attributeValues: [],
  startBit,
  length,
  isBigEndian: false,
  isSigned: false,
  float: undefined,
  factor: 1,
  offset: 0,
  min: 0,
  max: 0,
  unit: "",
  receivers: [],
  labels: [],
  isMultiplexer: false,
  multiplexValue: undefined,
  multiplexRanges: [],
  topic: "",
});

/** An undefined value says nothing. */
export function give(object: Annotated, at: Place, attributes: Readonly<Record<string, Scalar | undefined>>): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) object.attributeValues.push({ name, at, value });
  }
}

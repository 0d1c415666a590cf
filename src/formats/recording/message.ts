/** A data frame of a recording. */
export interface Message {
  /** In ms. */
  readonly time: number;
  readonly channel: string;
  /** With bit 31 set if it is extended. */
  readonly id: number;
  readonly hex: string;
}

/** Gives a line's message, "other" for a line about something else, and undefined for one that makes no sense. */
export type LineReader = (line: string) => Message | "other" | undefined;

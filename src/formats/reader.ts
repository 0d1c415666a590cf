import type { Database } from "./database.js";

export interface Input {
  /** The file's path; with `content`, only its name in diagnostics. */
  readonly file: string;
  readonly content?: string | Uint8Array | undefined;
  readonly encoding?: string | undefined;
}

/** A frame as the filters see it. */
export interface Candidate {
  readonly id: number;
  /** The long name and the shortened one. */
  readonly names: readonly string[];
}

export interface ReadSettings {
  /** To be asked of every frame, also of one that cannot be read. */
  readonly wants: (frame: Candidate) => boolean;
  /** For a caller that can work with two frames of one id, and reports them itself. */
  readonly keepsDuplicateIds?: boolean | undefined;
}

/** One bus of a file. Only those that a run uses are read. */
export interface Offer {
  readonly file: string;
  /** Its name, in a format that can hold several buses. */
  readonly channel?: string | undefined;
  /** Faults outside the frames go to the reporter. */
  readonly read: (settings: ReadSettings) => Database;
}

/** The buses of a file, or of several files that refer to each other. */
export type Supply = readonly Offer[];

/** What editors write where there is no node. */
export const isPlaceholder = ({ name }: { readonly name: string }): boolean => /^Vector__?XXX$/i.test(name);

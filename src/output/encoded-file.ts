import type { OutputFile } from "./output-file.js";

/** A file on its way to the disk. As one text, megabytes would be copied several times, also by the garbage collector. */
export interface EncodedFile {
  readonly path: string;
  /** Its UTF-8, cut between characters. */
  readonly chunks: readonly Buffer[];
  /** If it matches one of these, so must the file that it replaces. */
  readonly marks?: readonly RegExp[] | undefined;
}

export const encoded = ({ path, content }: OutputFile): EncodedFile => ({ path, chunks: [Buffer.from(content)] });

export const decoded = ({ path, chunks }: EncodedFile): OutputFile => ({ path, content: chunks.join("") });

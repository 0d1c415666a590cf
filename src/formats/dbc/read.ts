import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { Fault } from "../../diagnostics/diagnostic.js";
import { FileReporter, type Reporter } from "../../diagnostics/reporter.js";
import { errorCode, reasonOf } from "../../diagnostics/system-error.js";
import type { Database } from "../database.js";
import { decode } from "../decode.js";
import { refuseBinaryFormats, refuseOtherText } from "./foreign-formats.js";
import { parseDatabase } from "./parse.js";

const MAX_MEBIBYTES = 64;
const MAX_BYTES = MAX_MEBIBYTES * 2 ** 20;

export interface DbcInput {
  /** The file's path; with `content`, only its name in diagnostics. */
  readonly dbc: string;
  readonly content?: string | Uint8Array | undefined;
  readonly encoding?: string | undefined;
}

/** Throws a `Fault` if the input is no DBC file at all; faults inside one go to the reporter. */
export function readDatabase({ dbc: file, content, encoding }: DbcInput, reporter: Reporter): Database {
  const bytes = content === undefined ? readBytes(file) : Buffer.from(content);
  refuseIfLarge(file, bytes.length);
  refuseBinaryFormats(file, bytes);
  const source = decode(file, bytes, typeof content === "string" ? undefined : encoding, reporter);
  refuseOtherText(source);
  return parseDatabase(new FileReporter(source, reporter));
}

function refuseIfLarge(file: string, size: number): void {
  if (size > MAX_BYTES)
    throw new Fault("too-large", `${file} is over the limit of ${MAX_MEBIBYTES} MiB for a DBC file`);
}

function readBytes(file: string): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, "r");
    refuseIfLarge(file, fstatSync(descriptor).size);
    // In pieces, because a pipe does not tell its size.
    const pieces: Buffer[] = [];
    for (let total = 0; ; refuseIfLarge(file, total)) {
      const piece = Buffer.allocUnsafe(2 ** 16);
      const size = readSync(descriptor, piece);
      if (size === 0) return Buffer.concat(pieces);
      pieces.push(piece.subarray(0, size));
      total += size;
    }
  } catch (error) {
    if (error instanceof Fault) throw error;
    const hint = errorCode(error) === "EISDIR" ? "name a .dbc file inside it" : undefined;
    throw new Fault("cannot-read", `cannot read ${file}: ${reasonOf(error)}`, { hint, setting: `dbc=${file}` });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { Fault } from "../../diagnostics/diagnostic.js";
import { FileReporter } from "../../diagnostics/reporter.js";
import { errorCode, reasonOf } from "../../diagnostics/system-error.js";
import { decode } from "../decode.js";
import type { Reader } from "../reader.js";
import { refuseBinaryFormats, refuseOtherText } from "./foreign-formats.js";
import { linkStatements } from "./link.js";
import { parseFile } from "./parse.js";

const MAX_MEBIBYTES = 64;
const MAX_BYTES = MAX_MEBIBYTES * 2 ** 20;

export const readDbcFile: Reader = ({ file, content, encoding }, settings, reporter) => {
  const bytes = content === undefined ? readBytes(file) : Buffer.from(content);
  refuseIfLarge(file, bytes.length);
  refuseBinaryFormats(file, bytes);
  const source = decode(file, bytes, typeof content === "string" ? undefined : encoding, reporter);
  refuseOtherText(source);
  const report = new FileReporter(source, reporter);
  return linkStatements(parseFile(report), settings, report);
};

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

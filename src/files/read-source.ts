import { isUtf8 } from "node:buffer";
import { Fault } from "../diagnostics/diagnostic.js";
import type { ErrorCode } from "../diagnostics/codes.js";
import { Source } from "../diagnostics/source.js";
import { reasonOf } from "../diagnostics/system-error.js";
import { readBytes } from "./disk.js";

/** Reads a template, a YAML file or an argument file: UTF-8, or UTF-16 as Windows tools save it. */
export function readSource(file: string, code: ErrorCode = "cannot-read"): Source {
  let bytes: Buffer;
  try {
    bytes = readBytes(file);
  } catch (error) {
    throw new Fault(code, `cannot read ${file}: ${reasonOf(error)}`);
  }
  if (isUtf8(bytes)) return Source.normalised(file, bytes.toString());
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  try {
    return Source.normalised(file, new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch {
    const source = Source.normalised(file, bytes.toString());
    const location = source.locate(Math.max(0, source.text.indexOf("\uFFFD")));
    throw new Fault(code, "this file is not valid UTF-8", { location, hint: "save it as UTF-8" });
  }
}

import { Fault } from "../../diagnostics/diagnostic.js";
import { FileReporter } from "../../diagnostics/reporter.js";
import { errorCode, reasonOf } from "../../diagnostics/system-error.js";
import { readUpTo } from "../../files/disk.js";
import { decode } from "../decode.js";
import type { Reader } from "../reader.js";
import { refuseBinaryFormats, refuseOtherText } from "./foreign-formats.js";
import { linkStatements } from "./link.js";
import { parseFile } from "./parse.js";

const MAX_MEBIBYTES = 64;
const MAX_BYTES = MAX_MEBIBYTES * 2 ** 20;

export const readDbcFile: Reader = ({ file, content, encoding }, settings, reporter) => {
  const bytes = content === undefined ? readFile(file) : Buffer.from(content);
  if (!bytes || bytes.length > MAX_BYTES)
    throw new Fault("too-large", `${file} is over the limit of ${MAX_MEBIBYTES} MiB for a DBC file`);
  refuseBinaryFormats(file, bytes);
  const source = decode(file, bytes, typeof content === "string" ? undefined : encoding, reporter);
  refuseOtherText(source);
  const report = new FileReporter(source, reporter);
  return linkStatements(parseFile(report), settings, report);
};

function readFile(file: string): Buffer | undefined {
  try {
    return readUpTo(file, MAX_BYTES);
  } catch (error) {
    const hint = errorCode(error) === "EISDIR" ? "name a .dbc file inside it" : undefined;
    throw new Fault("cannot-read", `cannot read ${file}: ${reasonOf(error)}`, { hint, setting: `dbc=${file}` });
  }
}

import { readBytes } from "../files/disk.js";
import { decode } from "../formats/decode.js";
import { Fault } from "../diagnostics/diagnostic.js";
import { Reporter } from "../diagnostics/reporter.js";
import { type Location, Source } from "../diagnostics/source.js";
import { reasonOf } from "../diagnostics/system-error.js";

/** Keeps its CR LF, which shows in outputs: `{x|` drops the one character after it, and so leaves the LF. */
class GroupSource extends Source {
  override locate(offset: number): Location {
    const location = super.locate(offset);
    return { ...location, lineText: location.lineText.replace(/\r$/, "") };
  }
}

/** Old templates are often in the Windows code page, so they are decoded like a DBC file. */
export function readGroupSource(file: string, reporter: Reporter): Source {
  let bytes: Buffer;
  try {
    bytes = readBytes(file);
  } catch (error) {
    throw new Fault("cannot-read", `cannot read ${file}: ${reasonOf(error)}`);
  }
  const decoding = new Reporter();
  const { text } = decode(file, bytes, undefined, decoding);
  for (const { message, location } of decoding.diagnostics) {
    reporter.warn("encoding", message, { location, hint: "save it as UTF-8" });
  }
  const lineEnds = bytes.toString("latin1").matchAll(/(\r{1,2}\n)|[\r\n]/g);
  return new GroupSource(
    file,
    text.replaceAll("\n", () => (lineEnds.next().value?.[1] ? "\r\n" : "\n")),
  );
}

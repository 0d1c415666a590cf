import { isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import type Iconv from "iconv-lite";
import { Fault } from "../diagnostics/diagnostic.js";
import type { Reporter } from "../diagnostics/reporter.js";
import { Source } from "../diagnostics/source.js";

// Loaded on demand: most files are UTF-8, and the code pages take time to load.
const iconv = (): typeof Iconv => createRequire(import.meta.url)("iconv-lite") as typeof Iconv;

const BYTE_ORDER_MARKS: readonly (readonly [string, string])[] = [
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];

const ENCODING_HINT = "name the file's encoding with --encoding, for example windows-1252, gbk or shift_jis";

/** Turns a file's bytes into text with LF line ends. What the file itself marks wins over `encoding`. */
export function decode(file: string, bytes: Buffer, encoding: string | undefined, reporter: Reporter): Source {
  if (encoding !== undefined && !iconv().encodingExists(encoding)) {
    throw new Fault("usage", `unknown encoding '${String(encoding)}'`, {
      hint: ENCODING_HINT,
      setting: `encoding=${String(encoding)}`,
    });
  }
  const hasUtf8Mark = bytes.toString("hex", 0, 3) === "efbbbf";
  const known = wideEncoding(bytes) ?? (hasUtf8Mark ? undefined : encoding);
  if (known !== undefined) {
    const source = toSource(file, iconv().decode(bytes, known));
    const at = source.text.indexOf("\uFFFD");
    const message = `these bytes are not valid ${known}`;
    if (at >= 0) reporter.warn("encoding", message, { location: source.locate(at), hint: ENCODING_HINT });
    else if (known === encoding && isUtf8(bytes)) warnIfNotAsUtf8(source, bytes, known, reporter);
    return source;
  }
  const source = toSource(file, bytes.toString());
  // A NUL marks a binary file, which has no encoding to guess.
  return isUtf8(bytes) || source.text.includes("\0") ? source : guessByLine(file, bytes, reporter);
}

/** A default for all buses easily meets a file that has been saved as UTF-8 since. */
function warnIfNotAsUtf8(source: Source, bytes: Buffer, encoding: string, reporter: Reporter): void {
  const { text } = toSource(source.file, bytes.toString());
  const at = text.search(/[\u0080-\uFFFF]/);
  if (at < 0 || text === source.text || text.includes("\0")) return;
  const message = `this text looks like UTF-8, but was read as ${encoding}`;
  reporter.warn("encoding", message, { location: source.locate(at), hint: "give this bus --encoding utf-8" });
}

function wideEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString("hex", 0, 8);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  if (/^((?!00)..00){4}$/.test(start)) return "utf-16le";
  return /^(00(?!00)..){4}$/.test(start) ? "utf-16be" : undefined;
}

/** Line by line, because files that passed through several editors mix UTF-8 with the Windows code page. */
function guessByLine(file: string, bytes: Buffer, reporter: Reporter): Source {
  const codePages = iconv();
  let firstGuess: string | undefined;
  const text = bytes.toString("latin1").replace(/[^\r\n]+/g, (line) => {
    if (!/[\x80-\xFF]/.test(line)) return line;
    const lineBytes = Buffer.from(line, "latin1");
    if (isUtf8(lineBytes)) return lineBytes.toString();
    const guess = codePages.decode(lineBytes, "windows-1252");
    firstGuess ??= guess;
    return guess;
  });
  const source = toSource(file, text);
  const at = source.text.indexOf(firstGuess ?? "") + (firstGuess ?? "").search(/[\u0080-\uFFFF]/);
  const location = source.locate(Math.max(0, at));
  reporter.warn("encoding", "this text is not UTF-8; it was read as Windows-1252", { location, hint: ENCODING_HINT });
  return source;
}

function toSource(file: string, text: string): Source {
  let end = text.length;
  while (end > 0 && "\0\x1A\r\n".includes(text.charAt(end - 1))) end--;
  const tail = /[\r\n]/.test(text.slice(end)) ? "\n" : "";
  // CR CR LF is what a CRLF file becomes when it is converted to CRLF once more.
  return Source.normalised(file, text.slice(0, end).replaceAll("\r\r\n", "\n") + tail);
}

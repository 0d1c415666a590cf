import { isUtf8 } from "node:buffer";
import type Iconv from "iconv-lite";
import { Fault } from "../diagnostics/diagnostic.js";
import type { Reporter } from "../diagnostics/reporter.js";
import { Source } from "../diagnostics/source.js";
import { requirePackage } from "../files/bundle.js";

// Loaded on demand: most files are UTF-8, and the code pages take time to load.
export const iconv = (): typeof Iconv => requirePackage("iconv-lite") as typeof Iconv;

const BYTE_ORDER_MARKS: readonly (readonly [string, string])[] = [
  ["efbbbf", "utf-8"],
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];

export const ENCODING_HINT = "name the file's encoding with --encoding, for example windows-1252, gbk or shift_jis";

/** Turns a file's bytes into text with LF line ends. What the file itself marks wins over `encoding`. */
export function decode(file: string, bytes: Buffer, encoding: string | undefined, reporter: Reporter): Source {
  checkEncoding(encoding);
  const marked = markedEncoding(bytes);
  const known = marked === "utf-8" ? undefined : (marked ?? encoding);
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

export function checkEncoding(encoding: string | undefined): void {
  if (encoding === undefined || iconv().encodingExists(encoding)) return;
  throw new Fault("usage", `unknown encoding '${String(encoding)}'`, {
    hint: ENCODING_HINT,
    setting: `encoding=${String(encoding)}`,
  });
}

/** Right in its ASCII, which is enough to tell a format. */
export function roughText(start: Buffer): string {
  const marked = markedEncoding(start) ?? "utf-8";
  return withPlainEnds(marked === "utf-8" ? start.toString() : iconv().decode(start, marked));
}

/** By a byte order mark, or by the NULs of UTF-16. */
export function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString("hex", 0, 8);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  if (/^((?!00)..00){4}$/.test(start)) return "utf-16le";
  return /^(00(?!00)..){4}$/.test(start) ? "utf-16be" : undefined;
}

/** Line by line, because files that passed through several editors mix UTF-8 with the Windows code page. */
export function guessLines(bytes: Buffer): { text: string; placeIn: (plain: string) => number } {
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
  const first = firstGuess ?? "";
  return { text, placeIn: (plain) => Math.max(0, plain.indexOf(first) + first.search(/[\u0080-\uFFFF]/)) };
}

function guessByLine(file: string, bytes: Buffer, reporter: Reporter): Source {
  const { text, placeIn } = guessLines(bytes);
  const source = toSource(file, text);
  const location = source.locate(placeIn(source.text));
  reporter.warn("encoding", "this text is not UTF-8; it was read as Windows-1252", { location, hint: ENCODING_HINT });
  return source;
}

/** CR CR LF is what a CRLF file becomes when it is converted to CRLF once more. */
export const withPlainEnds = (text: string): string => text.replace(/^\uFEFF/, "").replace(/\r\r\n|\r\n?/g, "\n");

function toSource(file: string, text: string): Source {
  let end = text.length;
  while (end > 0 && "\0\x1A\r\n".includes(text.charAt(end - 1))) end--;
  const tail = /[\r\n]/.test(text.slice(end)) ? "\n" : "";
  return new Source(file, withPlainEnds(text.slice(0, end)) + tail);
}

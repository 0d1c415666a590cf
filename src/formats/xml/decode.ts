import { isUtf8 } from "node:buffer";
import type { Reporter } from "../../diagnostics/reporter.js";
import { checkEncoding, ENCODING_HINT, guessLines, iconv, markedEncoding, withPlainEnds } from "../decode.js";
import type { OpenInput } from "../input.js";
import type { PiecedText } from "./text.js";

const MAX_MEBIBYTES = 512;
const DECLARED = /^\s*<\?xml[^>]*\bencoding\s*=\s*["']([\w.:-]+)["']/;

/** Adds the input to `text` piece by piece, and gives each piece, with LF line ends. */
export function* decodePieces(input: OpenInput, text: PiecedText, reporter: Reporter): Generator<string> {
  const encoding = encodingOf(input);
  const decoder = encoding === undefined ? undefined : iconv().getDecoder(encoding);
  let hasWarned = false;
  const warn = (at: number, message: string): void => {
    if (!hasWarned) reporter.warn("encoding", message, { location: text.locate(at), hint: ENCODING_HINT });
    hasWarned = true;
  };
  // Without a known encoding, each character stands for a byte until the piece is cut.
  const read = (bytes: Buffer): string => decoder?.write(bytes) ?? bytes.toString("latin1");
  for (const piece of cutAfterTags(input.pieces(MAX_MEBIBYTES, "an XML file"), read)) {
    const bytes = !decoder && /[\x80-\xFF]/.test(piece) ? Buffer.from(piece, "latin1") : undefined;
    const guess = bytes && !isUtf8(bytes) ? guessLines(bytes) : undefined;
    const [start, plain] = [text.length, withPlainEnds(guess?.text ?? bytes?.toString() ?? piece)];
    text.append(plain);
    if (guess) warn(start + guess.placeIn(plain), "this text is not UTF-8; it was read as Windows-1252");
    if (decoder && plain.includes("\uFFFD"))
      warn(start + plain.indexOf("\uFFFD"), `these bytes are not valid ${encoding}`);
    yield plain;
  }
}

/** Undefined for UTF-8. Editors save a file anew without minding what it declares. */
function encodingOf({ start, encoding }: OpenInput): string | undefined {
  checkEncoding(encoding);
  const declared = DECLARED.exec(start.toString("latin1", 0, 1000))?.[1] ?? "utf-8";
  const isTrusted = !/^(utf|ucs|unicode|(us-)?ascii|iso-?8859-1$|latin-?1$|(windows|cp)-?1252)/i.test(declared);
  const name =
    markedEncoding(start) ?? encoding ?? (isTrusted && iconv().encodingExists(declared) ? declared : "utf-8");
  return /^utf-?8$/i.test(name) ? undefined : name;
}

/** So that no character and no line end is cut in two, and lines stay whole where there are any. */
function* cutAfterTags(pieces: Iterable<Buffer>, read: (bytes: Buffer) => string): Generator<string> {
  let rest = "";
  for (const bytes of pieces) {
    const piece = read(bytes);
    const end = piece.lastIndexOf("\n") + 1 || piece.lastIndexOf(">") + 1;
    if (end > 0) yield rest + piece.slice(0, end);
    rest = end > 0 ? piece.slice(end) : rest + piece;
  }
  yield rest;
}

import { Fault } from "../diagnostics/diagnostic.js";
import { Source } from "../diagnostics/source.js";

export const CONVERT = "convert it to DBC first, for example with canmatrix";
const DOWNLOAD = "fetch the file itself; a sign-in or preview page was saved in its place";

type Signature = readonly [pattern: RegExp, what: string, hint: string];

const BINARY_FORMATS: readonly Signature[] = [
  [/^504b0304/, "a ZIP archive or an Office document", "unpack it, or export the network as DBC"],
  [/^(1f8b|377abcaf|52617221)/, "a compressed archive", "unpack it first"],
  [/^25504446/, "a PDF document", "ask for the network as a DBC file"],
  [/^d0cf11e0/, "an Office document", "export the network as DBC"],
];

const WEB_PAGE = /^\s*(<\?xml[^>]*>\s*)?(<!--[^>]*>\s*)*<(!doctype html|html|head|body)/i;

export const isWebPage = (start: string): boolean => WEB_PAGE.test(start);

const TEXT_FORMATS: readonly Signature[] = [
  [WEB_PAGE, "a web page", DOWNLOAD],
  [/^\s*LIN_description_file\s*;/m, "a LIN description (LDF)", "only CAN networks are read"],
  [/^[^"]*\[BUSMASTER/, "a BUSMASTER database", CONVERT],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer", "run 'git lfs pull' to get the file itself"],
  [/^\{\\rtf/, "rich text (RTF)", "save it as plain text"],
  [/^\s*(\{|\[\s*\{)/, "JSON", CONVERT],
  [/^\s*\(\d+\.\d+\) \S+ [\dA-F]+#/i, "a candump log", "name the DBC file that describes this traffic"],
];

function refuse(source: Source, at: number, message: string, hint?: string): never {
  throw new Fault("not-dbc", message, { location: source.locate(at), hint });
}

export function refuseBinaryFormats(file: string, bytes: Buffer): void {
  const found = BINARY_FORMATS.find(([pattern]) => pattern.test(bytes.toString("hex", 0, 4)));
  if (found) refuse(new Source(file, ""), 0, `this looks like ${found[1]}, not a DBC file`, found[2]);
}

/** For a text whose format is known. */
export function refuseDamaged(source: Source): void {
  const nul = source.text.indexOf("\0");
  if (nul >= 0) refuse(source, nul, "binary data begins here: the file is damaged");
}

export function refuseOtherText(source: Source): void {
  const start = source.text.slice(0, 4096);
  if (source.text.trim() === "") refuse(source, 0, "the file is empty");
  const hasStatements = /^\s*(VERSION\s*"|BU_\s*:|BO_\s+\d)/.test(start);
  const found = hasStatements ? undefined : TEXT_FORMATS.find(([pattern]) => pattern.test(start));
  if (found) refuse(source, 0, `this looks like ${found[1]}, not a DBC file`, found[2]);
  if (hasStatements) refuseDamaged(source);
  else if (source.text.includes("\0")) refuse(new Source(source.file, ""), 0, "this is a binary file, not a DBC file");
}

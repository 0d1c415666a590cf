import type { Location, Source } from "../../diagnostics/source.js";
import { GroupParser, type STGroup } from "../mends/package.js";

export type Token = Parameters<STGroup["createSingleton"]>[0];

/** The package counts code points. */
const offsetOf = (text: string, codePoints: number): number =>
  [...text].slice(0, Math.max(0, codePoints)).join("").length;

/** For a token of the group file itself. */
export const locateToken = (source: Source, token: Token): Location =>
  source.locate(offsetOf(source.text, token.start));

export function locateLine(source: Source, line: number, column: number): Location {
  const lines = source.text.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  return source.locate(Math.min(source.text.length, start + offsetOf(lines[line - 1] ?? "", column)));
}

/**
 * For a place in a template's `body`. That is the file's text between the quotes or brackets of `definition`,
 * less a first line end and the backslashes of escapes.
 */
export function locateInBody(source: Source, definition: Token, body: string, index: number): Location {
  const isBig = definition.type === GroupParser.BIGSTRING || definition.type === GroupParser.BIGSTRING_NO_NL;
  let at = offsetOf(source.text, definition.start) + (isBig ? 1 : 0);
  const offset = offsetOf(body, index);
  for (const character of body.slice(0, offset + 1).split("")) at = source.text.indexOf(character, at + 1);
  return source.locate(offset < body.length ? at : at + 1);
}

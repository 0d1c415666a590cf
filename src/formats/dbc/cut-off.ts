import type { FileReporter } from "../../diagnostics/reporter.js";
import type { DbcFile } from "./dbc-file.js";
import { Lex, LITERALS } from "./generated/lexer-table.js";
import { lacksSemicolon, type Statement } from "./statements.js";

export function reportCutOff(report: FileReporter, what = "a statement"): void {
  const hint = "the file seems to be cut off; get a whole copy, or finish its last line";
  report.error("cut-off", report.source.text.trimEnd().length, `the file ends in the middle of ${what}`, hint);
}

export const isStartOfKeyword = (word: string): boolean =>
  [...LITERALS, "BA_DEF_DEF_"].some((name) => name.startsWith(word));

/** For a statement that is legal as it stands, but has not even a line end between it and the end of the file. */
export function endsInsideWord(statement: Statement, file: DbcFile, omitsSemicolons: boolean): boolean {
  const head = statement[0];
  const last = statement.at(-1) ?? head;
  const word = last.text ?? "";
  // "10" may be what is left of "1000".
  if (lacksSemicolon(statement)) return last.type !== Lex.STRING && !omitsSemicolons;
  if (head.type === Lex.NS_ || (head.type === Lex.BO_ && statement.length <= 5)) return true;
  if (last.type !== Lex.NAME) return false;
  if (last.line > (statement.at(-2)?.line ?? 0) && isStartOfKeyword(word)) return true;
  const nodes = [...file.nodes.map(({ name }) => name), "Vector__XXX"];
  return !nodes.includes(word) && nodes.some((node) => node.startsWith(word));
}

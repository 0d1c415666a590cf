import { Token } from "antlr4ng";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { FileReporter } from "../diagnostics/reporter.js";
import { isStartOfKeyword, reportCutOff } from "./cut-off.js";
import { DbcLexer as Lex } from "./generated/DbcLexer.js";
import type { Statement } from "./statements.js";
import { formOf, type Mismatch } from "./syntax-errors.js";

// A statement that cannot be read is skipped with a warning if no bit depends on it. Any other is an error.

type Severity = Diagnostic["severity"];

const DISPENSABLE: ReadonlySet<number> = new Set([
  Lex.VERSION,
  Lex.BS_,
  Lex.CM_,
  Lex.VAL_,
  Lex.VAL_TABLE_,
  Lex.EV_,
  Lex.ENVVAR_DATA_,
]);

// Skipping such a line would lose a signal, or give a frame's signals to the frame above.
const LIKE_DEFINITION = /\d \| \d+ @|^\W*BO_? ?\d|^(\S+ )?\d+ \S+ : \d+ [^\s\d;]\S*$/i;
const CONFLICT_MARKER = /^(<{7}|={7}|>{7})/;

function hidesDefinition(statement: Statement): boolean {
  const code = statement.map((token) => (token.type === Lex.STRING ? '""' : token.text?.slice(0, 100)));
  return statement[0].type !== Lex.HASH_REMARK && LIKE_DEFINITION.test(code.join(" "));
}

export function reportMismatch(statement: Statement, { found, wanted }: Mismatch, report: FileReporter): Severity {
  const { text } = report.source;
  const head = statement[0];
  const last = statement.at(-1) ?? head;
  const { what, hint } = formOf(head);
  const hasEnded = found.type === Token.EOF;
  const restOfFile = /\s*$/y;
  restOfFile.lastIndex = last.stop + 1;
  if (last.type !== Lex.SEMICOLON && (hasEnded ? restOfFile.test(text) : found.stop + 1 === text.length)) {
    reportCutOff(report, `this ${what}`);
    return "error";
  }
  const at = hasEnded ? last.stop + 1 : found.start;
  const seen = found.type === Lex.STRING ? "a text in quotes" : `'${found.text?.slice(0, 40)}'`;
  const message = hasEnded
    ? `this ${what} ends early: ${wanted ?? "more"} must follow`
    : wanted === undefined
      ? `${seen} does not belong in this ${what}`
      : `this ${what} has ${seen} where ${wanted} must be`;
  const isConflict = CONFLICT_MARKER.test(text.slice(at, at + 7));
  if (DISPENSABLE.has(head.type) && !isConflict && !hidesDefinition(statement)) {
    report.warn("bad-statement", at, `${message}; it was skipped`, hint);
    return "warning";
  }
  report.error("syntax", at, message, isConflict ? "finish the merge first" : hint);
  return "error";
}

export function reportUnknown(statement: Statement, report: FileReporter): Severity {
  const { text } = report.source;
  const [{ type, start, stop, text: word = "" }] = statement;
  if (type === Lex.UNCLOSED_REMARK) {
    report.error("syntax", start, "this remark is never closed", "end it with */");
  } else if (CONFLICT_MARKER.test(text.slice(start, start + 7))) {
    report.error("syntax", start, "this is the marker of a merge conflict", "finish the merge first");
  } else if (hidesDefinition(statement)) {
    const hint = "a frame begins with 'BO_ ' and a signal with 'SG_ '; to switch the line off, put // before it";
    report.error("syntax", start, "this looks like a frame or signal with a damaged keyword", hint);
  } else if (stop + 1 === text.length && type === Lex.NAME && isStartOfKeyword(word)) {
    reportCutOff(report);
  } else {
    const message = `unknown statement '${word.slice(0, 40)}' was skipped`;
    const hint = type === Lex.HASH_REMARK ? "a remark begins with //" : undefined;
    if (type !== Lex.SEMICOLON) report.warn("unknown-statement", start, message, hint);
    return "warning";
  }
  return "error";
}

import { Token } from "antlr4ng";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { isSlipFor } from "../../diagnostics/nearest.js";
import type { FileReporter } from "../../diagnostics/reporter.js";
import { isStartOfKeyword, reportCutOff } from "./cut-off.js";
import { Lex } from "./generated/lexer-table.js";
import { isLabelList, type Statement } from "./statements.js";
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
  Lex.SIG_GROUP_,
  Lex.BA_DEF_,
  Lex.BA_DEF_DEF_,
  Lex.BA_,
]);

// Skipping such a line would lose a signal, or give a frame's signals to the frame above.
const LIKE_DEFINITION = /\d \| \d+ @|^\W*BO_? ?\d|^(\S+ ){0,3}\d+ \S+ : \d+ [^\s\d;]\S*$/i;
const CONFLICT_MARKER = /^(<{7}|={7}|>{7})/;

// What a spreadsheet makes of a line when it saves the file as CSV.
const QUOTED_DEFINITION = /^"\s*(BO_|SG_)\s/;
// Without these, a float would pass for an integer, or a signal be read from the wrong page.
const BINDING_KEYWORDS = ["SIG_VALTYPE_", "SG_MUL_VAL_"];

function hidesDefinition(statement: Statement): boolean {
  if (QUOTED_DEFINITION.test(statement[0].text ?? "")) return true;
  const code = statement.map((token) => (token.type === Lex.STRING ? '""' : token.text?.slice(0, 100)));
  return statement[0].type !== Lex.HASH_REMARK && LIKE_DEFINITION.test(code.join(" "));
}

function shown({ type, text }: Token): string {
  if (type === Lex.STRING) return "a text in quotes";
  const code = text?.charCodeAt(0) ?? 0;
  const isInvisible = type === Lex.OTHER && (code < 0x20 || code > 0x7e);
  return isInvisible
    ? `the character U+${code.toString(16).toUpperCase().padStart(4, "0")}`
    : `'${text?.slice(0, 40)}'`;
}

/** The way out of a slip that its writer may not see. */
function hintAt(text: string, at: number): string | undefined {
  if (CONFLICT_MARKER.test(text.slice(at, at + 7))) return "finish the merge first";
  if (/^\d,\d/.test(text.slice(at - 1, at + 2))) return "a number has a decimal point, not a comma";
  if (/[\u2010-\u2015\u2212]/.test(text.charAt(at))) return "replace the typographic dash with '-'";
  return /[\u201C-\u201F]/.test(text.charAt(at)) ? 'replace the typographic quotes with "' : undefined;
}

/** A label list up to its last whole label before the fault. */
export function soundPartOf(statement: Statement, { found }: Mismatch): Statement | undefined {
  if (!isLabelList(statement[0].type)) return undefined;
  const end = found.type === Token.EOF ? statement.length : statement.indexOf(found);
  const last = statement.slice(0, end).findLastIndex((token) => token.type === Lex.STRING);
  return last < 0 ? undefined : [statement[0], ...statement.slice(1, last + 1)];
}

export function reportMismatch(statement: Statement, mismatch: Mismatch, report: FileReporter): Severity {
  const { found, wanted } = mismatch;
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
  const seen = shown(found);
  const message = hasEnded
    ? `this ${what} ends early: ${wanted ?? "more"} must follow`
    : wanted === undefined
      ? `${seen} does not belong in this ${what}`
      : `this ${what} has ${seen} where ${wanted} must be`;
  const isConflict = CONFLICT_MARKER.test(text.slice(at, at + 7));
  if (DISPENSABLE.has(head.type) && !isConflict && !hidesDefinition(statement)) {
    const skipped = soundPartOf(statement, mismatch) ? "the rest" : "it";
    report.warn("bad-statement", at, `${message}; ${skipped} was skipped`, hintAt(text, at) ?? hint);
    return "warning";
  }
  report.error("syntax", at, message, hintAt(text, at) ?? hint);
  return "error";
}

export function reportUnknown(statement: Statement, report: FileReporter): Severity {
  const { text } = report.source;
  const [{ type, start, stop, text: word = "" }] = statement;
  const meant = BINDING_KEYWORDS.find((keyword) => isSlipFor(word, keyword));
  if (type === Lex.UNCLOSED_REMARK) {
    report.error("syntax", start, "this remark is never closed", "end it with */");
  } else if (CONFLICT_MARKER.test(text.slice(start, start + 7))) {
    report.error("syntax", start, "this is the marker of a merge conflict", "finish the merge first");
  } else if (hidesDefinition(statement)) {
    const hint = "a frame begins with 'BO_ ' and a signal with 'SG_ '; to switch the line off, put // before it";
    report.error("syntax", start, "this looks like a frame or signal with a damaged keyword", hint);
  } else if (stop + 1 === text.length && type === Lex.NAME && isStartOfKeyword(word)) {
    reportCutOff(report);
  } else if (meant) {
    report.error("syntax", start, `'${word}' is no keyword`, `did you mean '${meant}'?`);
  } else {
    const message = `unknown statement '${word.slice(0, 40)}' was skipped`;
    const hint = type === Lex.HASH_REMARK ? "a remark begins with //" : undefined;
    if (type !== Lex.SEMICOLON) report.warn("unknown-statement", start, message, hint);
    return "warning";
  }
  return "error";
}

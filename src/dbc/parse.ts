import { CommonToken, PredictionMode, Token } from "antlr4ng";
import { Fault } from "../diagnostics/diagnostic.js";
import type { FileReporter } from "../diagnostics/reporter.js";
import type { Database } from "./database.js";
import { DatabaseBuilder } from "./database-builder.js";
import { DbcLexer as Lex } from "./generated/DbcLexer.js";
import { DbcParser } from "./generated/DbcParser.js";
import { isKeyword, LINE_STATEMENTS, splitStatements, type Statement } from "./statements.js";
import { StatementStream, TextStream } from "./streams.js";
import { formOf, Mismatch, StopAtMismatch } from "./syntax-errors.js";
import { BadValue } from "./values.js";

// Skipping such a line would lose a signal, or give a frame's signals to the frame above.
const LIKE_DEFINITION = /\d \| \d+ @|^\W*BO_? ?\d|^(\S+ )?\d+ \S+ : \d+ [^\s\d;]\S*$/i;
const CONFLICT_MARKER = /^(<{7}|={7}|>{7})/;
const KEYWORD_START = /^(S|SG|B|BO|BA|C|CM|V|VA|VAL)$/;
const CUT_OFF_HINT = "the file seems to be cut off; get a whole copy";

/** Reads every statement, and reports each faulty one. */
export function parseDatabase(report: FileReporter): Database {
  return new DatabaseParser(report).parse();
}

class DatabaseParser {
  readonly #text: string;
  /** Offset just past the last character that is not white space. */
  readonly #contentEnd: number;
  readonly #lexer: Lex;
  readonly #tokens: StatementStream;
  readonly #parser: DbcParser;
  readonly #builder: DatabaseBuilder;

  constructor(private readonly report: FileReporter) {
    this.#text = report.source.text;
    this.#contentEnd = this.#text.trimEnd().length;
    this.#lexer = new Lex(new TextStream(this.#text));
    this.#lexer.options.maxDFAEdge = 0xffff;
    this.#tokens = new StatementStream(this.#lexer, CommonToken.fromType(Token.EOF, ""));
    this.#parser = new DbcParser(this.#tokens);
    this.#parser.errorHandler = new StopAtMismatch();
    this.#parser.interpreter.predictionMode = PredictionMode.SLL;
    this.#builder = new DatabaseBuilder(report);
  }

  parse(): Database {
    if (!/(^|\s|;)(VERSION\s*"|(NS_|BS_|BU_)\s*:|(BO_|SG_|EV_|VAL_TABLE_|CM_|BA_DEF_)\s)/.test(this.#text)) {
      const location = this.report.source.locate(0);
      throw new Fault("not-dbc", "this is not a DBC file: it has no DBC statement", { location });
    }
    for (const statement of splitStatements(this.#lexer, this.#text)) {
      if (!this.#checkStrings(statement)) this.#builder.abandon(statement[0]);
      else if (isKeyword(statement[0])) this.#read(statement);
      else this.#skip(statement);
    }
    return this.#builder.database;
  }

  #checkStrings(statement: Statement): boolean {
    if (this.#lexer.stringFlaws.size === 0) return true;
    for (const { start, stop } of statement) {
      const flaw = this.#lexer.stringFlaws.get(start);
      if (flaw === "unclosed") {
        this.report.error("unclosed-string", start, "this text has no closing quote", 'end it with "');
        return false;
      } else if (flaw === "final-backslash") {
        const message = "this text ends in a backslash; the quote after it was taken to close the text";
        this.report.warn("string-quote", stop - 1, message);
      } else if (flaw) {
        this.report.warn(
          "string-quote",
          start,
          "the quotes inside this comment were taken as text",
          'write them as \\"',
        );
      }
    }
    return true;
  }

  #read(statement: Statement): void {
    const head = statement[0];
    const last = statement.at(-1) ?? head;
    this.#tokens.load(statement);
    this.#parser.reset();
    try {
      this.#builder.add(this.#parser.statement());
    } catch (error) {
      this.#builder.abandon(head);
      if (error instanceof Mismatch) return this.#reportMismatch(statement, error);
      if (error instanceof BadValue) return this.report.error(error.code, error.at, error.message, error.hint);
      throw error;
    }
    if (last.type !== Lex.SEMICOLON && !LINE_STATEMENTS.has(head.type) && head.type !== Lex.OBSOLETE) {
      this.report.warn("missing-semicolon", last.stop + 1, `this ${formOf(head).what} lacks its closing ';'`);
    }
    const stopsShort = head.type === Lex.BO_ ? statement.length <= 5 : KEYWORD_START.test(last.text ?? "");
    const isAloneOnLine = this.#text[last.start - 1] === "\n" || last.line > (statement.at(-2)?.line ?? 0);
    if (last.stop + 1 === this.#text.length && stopsShort && (head.type === Lex.BO_ || isAloneOnLine)) {
      this.report.error("cut-off", last.stop + 1, "the file ends in the middle of a statement", CUT_OFF_HINT);
    }
  }

  #reportMismatch(statement: Statement, { found, wanted }: Mismatch): void {
    const head = statement[0];
    const last = statement.at(-1) ?? head;
    const { what, hint } = formOf(head);
    const hasEnded = found.type === Token.EOF;
    const at = hasEnded ? last.stop + 1 : found.start;
    if (last.stop + 1 >= this.#contentEnd && last.type !== Lex.SEMICOLON && (hasEnded || found === last)) {
      return this.report.error("cut-off", at, `the file ends in the middle of this ${what}`, CUT_OFF_HINT);
    }
    const seen = found.type === Lex.STRING ? "a text in quotes" : `'${found.text?.slice(0, 40)}'`;
    const message = hasEnded
      ? `this ${what} ends early: ${wanted ?? "more"} must follow`
      : wanted === undefined
        ? `${seen} does not belong in this ${what}`
        : `this ${what} has ${seen} where ${wanted} must be`;
    if (head.type === Lex.CM_ && !this.#hidesDefinition(statement)) {
      this.report.warn("bad-comment", at, `${message}; the comment was skipped`, hint);
    } else this.report.error("syntax", at, message, hint);
  }

  #skip(statement: Statement): void {
    const [head] = statement;
    const start = this.#text.slice(head.start, head.start + 7);
    if (head.type === Lex.SEMICOLON) return;
    if (head.type === Lex.UNCLOSED_REMARK) {
      this.report.error("syntax", head.start, "this remark is never closed", "end it with */");
    } else if (CONFLICT_MARKER.test(start)) {
      this.report.error("syntax", head.start, "this is the marker of a merge conflict", "finish the merge first");
    } else if (this.#hidesDefinition(statement)) {
      const hint = "a frame begins with 'BO_ ' and a signal with 'SG_ '; to switch the line off, put // before it";
      this.report.error("syntax", head.start, "this looks like a frame or signal with a damaged keyword", hint);
    } else if (
      head.stop + 1 === this.#text.length &&
      this.#lexer.literalNames.some((name) => name?.startsWith(`'${head.text}`))
    ) {
      this.report.error("cut-off", head.stop + 1, "the file ends in the middle of a statement", CUT_OFF_HINT);
    } else {
      this.report.warn("unknown-statement", head.start, `unknown statement '${head.text?.slice(0, 40)}' was skipped`);
    }
  }

  #hidesDefinition(statement: Statement): boolean {
    const code = statement.map((token) => (token.type === Lex.STRING ? '""' : token.text?.slice(0, 100)));
    return statement[0].text !== "#" && LIKE_DEFINITION.test(code.join(" "));
  }
}

import type { Token } from "antlr4ng";
import { Fault } from "../../diagnostics/diagnostic.js";
import type { FileReporter } from "../../diagnostics/reporter.js";
import { endsInsideWord, reportCutOff } from "./cut-off.js";
import { type DbcFile, emptyFile } from "./dbc-file.js";
import { FileBuilder } from "./file-builder.js";
import { Lex } from "./generated/lexer-table.js";
import { StatementReporter } from "./statement-reporter.js";
import { isKeyword, lacksSemicolon, splitStatements, type Statement } from "./statements.js";
import { formOf, Mismatch } from "./syntax-errors.js";
import { Tokenizer } from "./tokenizer.js";
import { TreeCache } from "./tree-cache.js";
import { reportMismatch, reportUnknown, soundPartOf } from "./unread-statements.js";
import { BadValue } from "./values.js";

const ANY_STATEMENT = /(^|;|\*\/)[^\w\n]{0,99}(VERSION\s*"|(NS_|BS_|BU_)\s*:|(BO_|SG_|EV_|VAL_TABLE_|CM_|BA_DEF_)\s)/m;

/** Reads every statement, and reports each faulty one. */
export function parseFile(report: FileReporter): DbcFile {
  return new FileParser(report).parse();
}

class FileParser {
  private readonly report: StatementReporter;
  readonly #file: DbcFile;
  readonly #text: string;
  readonly #tokenizer: Tokenizer;
  readonly #trees = new TreeCache();
  readonly #builder: FileBuilder;
  #lastDefinitionEnd = 0;
  #omitsSemicolons = false;

  constructor(report: FileReporter) {
    this.#file = emptyFile(report.source);
    this.report = new StatementReporter(report, this.#file);
    this.#text = report.source.text;
    this.#tokenizer = new Tokenizer(this.#text);
    this.#builder = new FileBuilder(this.#file, this.report);
  }

  parse(): DbcFile {
    if (!ANY_STATEMENT.test(this.#text)) {
      const location = this.report.source.locate(0);
      throw new Fault("not-dbc", "this is not a DBC file: it has no DBC statement", { location });
    }
    for (const statement of splitStatements(this.#tokenizer)) {
      this.#count(statement);
      this.report.begin(statement);
      if (!this.#checkStrings(statement)) this.#builder.abandon(statement[0]);
      else if (isKeyword(statement[0])) this.#read(statement);
      else if (reportUnknown(statement, this.report) === "error") this.#builder.abandon(statement[0]);
    }
    return this.#file;
  }

  #count({ 0: head, length }: Statement): void {
    this.report.checkLimit("statementTokens", length, head.start);
    this.report.count("tokens", length, head.start);
    this.report.count("statements", 1, head.start);
    if (head.type === Lex.BO_) this.report.count("frameLines", 1, head.start);
  }

  #checkStrings(statement: Statement): boolean {
    if (this.#tokenizer.stringFlaws.size === 0) return true;
    for (const { start, stop } of statement) {
      const flaw = this.#tokenizer.stringFlaws.get(start);
      if (flaw === "unclosed") {
        this.report.error("unclosed-string", start, "this text has no closing quote", 'end it with "');
        return false;
      } else if (flaw === "final-backslash") {
        const message = "this text ends in a backslash; the quote after it was taken to close the text";
        this.report.warn("string-quote", stop - 1, message);
      } else if (flaw) {
        this.report.warn("string-quote", start, "the quotes inside this text were kept as text", 'write them as \\"');
      }
    }
    return true;
  }

  #read(statement: Statement): void {
    const head = statement[0];
    const last = statement.at(-1) ?? head;
    if (head.type === Lex.BO_ || head.type === Lex.SG_) this.#checkSwitchedOff(head, last);
    if (!this.#add(statement)) return;
    if (last.stop + 1 === this.#text.length) {
      if (endsInsideWord(statement, this.#file, this.#omitsSemicolons)) return reportCutOff(this.report);
    }
    if (lacksSemicolon(statement)) {
      this.#omitsSemicolons = true;
      this.report.warn("missing-semicolon", last.stop + 1, `this ${formOf(head).what} lacks its closing ';'`);
    }
  }

  /** False if the statement had a fault. */
  #add(statement: Statement): boolean {
    try {
      this.#builder.add(this.#trees.treeOf(statement));
      return true;
    } catch (error) {
      if (error instanceof BadValue) this.report.error(error.code, error.at, error.message, error.hint);
      else if (!(error instanceof Mismatch)) throw error;
      else if (reportMismatch(statement, error, this.report) === "warning") {
        const soundPart = soundPartOf(statement, error);
        if (soundPart) this.#add(soundPart);
        return false;
      }
      this.#builder.abandon(statement[0]);
      return false;
    }
  }

  /** Finds attempts to switch lines off that have another effect than their writer meant. */
  #checkSwitchedOff(head: Token, last: Token): void {
    const gap = this.#text.slice(this.#lastDefinitionEnd, head.start);
    this.#lastDefinitionEnd = last.stop + 1;
    const frame = this.#builder.frameWithSignals;
    if (/\n[ \t]*;+[ \t]*$/.test(this.#text.slice(Math.max(0, head.start - 40), head.start))) {
      this.report.error("syntax", head.start, "a ';' does not switch this line off", "put // before it, or remove ';'");
    } else if (head.type === Lex.SG_ && frame && /(\/\/|\/\*|#)\s*BO_\s+\d+\s+\S+\s*:/.test(gap)) {
      const message = `the BO_ line above is a remark, so the signals from here on belong to frame ${frame.name}`;
      this.report.warn("stray-signal", head.start, message, "switch off a frame's signals along with it");
    }
  }
}

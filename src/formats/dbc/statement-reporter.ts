import type { ErrorCode, WarningCode } from "../../diagnostics/codes.js";
import { FileReporter } from "../../diagnostics/reporter.js";
import type { DbcFile, FrameFinding, FrameReference } from "./dbc-file.js";
import { Lex } from "./generated/lexer-table.js";
import { isKeyword, type Statement } from "./statements.js";

/** Those that begin with the id of their frame. */
const BY_ID: ReadonlySet<number> = new Set([
  Lex.BO_,
  Lex.BO_TX_BU_,
  Lex.SIG_VALTYPE_,
  Lex.SG_MUL_VAL_,
  Lex.SIG_GROUP_,
  Lex.VAL_,
]);
const SIGNAL_PLACE = /\d\s*\|\s*-?\d+\s*@/;
/** A statement with such a line may have swallowed another frame, or is part of a merge conflict. */
const BEYOND_THE_FRAME = /\n[^\n:"]*\d\s+[^\s:]+\s*:\s*\d+\s+\w|^(<{7}|={7}|>{7})/m;

/** Files what is found in a statement with the frame that it belongs to, and reports the rest at once. */
export class StatementReporter extends FileReporter {
  #statement: Statement | undefined;
  #frameLine: FrameReference | undefined;

  constructor(
    outer: FileReporter,
    private readonly file: DbcFile,
  ) {
    super(outer.source, outer.reporter);
  }

  begin(statement: Statement): void {
    this.#statement = statement;
    if (statement[0].type === Lex.BO_) this.#frameLine = this.#frameNamedBy(statement);
  }

  /** The frame of the latest BO_ line. */
  get frameLine(): FrameReference | undefined {
    return this.#frameLine;
  }

  override warn(code: WarningCode, at: number, message: string, hint?: string): void {
    const frame = code === "stray-signal" ? undefined : this.#owner();
    if (frame) this.#file({ severity: "warning", code, at, message, hint, frame });
    else super.warn(code, at, message, hint);
  }

  override error(code: ErrorCode, at: number, message: string, hint?: string): void {
    const unread = this.#text();
    const mayHideMore = code === "cut-off" || (code === "unclosed-string" && unread.includes("\n"));
    const frame = mayHideMore || BEYOND_THE_FRAME.test(unread) ? undefined : this.#owner();
    if (frame) this.#file({ severity: "error", code, at, message, hint, frame, unread });
    else super.error(code, at, message, hint);
    this.file.hasGaps ||= !frame;
  }

  #file(finding: FrameFinding): void {
    if (this.reserve(finding.severity, finding.code, finding.at, finding.message)) this.file.findings.push(finding);
  }

  #text(): string {
    const statement = this.#statement;
    return statement ? this.source.text.slice(statement[0].start, (statement.at(-1) ?? statement[0]).stop + 1) : "";
  }

  #owner(): FrameReference | undefined {
    const statement = this.#statement;
    if (!statement) return undefined;
    const [head] = statement;
    if (BY_ID.has(head.type)) return this.#frameNamedBy(statement);
    const isDamagedSignal = !isKeyword(head) && head.type !== Lex.UNCLOSED_REMARK && SIGNAL_PLACE.test(this.#text());
    return head.type === Lex.SG_ || isDamagedSignal ? this.#frameLine : undefined;
  }

  #frameNamedBy(statement: Statement): FrameReference | undefined {
    const { text } = this.source;
    const [head] = statement;
    const words = text.slice(head.stop + 1, (statement[4] ?? statement.at(-1) ?? head).stop + 1);
    const [, first = "", second] = /^\s*(\S*)(?:\s+([^\s:"]+))?/.exec(words) ?? [];
    const number = /^(-?\d+|0x[\da-f]+):?$/i.test(first) ? Number(first.replace(":", "")) : NaN;
    const id = number >= -(2 ** 31) && number < 2 ** 32 ? number >>> 0 : undefined;
    const name = head.type === Lex.BO_ ? second : undefined;
    return id === undefined && name === undefined ? undefined : { id, name };
  }
}

import { Lexer, type Token } from "antlr4ng";
import type { TextStream } from "./streams.js";
import { findStringEnd, type StringEnd, type StringRole } from "./string-end.js";

/** What the actions in DbcLexer.g4 call. */
export abstract class DbcLexerBase extends Lexer {
  /** By the offset of the opening quote. */
  readonly stringFlaws = new Map<number, NonNullable<StringEnd["flaw"]>>();
  /** The role of a string that would come next; whoever reads the tokens keeps it up to date. */
  stringRole: StringRole = "other";
  #previous: Token | undefined;

  override nextToken(): Token {
    return (this.#previous = super.nextToken());
  }

  protected opensLine(): boolean {
    return !this.#previous || this.line > this.#previous.line;
  }

  /** Line ends inside the string are not counted, so a change of line between tokens is a real break. */
  protected readRestOfString(): void {
    const input = this.inputStream as TextStream;
    const open = input.index - 1;
    const { end, flaw } = findStringEnd(input.text, open, this.stringRole);
    if (flaw) this.stringFlaws.set(open, flaw);
    input.seek(end);
  }
}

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
    if (this.mode === Lexer.DEFAULT_MODE) this.#passBlanks();
    return (this.#previous = super.nextToken());
  }

  /** The rule SPACE would do it too, but at the price of a token, and nearly every other one is a blank. */
  #passBlanks(): void {
    const input = this.inputStream as TextStream;
    for (; input.text[input.index] === " " && input.index + 1 < input.size; input.index++) this.interpreter.column++;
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

import { type CharStream, type Interval, Token, type TokenSource, type TokenStream } from "antlr4ng";

/** ANTLR's own streams copy their input and fetch it piece by piece; ours is whole in memory already. */
abstract class Cursor {
  index = 0;
  abstract get size(): number;

  consume(): void {
    this.index++;
  }
  seek(index: number): void {
    this.index = Math.min(index, this.size);
  }
  mark(): number {
    return -1;
  }
  release(): void {}
  getSourceName(): string {
    return "";
  }
}

/** Counts in UTF-16 units, so that a token's offsets are offsets into the string. */
export class TextStream extends Cursor implements CharStream {
  name = "";

  constructor(readonly text: string) {
    super();
  }

  get size(): number {
    return this.text.length;
  }
  reset(): void {
    this.index = 0;
  }
  LA(offset: number): number {
    const at = this.index + (offset > 0 ? offset - 1 : offset);
    return at >= 0 && at < this.text.length ? this.text.charCodeAt(at) : Token.EOF;
  }
  getTextFromRange(start: number, stop: number): string {
    return this.text.slice(start, stop + 1);
  }
  getTextFromInterval(interval: Interval): string {
    return this.getTextFromRange(interval.start, interval.stop);
  }
}

/** The tokens of one statement at a time, followed by the end of input. */
export class StatementStream extends Cursor implements TokenStream {
  #tokens: readonly Token[] = [];

  constructor(
    readonly tokenSource: TokenSource,
    private readonly end: Token,
  ) {
    super();
  }

  load(tokens: readonly Token[]): void {
    this.#tokens = tokens;
    this.index = 0;
  }
  get size(): number {
    return this.#tokens.length;
  }
  get(index: number): Token {
    return this.#tokens[index] ?? this.end;
  }
  LT(offset: number): Token {
    return this.get(this.index + (offset > 0 ? offset - 1 : offset));
  }
  LA(offset: number): number {
    return this.LT(offset).type;
  }

  // ANTLR needs the rest only for its own error messages, which are never shown.
  getText = (): string => "";
  getTextFromInterval = this.getText;
  getTextFromContext = this.getText;
  getTextFromRange = this.getText;
  setLine(): void {}
  setColumn(): void {}
}

// ANTLR's own lexer. It knows no topics and no characters beyond 16 bits, which the measured files lack.
import { CharStream, Token } from "antlr4ng";
import { DbcLexer } from "./generated/DbcLexer.js";
import { findStringEnd } from "./string-end.js";

export const END = { type: Token.EOF, text: "", start: 0, stop: -1, line: 0, column: 0 };

export class Tokenizer {
  stringFlaws = new Map();

  constructor(text) {
    this.text = text;
    this.lexer = new DbcLexer(CharStream.fromString(text));
  }

  next(role) {
    const token = this.lexer.nextToken();
    if (token.type !== DbcLexer.STRING) return token.type === Token.EOF ? END : token;
    const { end, flaw } = findStringEnd(this.text, token.start, role);
    if (flaw) this.stringFlaws.set(token.start, flaw);
    this.lexer.inputStream.seek(end);
    return Object.assign(token, { stop: end - 1, text: this.text.slice(token.start, end) });
  }
}

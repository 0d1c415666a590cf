import { Token } from "antlr4ng";
import {
  ACCEPTED_TYPES,
  Lex,
  NEXT_STATES,
  RANGE_STARTS,
  SKIPPED_TYPES,
  START_STATES,
} from "./generated/lexer-table.js";
import { findStringEnd, type StringEnd, type StringRole } from "./string-end.js";

const RANGE_COUNT = RANGE_STARTS.length;
const RANGE_OF_CHAR = new Uint8Array(0x10000);
RANGE_STARTS.forEach((start, range) => RANGE_OF_CHAR.fill(range, start, RANGE_STARTS[range + 1]));
const IS_SKIPPED = Array.from({ length: Math.max(...SKIPPED_TYPES) + 1 }, (_, type) => SKIPPED_TYPES.includes(type));

/** Offsets count UTF-16 units. The parser asks for nothing else that ANTLR's tokens have. */
const tokenOf = (type: number, text: string, start: number, line: number, column: number): Token =>
  ({ type, text, start, stop: start + text.length - 1, line, column }) as Token;

export const END = tokenOf(Token.EOF, "", 0, 0, 0);

/** Walks the automaton that the build makes of DbcLexer.g4, and reads strings and topics as that file says. */
export class Tokenizer {
  /** By the offset of the opening quote. */
  readonly stringFlaws = new Map<number, NonNullable<StringEnd["flaw"]>>();
  #index = 0;
  #startState = START_STATES.DEFAULT_MODE;
  #line = 1;
  #lineStart = 0;
  #lineEnd: number;
  #previousLine = 0;

  constructor(readonly text: string) {
    this.#lineEnd = this.#lineEndFrom(0);
  }

  /** `role` is that of a string, should one come next. */
  next(role: StringRole): Token {
    while (this.#index < this.text.length) {
      const start = this.#index;
      const type = this.#longestMatch();
      if (type === Lex.TOPIC_END) this.#startState = START_STATES.DEFAULT_MODE;
      if (IS_SKIPPED[type]) continue;
      for (; this.#lineEnd < start; this.#line++)
        this.#lineEnd = this.#lineEndFrom((this.#lineStart = this.#lineEnd + 1));
      if (type === Lex.STRING) this.#readRestOfString(start, role);
      if (type === Lex.TP_ && this.#line > this.#previousLine) this.#startState = START_STATES.TOPIC;
      this.#previousLine = this.#line;
      return tokenOf(type, this.text.slice(start, this.#index), start, this.#line, start - this.#lineStart);
    }
    return END;
  }

  #longestMatch(): number {
    const { text } = this;
    let type = 0;
    let end = this.#index;
    for (let at = end, state = this.#startState; at < text.length;) {
      state = NEXT_STATES.charCodeAt(state * RANGE_COUNT + (RANGE_OF_CHAR[text.charCodeAt(at++)] as number));
      if (state === 0) break;
      const accepted = ACCEPTED_TYPES[state] as number;
      if (accepted === 0) continue;
      type = accepted;
      end = at;
    }
    this.#index = end;
    return type;
  }

  /** Line ends inside the string are not counted, so a change of line between tokens is a real break. */
  #readRestOfString(open: number, role: StringRole): void {
    const { end, flaw } = findStringEnd(this.text, open, role);
    if (flaw) this.stringFlaws.set(open, flaw);
    this.#index = end;
    if (this.#lineEnd < end) this.#lineEnd = this.#lineEndFrom(end);
  }

  #lineEndFrom(start: number): number {
    const end = this.text.indexOf("\n", start);
    return end < 0 ? this.text.length : end;
  }
}

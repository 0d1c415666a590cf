import type { ParserRuleContext, Token, TokenStream } from "antlr4ng";
import { DbcParser } from "./generated/DbcParser.js";
import { StopAtMismatch } from "./syntax-errors.js";
import { END } from "./tokenizer.js";

/** One statement's tokens, then the end of input. With one token of look-ahead, the parser needs no more of a stream. */
class StatementTokens implements Pick<TokenStream, "LT" | "LA" | "consume"> {
  #tokens: readonly Token[] = [];
  #index = 0;

  begin(tokens: readonly Token[]): void {
    this.#tokens = tokens;
    this.#index = 0;
  }
  consume(): void {
    this.#index++;
  }
  LT(ahead: number): Token {
    return this.#tokens[this.#index + (ahead > 0 ? ahead - 1 : ahead)] ?? END;
  }
  LA(ahead: number): number {
    return this.LT(ahead).type;
  }
}

/** The generated parser, fed one statement at a time. */
export class StatementParser {
  readonly #input = new StatementTokens();
  readonly #parser = new DbcParser(this.#input as unknown as TokenStream);

  constructor() {
    this.#parser.errorHandler = new StopAtMismatch();
  }

  /** The alternative of the rule `statement` that the tokens are. Throws a `Mismatch`. */
  parse(tokens: readonly Token[]): ParserRuleContext | undefined {
    this.#input.begin(tokens);
    return this.#parser.statement().children[0] as ParserRuleContext | undefined;
  }
}

import type { ParserRuleContext, Token, TokenStream } from "antlr4ng";
import { DbcParser } from "./generated/DbcParser.js";
import { StopAtMismatch } from "./syntax-errors.js";
import { END } from "./tokenizer.js";

/** One statement's tokens, then the end of input. With one token of look-ahead, the parser needs no more of a stream. */
class StatementTokens implements Pick<TokenStream, "LT" | "LA"> {
  current = END;
  #tokens: readonly Token[] = [];
  #index = 0;

  begin(tokens: readonly Token[]): void {
    this.#tokens = tokens;
    this.#index = 0;
    this.current = tokens[0] ?? END;
  }
  take(): Token {
    const token = this.current;
    this.current = ++this.#index < this.#tokens.length ? (this.#tokens[this.#index] as Token) : END;
    return token;
  }
  LT(): Token {
    return this.current;
  }
  LA(): number {
    return this.current.type;
  }
}

/** The generated parser, fed one statement at a time. */
export class StatementParser extends DbcParser {
  readonly #input: StatementTokens;
  readonly #outerContexts: (ParserRuleContext | null)[] = [];
  #alternative: ParserRuleContext | undefined;

  constructor(input = new StatementTokens()) {
    super(input as unknown as TokenStream);
    this.#input = input;
    this.errorHandler = new StopAtMismatch();
  }

  /** The alternative of the rule `statement` that the tokens are. Throws a `Mismatch`. */
  parse(tokens: readonly Token[]): ParserRuleContext | undefined {
    this.#input.begin(tokens);
    this.statement();
    return this.#alternative;
  }

  // ANTLR's own steps also link every rule and token into a tree. Labels keep all that is read later.

  override enterRule(context: ParserRuleContext, state: number): void {
    this.state = state;
    context.start = this.#input.current;
    if (this.#outerContexts.push(this.context) === 2) this.#alternative = context;
    this.context = context;
  }

  override enterOuterAlt(): void {}

  override exitRule(): void {
    this.context = this.#outerContexts.pop() ?? null;
  }

  override match(type: number): Token {
    return this.#input.current.type === type ? this.#input.take() : this.errorHandler.recoverInline(this);
  }

  override consume(): Token {
    return this.#input.take();
  }
}

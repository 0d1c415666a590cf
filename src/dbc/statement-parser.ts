import type { ParserRuleContext, Token, TokenStream } from "antlr4ng";
import { DbcParser, type StatementContext } from "./generated/DbcParser.js";
import { StopAtMismatch } from "./syntax-errors.js";
import { END } from "./tokenizer.js";

/** One statement's tokens, then the end of input. With one token of look-ahead, the parser needs no more of a stream. */
class StatementTokens implements Pick<TokenStream, "LT" | "LA"> {
  current = END;
  previous = END;
  #tokens: readonly Token[] = [];
  #index = 0;

  begin(tokens: readonly Token[]): void {
    this.#tokens = tokens;
    this.#index = 0;
    this.current = tokens[0] ?? END;
  }
  take(): Token {
    const token = (this.previous = this.current);
    this.current = ++this.#index < this.#tokens.length ? (this.#tokens[this.#index] as Token) : END;
    return token;
  }
  LT(offset: number): Token {
    return offset > 0 ? this.current : this.previous;
  }
  LA(): number {
    return this.current.type;
  }
}

/** The generated parser, fed one statement at a time. */
export class StatementParser extends DbcParser {
  readonly #input: StatementTokens;

  constructor(input = new StatementTokens()) {
    super(input as unknown as TokenStream);
    this.#input = input;
    this.errorHandler = new StopAtMismatch();
  }

  /** Throws a `Mismatch`. */
  parse(tokens: readonly Token[]): StatementContext {
    this.#input.begin(tokens);
    return this.statement();
  }

  /** ANTLR's own also serve listeners and labelled alternatives, which this grammar does without. */
  override enterRule(context: ParserRuleContext, state: number): void {
    this.state = state;
    context.start = this.#input.current;
    this.context?.children.push(context);
    this.context = context;
  }

  override enterOuterAlt(): void {}

  override exitRule(): void {
    const context = this.context as ParserRuleContext;
    context.stop = this.#input.previous;
    this.state = context.invokingState;
    this.context = context.parent;
  }

  override match(type: number): Token {
    return this.#input.current.type === type ? this.#input.take() : this.errorHandler.recoverInline(this);
  }

  /** Tokens get no node in the tree: the grammar labels those that are read later. */
  override consume(): Token {
    return this.#input.take();
  }
}

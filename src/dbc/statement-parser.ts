import { type ParserRuleContext, Token, type TokenStream } from "antlr4ng";
import { DbcParser, type StatementContext } from "./generated/DbcParser.js";
import { StopAtMismatch } from "./syntax-errors.js";
import { END } from "./tokenizer.js";

/** One statement's tokens, then the end of input. With one token of look-ahead, the parser needs no more of a stream. */
class StatementTokens implements Pick<TokenStream, "LT" | "LA"> {
  tokens: readonly Token[] = [];
  index = 0;

  LT(offset: number): Token {
    const at = this.index + (offset > 0 ? offset - 1 : offset);
    return at >= 0 && at < this.tokens.length ? (this.tokens[at] as Token) : END;
  }
  LA(offset: number): number {
    return this.LT(offset).type;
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
    this.#input.tokens = tokens;
    this.#input.index = 0;
    return this.statement();
  }

  /** ANTLR's own also serve listeners and labelled alternatives, which this grammar does without. */
  override enterRule(context: ParserRuleContext, state: number): void {
    this.state = state;
    context.start = this.#input.LT(1);
    this.context?.children.push(context);
    this.context = context;
  }

  override enterOuterAlt(): void {}

  override exitRule(): void {
    const context = this.context as ParserRuleContext;
    context.stop = this.#input.LT(-1);
    this.state = context.invokingState;
    this.context = context.parent;
  }

  override match(type: number): Token {
    return this.#input.LA(1) === type ? this.consume() : this.errorHandler.recoverInline(this);
  }

  /** Tokens get no node in the tree: the grammar labels those that are read later. */
  override consume(): Token {
    const token = this.#input.LT(1);
    if (token.type !== Token.EOF) this.#input.index++;
    return token;
  }
}

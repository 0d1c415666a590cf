import type { ParserRuleContext, Token } from "antlr4ng";
import { StatementParser } from "./statement-parser.js";

/** The statements that begin with the same types of tokens. */
interface Shape {
  /** By the type of the next token. */
  readonly longer: Map<number, Shape>;
  /** For those that end here: the first one's tree, and the tokens that it points to. */
  parsed: { readonly tree: ParserRuleContext | undefined; readonly leaves: readonly Token[] } | undefined;
}

/** Bounds the memory for a file in which no two statements are alike. */
const MAX_SHAPES = 20_000;

const newShape = (): Shape => ({ longer: new Map(), parsed: undefined });

/**
 * The types of its tokens alone decide a statement's tree, and thousands of statements have the same ones.
 * So each sequence of types is parsed once, and later statements only lend their words to that tree.
 */
export class TreeCache {
  readonly #parser = new StatementParser();
  readonly #root = newShape();
  #shapeCount = 0;

  /** Holds until the next call, which may also overwrite `tokens`. Throws a `Mismatch`. */
  treeOf(tokens: readonly Token[]): ParserRuleContext | undefined {
    const shape = this.#shapeOf(tokens);
    if (!shape) return this.#parser.parse(tokens);
    const { tree, leaves } = (shape.parsed ??= { tree: this.#parser.parse(tokens), leaves: tokens });
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index] as Token;
      const leaf = leaves[index] as Token;
      leaf.text = token.text;
      leaf.start = token.start;
      leaf.stop = token.stop;
      leaf.line = token.line;
      leaf.column = token.column;
    }
    return tree;
  }

  #shapeOf(tokens: readonly Token[]): Shape | undefined {
    let shape = this.#root;
    for (let index = 0; index < tokens.length; index++) {
      const { type } = tokens[index] as Token;
      let longer = shape.longer.get(type);
      if (!longer) {
        if (this.#shapeCount++ >= MAX_SHAPES) return undefined;
        shape.longer.set(type, (longer = newShape()));
      }
      shape = longer;
    }
    return shape;
  }
}

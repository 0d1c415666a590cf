/** How tightly a piece of code holds together, read from its text. */
export interface Binding {
  /** Lower is tighter: `WHOLE`, `PREFIXED`, then the rows of the language's `precedence`, then `LOOSEST`. */
  readonly rank: number;
  /** The symbol of that rank, if the code has only one. */
  readonly symbol?: string | undefined;
}

/** A name, a call or anything in brackets. */
export const WHOLE: Binding = { rank: 0 };
/** Such as `-1`, `!x` or `(int)x`. */
export const PREFIXED: Binding = { rank: 1 };
const LOOSEST: Binding = { rank: Infinity };
const FIRST_ROW = 2;

const STRINGS = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g;
const IS_WHOLE = /^(?:\de[+-]|[\w.:$@#]|\?(?=\.|$)|->|<[\w:]*>|[([{"])+$/;
const PREFIX = /^(?:[-+!~*&]|\((?=[^.[]))+(?=.)/;

/** The text with each string and each pair of brackets shrunk to its first character. */
function outlineOf(text: string): string {
  let [outline, depth] = ["", 0];
  for (const char of text.replace(STRINGS, '"')) {
    if (depth === 0) outline += char;
    if ("([{".includes(char)) depth++;
    else if (depth > 0 && ")]}".includes(char)) depth--;
  }
  return outline.replace(/<[\w:]+(?:, [\w:]+)+>/g, "<>").trim();
}

function bindingOfWord(word: string): Binding {
  const rest = word.replace(PREFIX, "");
  return !IS_WHOLE.test(rest) ? LOOSEST : rest === word ? WHOLE : PREFIXED;
}

/** The rows of a language's `precedence`. What they do not list always gets brackets, which is never wrong. */
export class Precedence {
  readonly #ranks: ReadonlyMap<string, number>;

  constructor(rows: readonly string[]) {
    this.#ranks = new Map(rows.flatMap((row, index) => row.split(/\s+/).map((symbol) => [symbol, FIRST_ROW + index])));
  }

  /** What an operand beside the symbol must be tighter than. */
  rankBeside(symbol: string): number {
    return this.#ranks.get(symbol) ?? FIRST_ROW;
  }

  /** Binary symbols are told by the blanks around them. */
  bindingOf(text: string): Binding {
    if (IS_WHOLE.test(text)) return WHOLE;
    const words = outlineOf(text).split(/\s+/);
    if (words.length === 1) return bindingOfWord(words.join());
    const symbols = words.filter((_, index) => index % 2 === 1);
    const isChain =
      words.length % 2 === 1 && words.every((word, at) => at % 2 === 1 || bindingOfWord(word) !== LOOSEST);
    if (!isChain) return LOOSEST;
    const rank = Math.max(...symbols.map((symbol) => this.#ranks.get(symbol) ?? Infinity));
    const loosest = new Set(symbols.filter((symbol) => (this.#ranks.get(symbol) ?? Infinity) === rank));
    return { rank, symbol: loosest.size === 1 ? [...loosest].join() : undefined };
  }
}

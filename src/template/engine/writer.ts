/** Made one piece this often, since a text of a million pieces keeps the garbage collector busy. */
const CHUNK_LENGTH = 32_000;

/** What a template has between two tags. */
export class Literal {
  readonly beginsWithText: boolean;
  readonly endsLine: boolean;
  #indent = "";
  #indented: string;

  constructor(readonly text: string) {
    this.beginsWithText = !text.startsWith("\n");
    this.endsLine = text.endsWith("\n");
    this.#indented = text;
  }

  /** With `indent` before each later line that is not empty. */
  indented(indent: string): string {
    if (indent !== this.#indent) this.#indented = indentLaterLines(this.text, (this.#indent = indent));
    return this.#indented;
  }
}

const indentLaterLines = (text: string, indent: string): string =>
  indent !== "" && text.includes("\n") ? text.replace(/\n(?=[^\n])/g, `\n${indent}`) : text;

/** Collects output. A partial's indentation goes before the lines of templates, and not into values. */
export class Writer {
  indent = "";
  #chunks = "";
  #chunk = "";
  #isAtLineStart = true;

  get text(): string {
    return this.#chunks + this.#chunk;
  }

  literal(literal: Literal): void {
    if (this.#isAtLineStart && literal.beginsWithText) this.#chunk += this.indent;
    this.#chunk += literal.indented(this.indent);
    this.#isAtLineStart = literal.endsLine;
    if (this.#chunk.length < CHUNK_LENGTH) return;
    // To be measured, a text has to be in one piece.
    Buffer.byteLength(this.#chunk);
    this.#chunks += this.#chunk;
    this.#chunk = "";
  }

  value(text: string): void {
    if (text === "") return;
    this.#chunk += this.#isAtLineStart ? this.indent + text : text;
    this.#isAtLineStart = false;
  }

  /** A value whose later lines are indented as the template's line is. */
  block(text: string, lineIndent: string): void {
    this.value(indentLaterLines(text, this.indent + lineIndent));
  }
}

import { AutoIndentWriter, Writer } from "./package.js";

/** Short pieces are joined now and then, so that a large output is not held as millions of them. */
const CHUNK_PIECES = 4096;

class Text extends Writer {
  readonly #chunks: string[] = [];
  #pieces: string[] = [];

  override write(piece: unknown): void {
    if (this.#pieces.push(piece as string) < CHUNK_PIECES) return;
    this.#chunks.push(this.#pieces.join(""));
    this.#pieces = [];
  }

  override toString(): string {
    return this.#chunks.join("") + this.#pieces.join("");
  }
}

/** The package's writer copies every character on its own, twice. This one does so only around line ends. */
export class TextWriter extends AutoIndentWriter {
  constructor() {
    super(new Text());
  }

  override write(text: string, wrap?: string): number {
    if (wrap !== undefined) return this.writeWrap(wrap) + this.write(text);
    if (text === "" || text.includes("\n") || text.includes("\r")) return super.write(text);
    const indentation = this.atStartOfLine ? this.indent() : 0;
    this.atStartOfLine = false;
    this.out.write(text);
    this.charPosition += text.length;
    this.charIndex += text.length;
    return indentation + text.length;
  }

  override toString(): string {
    return String(this.out);
  }
}

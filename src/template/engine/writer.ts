/** Joined this often, since a text made of a million pieces keeps the garbage collector busy. */
const PIECES_PER_CHUNK = 2048;

/** Collects output. A partial's indentation goes before the lines of templates, and not into values. */
export class Writer {
  indent = "";
  #chunks = "";
  #pieces: string[] = [];
  #isAtLineStart = true;

  get text(): string {
    return this.#chunks + this.#pieces.join("");
  }

  /** `lines` is template text, split at its line ends. */
  template(text: string, lines: readonly string[]): void {
    if (this.indent === "" || lines.length === 1) {
      this.#add(this.#isAtLineStart ? this.indent + text : text);
    } else {
      for (let index = 0; index < lines.length; index++) {
        const line = lines[index] ?? "";
        if (index > 0) this.#add("\n");
        if (line !== "") this.#add(index > 0 || this.#isAtLineStart ? this.indent + line : line);
      }
    }
    this.#isAtLineStart = lines[lines.length - 1] === "";
  }

  value(text: string): void {
    if (text === "") return;
    this.#add(this.#isAtLineStart ? this.indent + text : text);
    this.#isAtLineStart = false;
  }

  /** A value whose later lines are indented as the template's line is. */
  block(text: string, lineIndent: string): void {
    this.value(text.includes("\n") ? text.replace(/\n(?=.)/g, `\n${this.indent}${lineIndent}`) : text);
  }

  #add(piece: string): void {
    if (this.#pieces.push(piece) < PIECES_PER_CHUNK) return;
    this.#chunks = this.text;
    this.#pieces = [];
  }
}

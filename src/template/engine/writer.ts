/** Collects output. A partial's indentation goes before the lines of templates, and not into values. */
export class Writer {
  text = "";
  indent = "";
  #isAtLineStart = true;

  /** `lines` is template text, split at its line ends. */
  template(text: string, lines: readonly string[]): void {
    if (this.indent === "" || lines.length === 1) {
      if (this.#isAtLineStart && this.indent !== "") this.text += this.indent;
      this.text += text;
    } else {
      for (let index = 0; index < lines.length; index++) {
        const line = lines[index] ?? "";
        if (index > 0) this.text += "\n";
        if (line !== "") this.text += index > 0 || this.#isAtLineStart ? this.indent + line : line;
      }
    }
    this.#isAtLineStart = lines[lines.length - 1] === "";
  }

  value(text: string): void {
    if (text === "") return;
    this.text += this.#isAtLineStart ? this.indent + text : text;
    this.#isAtLineStart = false;
  }

  /** A value whose later lines are indented as the template's line is. */
  block(text: string, lineIndent: string): void {
    this.value(text.includes("\n") ? text.replace(/\n(?=.)/g, `\n${this.indent}${lineIndent}`) : text);
  }
}

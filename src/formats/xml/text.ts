import { type Location, Source } from "../../diagnostics/source.js";

interface Piece {
  readonly source: Source;
  readonly offset: number;
  /** Those before it. */
  readonly lines: number;
  readonly columns: number;
}

/** A text that comes in pieces, since it may be longer than a string can be. */
export class PiecedText {
  readonly #pieces: Piece[] = [];
  #next = { offset: 0, lines: 0, columns: 0 };

  constructor(readonly file: string) {}

  get length(): number {
    return this.#next.offset;
  }

  append(text: string): void {
    let { lines } = this.#next;
    const { offset, columns } = this.#next;
    this.#pieces.push({ source: new Source(this.file, text), offset, lines, columns });
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) lines++;
    const lastLine = text.lastIndexOf("\n") + 1;
    this.#next = { offset: offset + text.length, lines, columns: (lastLine > 0 ? -lastLine : columns) + text.length };
  }

  locate(offset: number): Location {
    const piece = this.#pieces.findLast((candidate) => candidate.offset <= offset);
    if (!piece) return new Source(this.file, "").locate(0);
    const { line, column, lineText } = piece.source.locate(offset - piece.offset);
    // Of a line that began in an earlier piece, no text is shown.
    const before = line === 1 ? piece.columns : 0;
    return { file: this.file, line: line + piece.lines, column: column + before, lineText: before ? "" : lineText };
  }
}

/** A place in a file, with the text of its line for the caret display. Lines and columns count from 1. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly lineText: string;
}

/** A place that knows its file. Its line and column cost nothing until it is reported. */
export interface Place {
  readonly file: { locate(offset: number): Location };
  readonly offset: number;
}

export const locate = ({ file, offset }: Place): Location => file.locate(offset);

/** A text with LF line ends. */
export class Source {
  #lineStarts: number[] | undefined;

  constructor(
    readonly file: string,
    readonly text: string,
  ) {}

  /** For text that an editor may have saved with a byte order mark or other line ends. */
  static normalised(file: string, text: string): Source {
    return new Source(file, text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n"));
  }

  place(offset: number): Place {
    return { file: this, offset };
  }

  locate(offset: number): Location {
    const starts = (this.#lineStarts ??= findLineStarts(this.text));
    let low = 0;
    for (let high = starts.length; high - low > 1;) {
      const middle = (low + high) >>> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    const start = starts[low] ?? 0;
    const end = (starts[low + 1] ?? this.text.length + 1) - 1;
    return { file: this.file, line: low + 1, column: offset - start + 1, lineText: this.text.slice(start, end) };
  }
}

function findLineStarts(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return starts;
}

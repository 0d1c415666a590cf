import { Fault } from "../diagnostics/diagnostic.js";
import { errorCode, reasonOf } from "../diagnostics/system-error.js";
import { readPieces, sizeOf } from "../files/disk.js";
import type { Input } from "./reader.js";

const PIECE_BYTES = 2 ** 16;

/** An input whose start can be looked at before it is read, even if it is a pipe. */
export class OpenInput {
  readonly file: string;
  readonly encoding: string | undefined;
  readonly start: Buffer;
  readonly #size: number;
  readonly #rest: Generator<Buffer>;

  constructor({ file, content, encoding }: Input) {
    // The mark says that a text is decoded already, whatever its XML declares.
    const marked = typeof content === "string" ? content.replace(/^(?=\s*<\?xml)/, "\uFEFF") : content;
    const bytes = marked === undefined ? undefined : Buffer.from(marked);
    this.file = file;
    this.encoding = typeof content === "string" ? undefined : encoding;
    this.#size = bytes?.length ?? sizeOf(file);
    this.#rest = bytes ? piecesOf(bytes) : piecesOfFile(file);
    const first: Buffer[] = [];
    for (let size = 0, next; size < PIECE_BYTES && !(next = this.#rest.next()).done; size += next.value.length) {
      first.push(next.value);
    }
    this.start = Buffer.concat(first);
  }

  /** All of it, once. `what` names its format, whose limit this is. */
  *pieces(mebibytes: number, what: string): Generator<Buffer> {
    let total = this.start.length;
    const checkSize = (size: number): void => {
      if (size <= mebibytes * 2 ** 20) return;
      throw new Fault("too-large", `${this.file} is over the limit of ${mebibytes} MiB for ${what}`);
    };
    checkSize(this.#size);
    yield this.start;
    for (const piece of this.#rest) {
      checkSize((total += piece.length));
      yield piece;
    }
  }

  whole(what: string): Buffer {
    return Buffer.concat([...this.pieces(64, what)]);
  }

  close(): void {
    this.#rest.return(undefined);
  }
}

function* piecesOf(bytes: Buffer): Generator<Buffer> {
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) yield bytes.subarray(at, at + PIECE_BYTES);
}

function* piecesOfFile(file: string): Generator<Buffer> {
  try {
    yield* readPieces(file);
  } catch (error) {
    const hint = errorCode(error) === "EISDIR" ? "name a .dbc file inside it" : undefined;
    throw new Fault("cannot-read", `cannot read ${file}: ${reasonOf(error)}`, { hint, setting: `file=${file}` });
  }
}

import { Fault } from "../diagnostics/diagnostic.js";
import { reasonOf } from "../diagnostics/system-error.js";
import { readPieces } from "./disk.js";

const LONGEST_LINE = 1_000_000;

/** Of a file of any size, in UTF-8 or marked UTF-16, whatever its line ends. The last one lacks its end, and may be empty. */
export function* readLines(file: string): Generator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let rest = "";
  try {
    for (const piece of readPieces(file)) {
      decoder ??= new TextDecoder(piece[0] === 0xff ? "utf-16le" : piece[0] === 0xfe ? "utf-16be" : "utf-8");
      const text = rest + decoder.decode(piece, { stream: true });
      if (text.includes("\0") || rest.length > LONGEST_LINE) throw new Error("it is not text");
      // A return at the very end may be half a line end.
      const lines = text.split(/\r*\n|\r(?!$)/);
      rest = lines.pop() ?? "";
      yield* lines;
    }
  } catch (error) {
    throw new Fault("cannot-read", `cannot read ${file}: ${reasonOf(error)}`);
  }
  yield* rest.split("\r");
}

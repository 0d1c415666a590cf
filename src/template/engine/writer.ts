import { tooLarge } from "../../diagnostics/limits.js";

/** Encoded this often, since a text of a million pieces keeps the garbage collector busy. */
const CHUNK_LENGTH = 32_000;

/** What a template has between two tags. */
export class Literal {
  readonly beginsWithText: boolean;
  readonly endsLine: boolean;
  private latestIndent = "";
  private latestText: string;

  constructor(readonly text: string) {
    this.beginsWithText = !text.startsWith("\n");
    this.endsLine = text.endsWith("\n");
    this.latestText = text;
  }

  /** With `indent` before each later line that is not empty. */
  indented(indent: string): string {
    if (indent !== this.latestIndent) this.latestText = indentLaterLines(this.text, (this.latestIndent = indent));
    return this.latestText;
  }
}

const indentLaterLines = (text: string, indent: string): string =>
  indent !== "" && text.includes("\n") ? text.replace(/\n(?=[^\n])/g, `\n${indent}`) : text;

/** Collects output. A partial's indentation goes before the lines of templates, and not into values. */
export class Writer {
  indent = "";
  private readonly finished: Buffer[] = [];
  private finishedLength = 0;
  private chunk = "";
  private isAtLineStart = true;

  /** Throws a `Fault` once it holds more bytes than `room`. */
  constructor(private readonly room: number) {}

  /** In bytes. */
  get size(): number {
    return this.finishedLength + Buffer.byteLength(this.chunk);
  }

  /** The UTF-8 of all that was written. */
  get chunks(): Buffer[] {
    return [...this.finished, Buffer.from(this.chunk)];
  }

  get text(): string {
    return this.finishedLength === 0 ? this.chunk : this.finished.join("") + this.chunk;
  }

  literal(literal: Literal): void {
    const { indent } = this;
    if (indent === "") this.chunk += literal.text;
    else this.chunk += (this.isAtLineStart && literal.beginsWithText ? indent : "") + literal.indented(indent);
    this.isAtLineStart = literal.endsLine;
    if (this.chunk.length >= CHUNK_LENGTH) this.finishChunk();
  }

  value(text: string): void {
    if (text === "") return;
    this.chunk += this.isAtLineStart ? this.indent + text : text;
    this.isAtLineStart = false;
    if (this.chunk.length >= CHUNK_LENGTH) this.finishChunk();
  }

  /** A value whose later lines are indented as the template's line is. */
  block(text: string, lineIndent: string): void {
    this.value(indentLaterLines(text, this.indent + lineIndent));
  }

  private finishChunk(): void {
    if (this.finishedLength + this.chunk.length > this.room) throw tooLarge("output");
    const bytes = Buffer.from(this.chunk);
    this.finishedLength += bytes.length;
    this.finished.push(bytes);
    this.chunk = "";
  }
}

import type { ErrorCode } from "../../diagnostics/codes.js";

/** A fault in a template. The renderer adds the file, the chain of partials and the object at hand. */
export class Problem extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly hint?: string,
    /** Offset in the template; by default the tag's. */
    public at?: number,
  ) {
    super(message);
  }
}

/** Syntax that only Handlebars understands. It is reported even where it would not run. */
export class Habit extends Problem {
  constructor(message: string, hint: string, at: number) {
    super("template-syntax", message, hint, at);
  }
}

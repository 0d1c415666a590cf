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

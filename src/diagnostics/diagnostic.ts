import type { ErrorCode, WarningCode } from "./codes.js";
import type { Location } from "./source.js";

export interface Details {
  readonly location?: Location | undefined;
  /** What led here, such as the chain of partials. */
  readonly notes?: readonly string[] | undefined;
  /** The way out. */
  readonly hint?: string | undefined;
  /** @internal The job's setting at fault, as `key=value`; a project file knows where that stands. */
  readonly setting?: string | undefined;
}

export interface Diagnostic extends Details {
  readonly severity: "error" | "warning";
  readonly code: ErrorCode | WarningCode;
  readonly message: string;
}

/** An error in the user's input that ends the step at hand. `Reporter.attempt` turns it into a diagnostic. */
export class Fault extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details: Details = {},
  ) {
    super(message);
  }

  get diagnostic(): Diagnostic {
    return { severity: "error", code: this.code, message: this.message, ...this.details };
  }
}

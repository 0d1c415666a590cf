import type { ErrorCode, WarningCode } from "./codes.js";
import { type Details, type Diagnostic, Fault } from "./diagnostic.js";
import type { Source } from "./source.js";

export interface WarningPolicy {
  /** Every warning counts as an error. */
  readonly strict?: boolean | undefined;
  /** Codes of warnings to drop. */
  readonly allow?: readonly string[] | undefined;
}

/** Collects the diagnostics of one run, each once. */
export class Reporter {
  readonly diagnostics: Diagnostic[] = [];
  errorCount = 0;
  readonly #seen = new Set<string>();

  constructor(private readonly policy: WarningPolicy = {}) {}

  error(code: ErrorCode, message: string, details: Details = {}): void {
    this.#add({ severity: "error", code, message, ...details });
  }

  warn(code: WarningCode, message: string, details: Details = {}): void {
    if (this.policy.allow?.includes(code)) return;
    this.#add({ severity: this.policy.strict ? "error" : "warning", code, message, ...details });
  }

  /** Runs a step that may throw a `Fault`, so that the steps that do not depend on it still report theirs. */
  async attempt<T>(step: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await step();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.#add(error.diagnostic);
      return undefined;
    }
  }

  #add(diagnostic: Diagnostic): void {
    if (diagnostic.severity === "error") this.errorCount++;
    const { location: place, message } = diagnostic;
    const key = place ? `${place.file}:${place.line}:${place.column}:${message}` : message;
    if (this.#seen.has(key)) return;
    this.#seen.add(key);
    this.diagnostics.push(diagnostic);
  }
}

/** Reports by offset into one file. */
export class FileReporter {
  constructor(
    readonly source: Source,
    readonly reporter: Reporter,
  ) {}

  error(code: ErrorCode, at: number, message: string, hint?: string): void {
    this.reporter.error(code, message, { location: this.source.locate(at), hint });
  }

  warn(code: WarningCode, at: number, message: string, hint?: string): void {
    this.reporter.warn(code, message, { location: this.source.locate(at), hint });
  }

  lineOf(at: number): number {
    return this.source.locate(at).line;
  }
}

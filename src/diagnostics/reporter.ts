import type { ErrorCode, WarningCode } from "./codes.js";
import { type Details, type Diagnostic, Fault } from "./diagnostic.js";
import { type LimitName, LIMITS, Tally, tooLarge } from "./limits.js";
import { locate, type Location, type Place, type Source } from "./source.js";

export interface WarningPolicy {
  /** Every warning counts as an error. */
  readonly strict?: boolean | undefined;
  /** Codes of warnings to drop. */
  readonly allow?: readonly string[] | undefined;
}

const keyOf = (message: string, place: Location | undefined): string =>
  place ? `${place.file}:${place.line}:${place.column}:${message}` : message;

/** Collects the diagnostics of one run, each once. */
export class Reporter {
  readonly diagnostics: Diagnostic[] = [];
  errorCount = 0;
  readonly tally = new Tally();
  /** The findings that count towards the limits, and whether each has been reported or is still held back. */
  readonly #isReported = new Map<string, boolean>();
  #isFull = false;

  constructor(private readonly policy: WarningPolicy = {}) {}

  error(code: ErrorCode, message: string, details: Details = {}): void {
    this.add({ severity: "error", code, message, ...details });
  }

  warn(code: WarningCode, message: string, details: Details = {}): void {
    if (this.policy.allow?.includes(code)) return;
    this.add({ severity: this.policy.strict ? "error" : "warning", code, message, ...details });
  }

  /** Counts a finding that is held back for later. False if it need not be kept: it is allowed, or over the limit. */
  reserve(severity: Diagnostic["severity"], code: string, message: string, location: Location): boolean {
    if (severity === "warning" && this.policy.allow?.includes(code)) return false;
    return this.#admit(keyOf(message, location), message, location);
  }

  /** Runs a step that may throw a `Fault`, so that the steps that do not depend on it still report theirs. */
  async attempt<T>(step: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await step();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.add(error.diagnostic);
      return undefined;
    }
  }

  add(diagnostic: Diagnostic): void {
    if (diagnostic.severity === "error") this.errorCount++;
    const { location, message } = diagnostic;
    const key = keyOf(message, location);
    if (!this.#admit(key, message, location) || this.#isReported.get(key)) return;
    this.#isReported.set(key, true);
    this.diagnostics.push(diagnostic);
  }

  /** Past a limit it takes no new finding, and its error ends the run after the step at hand. */
  #admit(key: string, message: string, location: Location | undefined): boolean {
    if (this.#isFull) return this.#isReported.has(key);
    if (this.#isReported.has(key)) return true;
    const passed = !this.tally.take("findings", 1)
      ? "findings"
      : !this.tally.take("findingLetters", message.length) && "findingLetters";
    if (passed) {
      this.#isFull = true;
      this.errorCount++;
      this.diagnostics.push(tooLarge(passed, location).diagnostic);
    } else this.#isReported.set(key, false);
    return !passed;
  }
}

/** Reports at positions of one kind. */
class PositionReporter<At> {
  constructor(
    private readonly locate: (at: At) => Location,
    readonly reporter: Reporter,
  ) {}

  error(code: ErrorCode, at: At, message: string, hint?: string): void {
    this.reporter.error(code, message, { location: this.locate(at), hint });
  }

  warn(code: WarningCode, at: At, message: string, hint?: string): void {
    this.reporter.warn(code, message, { location: this.locate(at), hint });
  }

  /** For a finding that is held back: false if it need not be kept. */
  reserve(severity: Diagnostic["severity"], code: string, at: At, message: string): boolean {
    return this.reporter.reserve(severity, code, message, this.locate(at));
  }

  /** Adds to what the whole run has used of a limit, and throws a `Fault` if that passes it. */
  count(limit: LimitName, amount: number, at: At): void {
    if (!this.reporter.tally.take(limit, amount)) throw tooLarge(limit, this.locate(at));
  }

  /** The same for a limit that holds for each thing alone. */
  checkLimit(limit: LimitName, amount: number, at: At): void {
    if (amount > LIMITS[limit].max) throw tooLarge(limit, this.locate(at));
  }

  lineOf(at: At): number {
    return this.locate(at).line;
  }
}

/** By offset into one file, for those who read it. */
export class FileReporter extends PositionReporter<number> {
  constructor(
    readonly source: Source,
    reporter: Reporter,
  ) {
    super((offset) => source.locate(offset), reporter);
  }
}

/** By places, which may lie in several files. */
export class PlaceReporter extends PositionReporter<Place> {
  constructor(reporter: Reporter) {
    super(locate, reporter);
  }
}

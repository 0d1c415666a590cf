import type { ErrorCode, WarningCode } from "./codes.js";
import { PlaceReporter } from "./reporter.js";
import type { Place } from "./source.js";

/** Holds back the findings in one frame until it is known that the run uses the frame. */
export class HeldReporter extends PlaceReporter {
  readonly #held: (() => void)[] = [];

  constructor(readonly outer: PlaceReporter) {
    super(outer.reporter);
  }

  override error(code: ErrorCode, at: Place, message: string, hint?: string): void {
    if (this.reserve("error", code, at, message)) this.#held.push(() => this.outer.error(code, at, message, hint));
  }

  override warn(code: WarningCode, at: Place, message: string, hint?: string): void {
    if (this.reserve("warning", code, at, message)) this.#held.push(() => this.outer.warn(code, at, message, hint));
  }

  /** Each output that uses the frame does this, and learns from the count of errors whether to go on. */
  release(): void {
    for (const report of this.#held) report();
  }
}

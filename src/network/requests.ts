import type { Details } from "../diagnostics/diagnostic.js";
import type { Reporter } from "../diagnostics/reporter.js";

export const WHOLE_NAME = "a regex must match the whole name";

/** The settings that should match something. One is idle only if it is so on every bus that has it. */
export class Requests {
  readonly #matched = new Set<string>();
  readonly #idle = new Map<string, Details>();

  /** `message` is the warning for an idle request, and also tells the requests apart. */
  note(message: string, isMatch: boolean, details: () => Details = () => ({})): void {
    if (isMatch) this.#matched.add(message);
    else if (!this.#idle.get(message)?.hint) this.#idle.set(message, details());
  }

  warnOfIdle(reporter: Reporter): void {
    for (const [message, details] of this.#idle) {
      if (!this.#matched.has(message)) reporter.warn("no-match", message, details);
    }
  }
}

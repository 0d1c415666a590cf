import { appendFileSync, mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { type Diagnostic, Fault } from "../diagnostics/diagnostic.js";
import { reasonOf } from "../diagnostics/system-error.js";
import { paragraphsOf } from "./diagnostic-text.js";
import { formatEvent } from "./log-pattern.js";
import { print } from "./streams.js";

export const LEVELS = ["OFF", "FATAL", "ERROR", "WARN", "INFO", "DEBUG"] as const;
type Level = (typeof LEVELS)[number];

export interface LogSettings {
  readonly verbosity?: string | undefined;
  readonly file?: string | undefined;
  readonly pattern?: string | undefined;
}

/** Standard error, and the log file if there is one. */
export class Log {
  readonly #level: Level;
  #pending = "";

  constructor(private readonly settings: LogSettings = {}) {
    this.#level = LEVELS.find((level) => level === settings.verbosity?.toUpperCase()) ?? "INFO";
  }

  say(level: Level, message: string, isShown = true): void {
    if (LEVELS.indexOf(level) > LEVELS.indexOf(this.#level)) return;
    if (isShown) print("stderr", `${message}\n`);
    const { file, pattern = "%d %-5p %m%n" } = this.settings;
    if (file !== undefined) this.#pending += formatEvent(pattern, { level, message, time: new Date() });
  }

  /** A run that goes well is silent, unless a verbosity was asked for. */
  progress(message: string): void {
    this.say("INFO", message, this.settings.verbosity !== undefined);
  }

  report(diagnostics: readonly Diagnostic[], isShown: boolean): void {
    for (const { severity, text } of paragraphsOf(diagnostics, this.#level === "DEBUG")) {
      this.say(severity === "error" ? "ERROR" : "WARN", text, isShown);
    }
  }

  /** The file is written only now, when it is known not to be an input. */
  flush(): void {
    const { file } = this.settings;
    if (file === undefined) return;
    try {
      mkdirSync(dirname(file), { recursive: true });
      appendFileSync(file, this.#pending);
      this.#pending = "";
    } catch (error) {
      throw new Fault("cannot-write", `cannot write the log file ${file}: ${reasonOf(error)}`);
    }
  }
}

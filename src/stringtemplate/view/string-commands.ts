import { Fault } from "../../diagnostics/diagnostic.js";
import { JavaRegex } from "../java/regex.js";
import { Command, PRINTED, trimmed, type View } from "../java/values.js";

/** `info.str`. One serves a whole run, because a changed delimiter holds for the later outputs too. */
export class StringCommands {
  readonly #regexes = new Map<string, JavaRegex>();
  #delimiter = "==|#";

  readonly view: View = {
    [PRINTED]: "",
    ...this.#comparisonsAndReplacement(""),
    ...this.#comparisonsAndReplacement("I"),
    setArgumentDelimiter: new Command((pattern) => {
      this.#regex(pattern);
      this.#delimiter = pattern;
    }),
  };

  /** The suffix I makes a command ignore case. */
  #comparisonsAndReplacement(suffix: "" | "I"): View {
    const regex = (pattern: string): JavaRegex => this.#regex(pattern, suffix === "I");
    const folded = (text: string): string => (suffix ? trimmed(text).toLowerCase() : trimmed(text));
    const command = (verb: string, count: number, run: (...operands: string[]) => unknown): View => ({
      [verb + suffix]: new Command((key) => run(...this.#operands(verb + suffix, key, count))),
    });
    return {
      ...command("cmp", 2, (a, b) => folded(a) === folded(b)),
      ...command("cmpRegExp", 2, (text, pattern) => regex(trimmed(pattern)).matchesWhole(trimmed(text))),
      ...command("replRegExp", 3, (text, pattern, by) => regex(pattern).replaceAll(text, by) || null),
    };
  }

  #operands(name: string, key: string, count: number): string[] {
    const operands = this.#regex(this.#delimiter).split(key, count);
    if (operands.length === count) return operands;
    const message = `info.str.${name} needs ${count} operands, but '${key}' has ${operands.length}`;
    throw new Fault("template-error", message, { hint: `separate them by a match of the regex ${this.#delimiter}` });
  }

  #regex(pattern: string, ignoresCase = false): JavaRegex {
    const key = `${ignoresCase}/${pattern}`;
    const regex = this.#regexes.get(key) ?? new JavaRegex(pattern, { ignoresCase });
    this.#regexes.set(key, regex);
    return regex;
  }
}

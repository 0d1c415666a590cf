import { Fault } from "../../diagnostics/diagnostic.js";
import { hashMap } from "../java/hash-map.js";
import { javaRegex, replaceAll } from "../java/regex.js";
import { Command, trimmed } from "../java/values.js";

/** `info.str`. One serves a whole run, because a changed delimiter holds for the later outputs too. */
export class StringCommands {
  readonly #regexes = new Map<string, RegExp>();
  #delimiter = "==|#";

  readonly byName = hashMap<Command>([
    ...this.#comparisonsAndReplacement(""),
    ...this.#comparisonsAndReplacement("I"),
    [
      "setArgumentDelimiter",
      new Command((pattern) => {
        this.#regex(pattern, "g");
        this.#delimiter = pattern;
      }),
    ],
  ]);

  /** The suffix I makes a command ignore case. */
  #comparisonsAndReplacement(suffix: "" | "I"): [string, Command][] {
    const flags = suffix.toLowerCase();
    const folded = (text: string): string => (suffix ? trimmed(text).toLowerCase() : trimmed(text));
    const command = (verb: string, count: number, run: (...operands: string[]) => unknown): [string, Command] => [
      verb + suffix,
      new Command((key) => run(...this.#operands(verb + suffix, key, count))),
    ];
    return [
      command("cmp", 2, (a, b) => folded(a) === folded(b)),
      command("cmpRegExp", 2, (text, pattern) => this.#regex(trimmed(pattern), flags, true).test(trimmed(text))),
      command("replRegExp", 3, (text, pattern, by) => replaceAll(text, this.#regex(pattern, `g${flags}`), by) || null),
    ];
  }

  #operands(name: string, key: string, count: number): string[] {
    const operands: string[] = [];
    let done = 0;
    for (const match of key.matchAll(this.#regex(this.#delimiter, "g"))) {
      operands.push(key.slice(done, match.index));
      done = match.index + match[0].length;
      if (operands.length === count - 1) return [...operands, key.slice(done)];
    }
    const message = `info.str.${name} needs ${count} operands, but '${key}' has ${operands.length + 1}`;
    throw new Fault("template-error", message, { hint: `separate them by a match of the regex ${this.#delimiter}` });
  }

  #regex(pattern: string, flags: string, isWhole = false): RegExp {
    const key = `${flags}/${pattern}`;
    const regex = this.#regexes.get(key) ?? javaRegex(pattern, { flags, isWhole });
    this.#regexes.set(key, regex);
    return regex;
  }
}

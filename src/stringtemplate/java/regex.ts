import { Fault } from "../../diagnostics/diagnostic.js";
import { reasonOf } from "../../diagnostics/system-error.js";
import { translate, type Translation } from "./regex-syntax.js";

/** A regex with Java's syntax and Java's operations. */
export class JavaRegex {
  readonly #whole: RegExp;
  readonly #anywhere: RegExp;
  readonly #groups: Translation["groups"];

  constructor(pattern: string, { ignoresCase = false } = {}) {
    try {
      const { source, groups } = translate(pattern, ignoresCase ? "i" : "");
      this.#anywhere = new RegExp(source, "gu");
      this.#whole = new RegExp(`^(?:${source})$`, "u");
      this.#groups = groups;
    } catch (error) {
      throw new Fault("template-error", `cannot use the regex '${pattern}': ${reasonOf(error).split(": ").at(-1)}`);
    }
  }

  matchesWhole(text: string): boolean {
    return this.#whole.test(text);
  }

  /** Cuts at the first matches, into `count` parts at most. */
  split(text: string, count: number): string[] {
    const parts: string[] = [];
    let done = 0;
    for (const match of text.matchAll(this.#anywhere)) {
      parts.push(text.slice(done, match.index));
      done = match.index + match[0].length;
      if (parts.length === count - 1) break;
    }
    return [...parts, text.slice(done)];
  }

  /** In the replacement, `$1` and `${name}` are groups, and a backslash escapes. */
  replaceAll(text: string, replacement: string): string {
    let [result, done] = ["", 0];
    for (const match of text.matchAll(this.#anywhere)) {
      result += text.slice(done, match.index) + this.#expanded(replacement, match);
      done = match.index + match[0].length;
    }
    return result + text.slice(done);
  }

  #expanded(replacement: string, match: RegExpMatchArray): string {
    const group = (key: number | string): string | undefined => {
      const name = this.#groups.get(key);
      return key === 0 ? match[0] : name && (match.groups?.[name] ?? "");
    };
    return replacement.replace(/\\([^])|\$(\d+)|\$\{(\w+)\}|[\\$]/g, (piece, ...parts: (string | undefined)[]) => {
      const [escaped, digits = "", name = ""] = parts;
      let text = escaped ?? group(name);
      // The number takes as many digits as still name a group.
      for (let count = digits.length; text === undefined && count > 0; count--) {
        text = group(Number(digits.slice(0, count)))?.concat(digits.slice(count));
      }
      if (text !== undefined) return text;
      const hint = "write \\$ for a dollar sign and \\\\ for a backslash";
      throw new Fault("template-error", `'${piece}' in the replacement '${replacement}' names no group`, { hint });
    });
  }
}

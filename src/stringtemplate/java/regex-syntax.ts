import { caseTwins, escapedClass, LINE_ENDS, literal, propertyClass } from "./regex-classes.js";

/** A Java regex in JavaScript's syntax for the flag `u`. */
export interface Translation {
  readonly source: string;
  /** JavaScript's names for the groups, by Java's numbers from 1 and by Java's names. */
  readonly groups: ReadonlyMap<number | string, string>;
}

const END = "(?![\\s\\S])";
const AT_LAST_LINE_END = `(?=(?:\\r\\n|[${LINE_ENDS}])?${END})(?<!\\r(?=\\n))`;
const ASSERTIONS: Readonly<Record<string, string>> = { A: "^", z: END, Z: AT_LAST_LINE_END, b: "\\b", B: "\\B" };
const CONTROLS: Readonly<Record<string, number>> = { a: 7, t: 9, n: 10, f: 12, r: 13, e: 27 };

/** JavaScript reads many of Java's regexes differently without complaint. Throws a SyntaxError. */
export const translate = (pattern: string, flags: string): Translation => new Translator(pattern, flags).translate();

class Translator {
  readonly #pattern: string;
  readonly #groups = new Map<number | string, string>();
  #flags: string;
  #at = 0;
  #groupCount = 0;
  #atomicCount = 0;

  constructor(pattern: string, flags: string) {
    const escaped = (text: string): string => text.replace(/[^]/gu, (c) => `\\x{${c.codePointAt(0)?.toString(16)}}`);
    this.#pattern = pattern.replace(/\\Q([^]*?)(?:\\E|$)|\\[^]/g, (piece, quoted: string | undefined) =>
      quoted === undefined ? piece : escaped(quoted),
    );
    this.#flags = flags;
  }

  translate(): Translation {
    const source = this.#alternatives();
    if (this.#at < this.#pattern.length) throw new SyntaxError("a ')' closes no group");
    return { source, groups: this.#groups };
  }

  /** Consumes a match of the sticky `regex`, if there is one. */
  #take(regex: RegExp): RegExpExecArray | null {
    regex.lastIndex = this.#at;
    const match = regex.exec(this.#pattern);
    if (match) this.#at = regex.lastIndex;
    return match;
  }

  #skipComments(): void {
    if (this.#flags.includes("x")) this.#take(/(?:[ \t-\r]|#.*)*/y);
  }

  #alternatives(): string {
    let source = "";
    for (this.#skipComments(); !this.#take(/(?=\))|$/y); this.#skipComments()) {
      if (this.#take(/\|/y)) source += "|";
      else if (!this.#takeFlags(/\(\?([a-zU]*)(?:-([a-zU]*))?\)/y)) source += this.#repeated(this.#element());
    }
    return source;
  }

  #takeFlags(regex: RegExp): boolean {
    const [written, on = "", off = ""] = this.#take(regex) ?? [];
    if (/[^imsux]/.test(on + off)) throw new SyntaxError(`'${written}' is not supported; the flags are i, m, s, u, x`);
    this.#flags = [...(this.#flags + on)].filter((flag) => !off.includes(flag)).join("");
    return written !== undefined;
  }

  #repeated(element: string): string {
    this.#skipComments();
    const [, count, mode] = this.#take(/([*+?]|\{\d+(?:,\d*)?\})([?+]?)/y) ?? [];
    if (count === undefined) return element;
    return mode === "+" ? this.#atomic(`(?:${element})${count}`) : `(?:${element})${count}${mode}`;
  }

  /** What a look-ahead has matched is never given back. */
  #atomic(source: string): string {
    const name = `atomic${++this.#atomicCount}`;
    return `(?=(?<${name}>${source}))\\k<${name}>`;
  }

  #element(): string {
    const isMultiline = this.#flags.includes("m");
    if (this.#take(/\(/y)) return this.#group();
    if (this.#take(/\./y)) return this.#flags.includes("s") ? "[\\s\\S]" : `[^${LINE_ENDS}]`;
    if (this.#take(/\^/y)) return isMultiline ? `(?<![^${LINE_ENDS}]|\\r(?=\\n))(?=[\\s\\S])` : "^";
    if (this.#take(/\$/y)) return isMultiline ? `(?![^${LINE_ENDS}])(?<!\\r(?=\\n))` : AT_LAST_LINE_END;
    if (this.#take(/\\R/y)) return `(?:\\r\\n|${escapedClass("v")})`;
    const stray = this.#take(/[*+?{]/y);
    if (stray) throw new SyntaxError(`'${stray[0]}' repeats nothing`);
    const assertion = this.#take(/\\([AzZbB])/y)?.[1];
    return ASSERTIONS[assertion ?? ""] ?? this.#reference() ?? this.#set() ?? this.#range(this.#character());
  }

  #group(): string {
    const outerFlags = this.#flags;
    const isPlain = this.#takeFlags(/\?([a-zU]*)(?:-([a-zU]*))?:/y);
    let opening = isPlain ? "?:" : this.#take(/\?(?:<?[=!]|>)/y)?.[0];
    if (opening === undefined) {
      const name = `group${++this.#groupCount}`;
      const javaName = this.#take(/\?<([A-Za-z][A-Za-z0-9]*)>/y)?.[1];
      this.#groups.set(this.#groupCount, name).set(javaName ?? this.#groupCount, name);
      opening = `?<${name}>`;
    }
    const inner = this.#alternatives();
    if (!this.#take(/\)/y)) throw new SyntaxError("a '(' is not closed");
    this.#flags = outerFlags;
    return opening === "?>" ? this.#atomic(inner) : `(${opening}${inner})`;
  }

  #reference(): string | undefined {
    const [written, digit, javaName = ""] = this.#take(/\\(?:([1-9])|k<(\w+)>)/y) ?? [];
    if (written === undefined) return undefined;
    let number = Number(digit);
    while (/\d/.test(this.#pattern.charAt(this.#at)) && this.#groups.has(number * 10 + Number(this.#pattern[this.#at])))
      number = number * 10 + Number(this.#pattern[this.#at++]);
    const name = this.#groups.get(digit ? number : javaName);
    if (name === undefined) throw new SyntaxError(`'${written}' names no earlier group`);
    if (this.#flags.includes("i")) throw new SyntaxError(`'${written}' is not supported where case is ignored`);
    return `\\k<${name}>`;
  }

  /** Anything that stands for one of several characters. */
  #set(): string | undefined {
    if (this.#take(/\[/y)) return this.#brackets();
    const letter = this.#take(/\\([dhsvw])/iy)?.[1];
    if (letter) return escapedClass(letter);
    const [, sign, short, long] = this.#take(/\\([pP])(?:(\w)|\{([^}]*)\})/y) ?? [];
    return sign && `[${sign === "P" ? "^" : ""}${propertyClass(short ?? long ?? "", this.#flags.includes("i"))}]`;
  }

  /** Nested and intersected sets become look-aheads. The flag `v` has them, but Node 20 gets its `[^…]` wrong. */
  #brackets(): string {
    const isNegated = this.#take(/\^/y);
    let conditions = "";
    let members: string[] = [];
    // A ']' at the very start is a member.
    for (this.#skipComments(); members.length === 0 || !this.#take(/\]/y); this.#skipComments()) {
      if (this.#at >= this.#pattern.length) throw new SyntaxError("a '[' is not closed");
      if (this.#take(/&&/y)) {
        conditions += `(?=${members.join("|")})`;
        members = [];
      } else members.push(this.#set() ?? this.#member());
    }
    conditions += `(?=${members.join("|")})`;
    return `(?:${isNegated ? `(?!${conditions})` : conditions}[\\s\\S])`;
  }

  #member(): string {
    const first = this.#character();
    return this.#range(first, this.#take(/-(?![[\]]|$)/y) ? this.#character() : first);
  }

  #range(first: number, last = first): string {
    if (last < first) throw new SyntaxError("a range ends below its start");
    const twins = this.#flags.includes("i") ? caseTwins(first, last, this.#flags.includes("u")) : "";
    return first === last && twins === "" ? literal(first) : `[${literal(first)}-${literal(last)}${twins}]`;
  }

  #character(): number {
    const hex = this.#take(/\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|x\{([\da-fA-F]{1,6})\})/y);
    if (hex) return parseInt(hex[1] ?? hex[2] ?? hex[3] ?? "", 16);
    const [, octal, control] = this.#take(/\\(?:0([0-3]?[0-7]{1,2})|c([^]))/y) ?? [];
    if (octal) return parseInt(octal, 8);
    if (control) return control.charCodeAt(0) ^ 64;
    const [written, backslash, character = ""] = this.#take(/(\\?)([^]?)/uy) ?? [];
    if (character !== "" && !(backslash && /[A-Za-z\d]/.test(character))) return character.codePointAt(0) ?? 0;
    const code = CONTROLS[character];
    if (code === undefined) throw new SyntaxError(`'${written}' is not supported`);
    return code;
  }
}

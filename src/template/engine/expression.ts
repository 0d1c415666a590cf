import { exact } from "../../codec/integer.js";
import { Habit, Problem } from "./problem.js";

export type Term =
  | { readonly kind: "literal"; readonly value: unknown }
  | { readonly kind: "path"; readonly names: readonly string[]; readonly at: number }
  | { readonly kind: "pipeline"; readonly input: Term; readonly calls: readonly Call[] };

export interface Call {
  readonly name: string;
  readonly args: readonly Term[];
  readonly at: number;
}

export interface PartialCall {
  readonly name: string;
  readonly bindings: readonly (readonly [name: string, value: Term])[];
  readonly calls: readonly Call[];
}

const WORD = /"(?:[^"\\]|\\[^])*"|'[^']*'|[|()=]|[^\s|()="']+|["']/g;
const CONSTANTS = new Map<string, unknown>([
  ["true", true],
  ["false", false],
  ["null", null],
]);
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", '"': '"', "\\": "\\" };

/** `term | filter term … | …`, where a term is a name, a literal or such a pipeline in parentheses. */
export function parseExpression(text: string, offset: number): Term {
  const parser = new Parser(text, offset);
  return parser.whole(parser.pipeline());
}

/** `name key=term … | filter …` */
export function parsePartialCall(text: string, offset: number): PartialCall {
  const parser = new Parser(text, offset);
  return parser.whole({ name: parser.name("a partial's name"), bindings: parser.bindings(), calls: parser.calls() });
}

export function pathsIn(term: Term): Extract<Term, { kind: "path" }>[] {
  if (term.kind !== "pipeline") return term.kind === "path" ? [term] : [];
  return [term.input, ...term.calls.flatMap(({ args }) => args)].flatMap(pathsIn);
}

class Parser {
  readonly #words: readonly RegExpExecArray[];
  #index = 0;

  constructor(
    text: string,
    private readonly offset: number,
  ) {
    this.#words = [...text.matchAll(WORD)];
  }

  whole<T>(result: T): T {
    if (this.#next() === undefined) return result;
    const message = `'${this.#next()}' does not belong here`;
    const [first, second = "", ...others] = this.#words.map(([word]) => word);
    if (this.#index > 1 || /^[()=]/.test(second))
      throw new Habit(message, "a filter follows its value and a bar: {{name | upper}}", this.#at());
    const piped = [second, "|", first, ...others].join(" ");
    const hint = `a filter follows its value and a bar: {{${piped}}} if '${first}' is the filter, else {{${first} | ${second}}}`;
    throw new Habit(message, hint, this.#at());
  }

  pipeline(): Term {
    const input = this.#term();
    const calls = this.calls();
    return calls.length === 0 ? input : { kind: "pipeline", input, calls };
  }

  calls(): Call[] {
    const calls: Call[] = [];
    while (this.#take("|")) {
      const at = this.#at();
      const name = this.name("a filter's name");
      const args: Term[] = [];
      while (!["|", ")", undefined].includes(this.#next())) args.push(this.#term());
      calls.push({ name, args, at });
    }
    return calls;
  }

  bindings(): [string, Term][] {
    const bindings: [string, Term][] = [];
    while (this.#words[this.#index + 1]?.[0] === "=") {
      const name = this.name("an argument's name");
      this.#take("=");
      bindings.push([name, this.#term()]);
    }
    return bindings;
  }

  name(what: string): string {
    const word = this.#next();
    if (word === undefined || /^[|()="']/.test(word)) throw this.#problem(`${what} must stand here`);
    this.#index++;
    return word;
  }

  #term(): Term {
    if (this.#take("(")) {
      const inner = this.pipeline();
      if (!this.#take(")"))
        throw this.#problem("')' is missing", "in parentheses too, a filter follows a bar: (size | gt 8)");
      return inner;
    }
    const [at, word = ""] = [this.#at(), this.#next()];
    if (word === '"' || word === "'") throw this.#problem("this text has no closing quote");
    if (/^["']/.test(word)) {
      this.#index++;
      const body = word.slice(1, -1);
      return literal(
        word[0] === "'" ? body : body.replace(/\\([^])/g, (whole, char: string) => ESCAPES[char] ?? whole),
      );
    }
    this.name("a name or a value");
    if (/^(-?\d+|0x[\da-f]+)$/i.test(word)) return literal(exact(BigInt(word)));
    if (/^-?\d+(\.\d+)?(e[+-]?\d+)?$/.test(word)) return literal(Number(word));
    if (CONSTANTS.has(word)) return literal(CONSTANTS.get(word));
    const names = word === "." ? [] : word.split(".");
    if (!names.includes("")) return { kind: "path", names, at };
    const hint = "reach an outer object by its own name, as in frame.name or bus.name";
    throw new Habit(`'${word}' is no name: a dot must stand between two`, hint, at);
  }

  #next(): string | undefined {
    return this.#words[this.#index]?.[0];
  }

  #take(word: string): boolean {
    const isThere = this.#next() === word;
    if (isThere) this.#index++;
    return isThere;
  }

  #at(): number {
    return this.offset + ((this.#words[this.#index] ?? this.#words.at(-1))?.index ?? 0);
  }

  #problem(message: string, hint?: string): Problem {
    return new Problem("template-syntax", message, hint, this.#at());
  }
}

const literal = (value: unknown): Term => ({ kind: "literal", value });

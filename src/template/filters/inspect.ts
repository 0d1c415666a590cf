import { Expression } from "../../codec/expression.js";
import { Described } from "../../model/model-object.js";
import { boundFilter, type Filters } from "../engine/filter.js";
import { Problem } from "../engine/problem.js";
import { describe, fieldNames, fieldOf, plain } from "../engine/values.js";
import type { Language } from "../language/language.js";
import { printed } from "./expressions.js";

const INDENT = "  ";

/** A value and all that it holds, as indented lines. */
class Outline {
  readonly lines: string[] = [];
  readonly #above: unknown[] = [];

  constructor(private readonly language: Language) {}

  addFieldsOf(value: object, indent: string): void {
    this.#above.push(value);
    const names = Array.isArray(value) ? value.map((_, index) => String(index)) : fieldNames(value);
    for (const name of names) {
      const field = plain(fieldOf(value, name));
      const short = this.shortFormOf(field);
      this.lines.push(`${indent}${name}:${short === undefined ? "" : ` ${short}`}`);
      if (short === undefined) this.addFieldsOf(field as object, indent + INDENT);
    }
    this.#above.pop();
  }

  /** Undefined if the value needs lines of its own. Frames, signals and the like are only named. */
  shortFormOf(value: unknown): string | undefined {
    if (typeof value === "string") return JSON.stringify(value);
    if (typeof value !== "object" || value === null) return String(value ?? null);
    if (value instanceof Expression) return `<expression> ${this.#spelt(value)}`.trimEnd();
    if (value instanceof Described || this.#above.includes(value)) return `<${describe(value)}>`;
    if (!Array.isArray(value)) return fieldNames(value).length === 0 ? "{}" : undefined;
    const items = value.map((item) => this.shortFormOf(plain(item)));
    return items.includes(undefined) ? undefined : `[${items.join(", ")}]`;
  }

  /** Empty where the language lacks an operator. */
  #spelt(expression: Expression): string {
    try {
      return printed(this.language, Expression.treeOf(expression), 64);
    } catch (error) {
      if (error instanceof Problem) return "";
      throw error;
    }
  }
}

export const inspectFilters: Filters = {
  inspect: boundFilter("", ({ language }) => (value) => {
    const outline = new Outline(language);
    const short = value instanceof Described ? undefined : outline.shortFormOf(plain(value));
    if (short === undefined) outline.addFieldsOf(value as object, "");
    return short ?? outline.lines.join("\n");
  }),
};

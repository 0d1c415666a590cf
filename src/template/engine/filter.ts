import type { Language } from "../language/language.js";

export interface FilterContext {
  readonly language: Language;
  /** Turns a key such as `"id"` or `"length | gt 8"` into a function of a list's item. */
  readonly keyOf: (key: unknown) => (item: unknown) => unknown;
  readonly report: (severity: "error" | "warning", message: string) => void;
}

export interface Filter {
  /** As in the manual; optional ones end in `?`, and one that repeats in `…`. */
  readonly parameters: readonly string[];
  readonly apply: (input: unknown, args: readonly unknown[], context: FilterContext) => unknown;
}

export type Filters = Readonly<Record<string, Filter>>;

export const filter = (parameters: string, apply: Filter["apply"]): Filter => ({
  parameters: parameters.split(" ").filter(Boolean),
  apply,
});

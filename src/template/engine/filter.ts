import type { Language } from "../language/language.js";

export interface FilterContext {
  readonly language: Language;
  /** Turns a key such as `"id"` or `"length | gt 8"` into a function of a list's item. */
  readonly keyOf: (key: unknown) => (item: unknown) => unknown;
  readonly report: (severity: "error" | "warning", message: string) => void;
}

type Lazy = <S>(input: unknown, operands: readonly ((scope: S) => unknown)[], scope: S) => unknown;

export interface Filter {
  /** As in the manual; optional ones end in `?`, and one that repeats in `…`. */
  readonly parameters: readonly string[];
  readonly apply: (input: unknown, args: readonly unknown[], context: FilterContext) => unknown;
  /** Its result is not all that it does, or may differ from call to call. */
  readonly hasEffects?: boolean;
  /** The same as `apply`, for a filter that evaluates only the arguments that it needs. */
  readonly applyLazily?: Lazy;
}

export type Filters = Readonly<Record<string, Filter>>;

export const filter = (parameters: string, apply: Filter["apply"]): Filter => ({
  parameters: parameters.split(" ").filter(Boolean),
  apply,
});

export const withEffects = (pure: Filter): Filter => ({ ...pure, hasEffects: true });

export const lazyFilter = (parameters: string, applyLazily: Lazy): Filter => ({
  ...filter(parameters, (input, args) =>
    applyLazily(
      input,
      args.map((arg) => () => arg),
      undefined,
    ),
  ),
  applyLazily,
});

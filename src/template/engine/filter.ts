import type { Language } from "../language/language.js";

export interface FilterContext {
  readonly language: Language;
  /** Turns a key such as `"id"` or `"length | gt 8"` into a function of a list's item. */
  readonly keyOf: (key: unknown) => (item: unknown) => unknown;
  /** For a key that `keyOf` has seen: the field, if it only names one. */
  readonly fieldOfKey: (key: unknown) => string | undefined;
  readonly isOverridden: (template: string) => boolean;
  readonly report: (severity: "error" | "warning", message: string) => void;
}

/** An argument that is left out is undefined; one that is absent from the model is null. */
export type Apply = (input: unknown, ...args: unknown[]) => unknown;
/** Evaluates only the arguments that it needs. */
type ApplyLazily = <S>(input: unknown, operands: readonly ((scope: S) => unknown)[], scope: S) => unknown;

export type Filter = {
  /** As in the manual; optional ones end in `?`, and one that repeats in `…`. */
  readonly parameters: readonly string[];
  /** Its result is not all that it does, or may differ from call to call. */
  readonly hasEffects?: boolean;
} & ({ readonly bind: (context: FilterContext) => Apply } | { readonly applyLazily: ApplyLazily });

export type Filters = Readonly<Record<string, Filter>>;

const listed = (parameters: string): string[] => parameters.split(" ").filter(Boolean);

export const boundFilter = (parameters: string, bind: (context: FilterContext) => Apply): Filter => ({
  parameters: listed(parameters),
  bind,
});

export const filter = (parameters: string, apply: Apply): Filter => boundFilter(parameters, () => apply);

export const lazyFilter = (parameters: string, applyLazily: ApplyLazily): Filter => ({
  parameters: listed(parameters),
  applyLazily,
});

export const withEffects = (pure: Filter): Filter => ({ ...pure, hasEffects: true });

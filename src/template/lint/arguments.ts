import type { Filter, FilterContext } from "../engine/filter.js";
import { Problem } from "../engine/problem.js";
import type { Language } from "../language/language.js";
import { PRINTABLE } from "./filter-types.js";
import { describeType, type Kind, mayBe, type Type, valueOf, wordsFor } from "./types.js";

/** By a parameter's name in the manual. */
const WANTED: Readonly<Record<string, readonly Kind[]>> = Object.fromEntries([
  ...["N", "DIGITS", "WIDTH", "START", "END", "INDENT"].map((name) => [name, ["number"]]),
  ...["TEXT", "OLD", "NEW", "FILL", "SEPARATOR", "MARKER", "REGEX"].map((name) => [name, PRINTABLE]),
]);

/** An input with which a filter can be tried, since only its arguments and the language can then be at fault. */
const SAMPLES: Readonly<Record<string, unknown>> = Object.fromEntries([
  ...["ident", "matches", "comment", "pad", "padStart", "align"].map((name) => [name, "a"]),
  ...["hex", "binary", "decimals", "tidy", "literal", "div", "divide", "mod", "shl", "shr"].map((name) => [name, 1]),
]);

/** Throws a `Problem` if no run could get past these arguments. `language` is undefined where the output chooses it. */
export function checkArguments(name: string, filter: Filter, args: readonly Type[], language?: Language): void {
  args.forEach((type, index) => {
    const wanted = WANTED[(filter.parameters[index] ?? filter.parameters.at(-1) ?? "").replace(/[?…]/g, "")];
    if (wanted && !mayBe(type, wanted))
      throw new Problem("bad-filter", `${wordsFor(wanted.slice(0, 2))} is needed, not ${describeType(type)}`);
  });
  const values = args.map(valueOf);
  if (name === "op" && typeof values[0] === "string") language?.expressions.operandCountOf(values[0]);
  if (!language || !(name in SAMPLES) || values.includes(undefined) || !("bind" in filter)) return;
  filter.bind({ language } as FilterContext)(SAMPLES[name], ...values);
}

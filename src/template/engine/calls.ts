import { suggestion } from "../../diagnostics/nearest.js";
import type { Call } from "./expression.js";
import type { Apply, Filter } from "./filter.js";
import { meantFilter } from "./foreign-words.js";
import { Problem } from "./problem.js";
import type { Evaluate, Scope } from "./scope.js";

const usageOf = (name: string, { parameters }: Filter): string => `the form is: ${[name, ...parameters].join(" ")}`;

/** Throws unless the filter exists and takes that many arguments. */
export function filterOf({ name, args, at }: Call, filters: ReadonlyMap<string, Filter>): Filter {
  const filter = filters.get(name);
  if (!filter)
    throw new Problem(
      "unknown-name",
      `there is no filter '${name}'`,
      suggestion(meantFilter(name, filters.keys())),
      at,
    );
  const { parameters } = filter;
  const hasTooFew = parameters[args.length]?.includes("?") === false;
  if (!hasTooFew && (args.length <= parameters.length || parameters.at(-1)?.endsWith("…"))) return filter;
  const message = `filter '${name}' has too ${hasTooFew ? "few" : "many"} arguments`;
  throw new Problem("bad-filter", message, usageOf(name, filter), at);
}

export function inFilter(error: unknown, { name, at }: Call, filter: Filter): unknown {
  if (!(error instanceof Problem)) return error;
  return new Problem(error.code, `filter '${name}': ${error.message}`, error.hint ?? usageOf(name, filter), at);
}

// Apart from its caller, which would otherwise make room for the closure in every call.
const valuesIn = (scope: Scope, operands: readonly Evaluate[]): unknown[] =>
  operands.map((evaluate) => evaluate(scope));

/** Applies a filter to its input and its arguments, which are evaluated in that order. */
export function calling(call: Call, filter: Filter, apply: Apply, operands: readonly Evaluate[]): Evaluate {
  const inputOf = operands[0] as Evaluate;
  const firstOf = operands[1];
  const secondOf = operands[2];
  const others = operands.length > 3 ? operands.slice(3) : undefined;
  return (scope) => {
    const input = inputOf(scope);
    const first = firstOf?.(scope);
    const second = secondOf?.(scope);
    const rest = others && valuesIn(scope, others);
    try {
      // Spreading is slow, and few calls need it.
      if (rest) return apply(input, first, second, ...rest) ?? null;
      return (secondOf ? apply(input, first, second) : firstOf ? apply(input, first) : apply(input)) ?? null;
    } catch (error) {
      throw inFilter(error, call, filter);
    }
  };
}

import type { Evaluate, Name, Scope } from "./scope.js";

/** By the value of one name: the same for the next name, or after the last one the result. */
type Results = Map<unknown, unknown>;

/** Remembering stops once it has been in vain this much more often than it has helped. */
const FIRST_CREDIT = 300;

/**
 * Evaluates once for each combination of the values of `names`, on which alone the result depends: a signal's name
 * in C is wanted dozens of times.
 */
export function memoized(evaluate: Evaluate, names: readonly Name[]): Evaluate {
  const values: unknown[] = names.map(() => undefined);
  const results: Results = new Map();
  let credit = FIRST_CREDIT;
  let latestScope: Scope | undefined;
  let latest: unknown;

  const recall = (scope: Scope): unknown => {
    let level = results;
    for (let index = 0; index < values.length - 1; index++) {
      let next = level.get(values[index]) as Results | undefined;
      if (!next) level.set(values[index], (next = new Map()));
      level = next;
    }
    const key = values[values.length - 1];
    let result = level.get(key);
    credit += result === undefined ? -1 : 1;
    if (result === undefined) level.set(key, (result = evaluate(scope)));
    return result;
  };

  return (scope) => {
    if (scope === latestScope) return latest;
    let isSame = latestScope !== undefined;
    for (let index = 0; index < names.length; index++) {
      const value = (names[index] as Name).valueIn(scope);
      if (value === values[index]) continue;
      values[index] = value;
      isSame = false;
    }
    // Nothing is known if the evaluation fails.
    latestScope = undefined;
    if (!isSame) latest = credit > 0 ? recall(scope) : evaluate(scope);
    latestScope = scope;
    return latest;
  };
}

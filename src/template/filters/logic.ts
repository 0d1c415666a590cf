import { compare, type Integer } from "../../codec/integer.js";
import { boundFilter, type Filter, filter, type Filters, lazyFilter, withEffects } from "../engine/filter.js";
import { isTruthy, plain, toText } from "../engine/values.js";
import { isNumeric, refuse } from "./arguments.js";

/** Numbers, texts and lists by their content; an object of the model equals only itself. */
export function areEqual(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, at) => areEqual(item, b[at]));
  return isNumeric(a) && isNumeric(b) ? a <= b && a >= b : plain(a) === plain(b);
}

/** Numbers by size, and text by character code, which is the same on every machine. Absent values come first. */
export function order(first: unknown, second: unknown): number {
  const a = plain(first);
  const b = plain(second);
  if (a === null || b === null) return Number(b === null) - Number(a === null);
  if (typeof a === "object") return refuse("a number or a text", a);
  if (typeof a !== typeof b && !(isNumeric(a) && isNumeric(b))) return refuse(isNumeric(a) ? "a number" : "a text", b);
  return compare(a as Integer, b as Integer);
}

const comparison = (holds: (order: number) => boolean): Filter => filter("VALUE", (a, b) => holds(order(a, b)));

const isAbsent = (value: unknown): boolean => value !== 0 && value !== false && !isTruthy(value);

/** Evaluates operands until one has this truth value. */
function hasOne<S>(truth: boolean, operands: readonly ((scope: S) => unknown)[], scope: S): boolean {
  for (let index = 0; index < operands.length; index++) if (isTruthy(operands[index]?.(scope)) === truth) return true;
  return false;
}

export const logicFilters: Filters = {
  eq: filter("VALUE", areEqual),
  ne: filter("VALUE", (a, b) => !areEqual(a, b)),
  lt: comparison((result) => result < 0),
  le: comparison((result) => result <= 0),
  gt: comparison((result) => result > 0),
  ge: comparison((result) => result >= 0),
  not: filter("", (value) => !isTruthy(value)),
  any: filter("", isTruthy),
  and: lazyFilter("VALUE…", (value, others, scope) => isTruthy(value) && !hasOne(false, others, scope)),
  or: lazyFilter("VALUE…", (value, others, scope) => isTruthy(value) || hasOne(true, others, scope)),
  choose: lazyFilter("THEN ELSE?", (value, branches, scope) => branches[isTruthy(value) ? 0 : 1]?.(scope)),
  default: lazyFilter("VALUE", (value, fallbacks, scope) => (isAbsent(value) ? fallbacks[0]?.(scope) : value)),
  isOverridden: boundFilter(
    "",
    ({ isOverridden }) =>
      (template) =>
        isOverridden(toText(template)),
  ),
  warn: withEffects(
    boundFilter(
      "",
      ({ report }) =>
        (message) =>
          report("warning", toText(message)),
    ),
  ),
  error: withEffects(
    boundFilter(
      "",
      ({ report }) =>
        (message) =>
          report("error", toText(message)),
    ),
  ),
};

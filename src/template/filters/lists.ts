import { groupBy } from "../../network/dictionary.js";
import { boundFilter, type Filter, filter, type Filters } from "../engine/filter.js";
import { fieldNames, fieldOf, isTruthy, plain, toText } from "../engine/values.js";
import { asCount, asList, asNumber, asWhole, isNumeric, refuse } from "./arguments.js";
import { lookUp } from "./list-index.js";
import { areEqual, order } from "./logic.js";
import { add } from "./numbers.js";

const asObject = (value: unknown): unknown => (typeof value === "object" ? value : refuse("a map or a list", value));

/** Groups by equal keys. A Map would tell two lists of the same content apart, so the first stands for all. */
function groupsOf(list: unknown, keyOf: (item: unknown) => unknown): Map<unknown, unknown[]> {
  const lists: unknown[] = [];
  return groupBy(asList(list), (item) => {
    const key = plain(keyOf(item));
    if (!Array.isArray(key)) return key;
    const twin = lists.find((other) => areEqual(other, key));
    if (!twin) lists.push(key);
    return twin ?? key;
  });
}

/** Several times as fast as the method of that name. */
function flatMap(list: readonly unknown[], keyOf: (item: unknown) => unknown): unknown[] {
  const flat: unknown[] = [];
  for (const item of list) {
    const key = keyOf(item);
    if (Array.isArray(key)) for (const part of key) flat.push(part);
    else flat.push(key);
  }
  return flat;
}

/** Of a list's keys, without absent ones; or of two numbers. */
const extreme = (sign: 1 | -1): Filter =>
  boundFilter("KEY?", ({ keyOf }) => (list, name) => {
    const keys = isNumeric(list) ? [list, asNumber(name)] : flatMap(asList(list), keyOf(name));
    return keys.reduce(
      (best, key) => (key !== null && (best === null || sign * order(key, best) > 0) ? key : best),
      null,
    );
  });

function slice(value: unknown, start: unknown, end: unknown): unknown {
  const [from, to] = [Number(asWhole(start)), end === undefined ? undefined : Number(asWhole(end))];
  return typeof plain(value) === "string" ? [...toText(value)].slice(from, to).join("") : asList(value).slice(from, to);
}

export const listFilters: Filters = {
  where: boundFilter("KEY VALUE?", ({ keyOf, fieldOfKey }) => (list, name, value) => {
    const key = keyOf(name);
    const field = fieldOfKey(name);
    const candidates = (field === undefined ? undefined : lookUp(asList(list), value, field)) ?? asList(list);
    return candidates.filter((item) => (value === undefined ? isTruthy(key(item)) : areEqual(key(item), value)));
  }),
  sort: boundFilter("KEY?", ({ keyOf }) => (list, name) => {
    const key = keyOf(name);
    const keyed = asList(list).map((item) => ({ key: key(item), item }));
    return keyed.sort((a, b) => order(a.key, b.key)).map(({ item }) => item);
  }),
  group: boundFilter(
    "KEY",
    ({ keyOf }) =>
      (list, name) =>
        Array.from(groupsOf(list, keyOf(name)), ([key, items]) => ({ key, items })),
  ),
  unique: boundFilter(
    "KEY?",
    ({ keyOf }) =>
      (list, name) =>
        Array.from(groupsOf(list, keyOf(name)).values(), (items) => items[0]),
  ),
  map: boundFilter(
    "KEY",
    ({ keyOf }) =>
      (list, name) =>
        flatMap(asList(list), keyOf(name)),
  ),
  sum: boundFilter(
    "KEY?",
    ({ keyOf }) =>
      (list, name) =>
        flatMap(asList(list), keyOf(name)).reduce((total, key) => add(total, key ?? 0), 0),
  ),
  min: extreme(-1),
  max: extreme(1),
  slice: filter("START END?", slice),
  reverse: filter("", (list) => asList(list).toReversed()),
  first: filter("", (list) => asList(list)[0]),
  last: filter("", (list) => asList(list).at(-1)),
  count: filter("", (value) => (typeof plain(value) === "string" ? toText(value).length : asList(value).length)),
  has: filter("VALUE", (list, value) =>
    (lookUp(asList(list), value) ?? asList(list)).some((item) => areEqual(item, value)),
  ),
  join: filter("SEPARATOR?", (list, separator = ", ") => asList(list).map(toText).join(toText(separator))),
  range: filter("", (count) => Array.from({ length: asCount(count) }, (_, index) => index)),
  entries: filter("", (map) =>
    (Array.isArray(map) ? refuse("a map", map) : fieldNames(asObject(map))).map((key) => ({
      key,
      // On demand, so that a look at the names of options does not count as reading them.
      get value() {
        return fieldOf(map, key);
      },
    })),
  ),
  get: filter("KEY", (map, key) => fieldOf(asObject(map), toText(key))),
};

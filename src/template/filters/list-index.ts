import { exact } from "../../codec/integer.js";
import { groupBy } from "../../network/dictionary.js";
import { ModelObject } from "../../model/model-object.js";
import { fieldOf, plain } from "../engine/values.js";

const LONG_LIST = 64;

type Index = ReadonlyMap<unknown, readonly unknown[]>;

/** For each list and field. An index is made at the second search, since most lists see only one. */
const indexes = new WeakMap<readonly unknown[], Map<string | undefined, Index | "searched" | "unfit">>();

/**
 * The items that equal `value`, or whose field does; undefined if the caller has to go through the list.
 * A template that looks up a label for every multiplex case would otherwise take quadratic time.
 */
export function lookUp(list: readonly unknown[], value: unknown, field?: string): readonly unknown[] | undefined {
  if (list.length <= LONG_LIST) return undefined;
  if (typeof value !== "string" && !Number.isSafeInteger(value) && !(value instanceof ModelObject)) return undefined;
  let byField = indexes.get(list);
  if (!byField) indexes.set(list, (byField = new Map()));
  let index = byField.get(field);
  if (index === undefined) byField.set(field, "searched");
  else if (index === "searched") byField.set(field, (index = indexOf(list, field)));
  return typeof index === "object" ? (index.get(value) ?? []) : undefined;
}

function indexOf(list: readonly unknown[], field: string | undefined): Index | "unfit" {
  const index = groupBy(list, (item) => {
    const key = plain(field === undefined ? item : fieldOf(item, field));
    return typeof key === "bigint" ? exact(key) : key;
  });
  // What an item lacks is looked up around it, and so may differ from call to call.
  return index.has(undefined) || index.has(null) ? "unfit" : index;
}

import type { Name, Scope } from "./scope.js";

/** By the value of one name: the same for the next name, or after the last one the results. */
type Level = Map<unknown, unknown>;

/** Remembering stops once it has been in vain this much more often than it has helped. */
const FIRST_CREDIT = 300;

/**
 * Keeps the results of all definitions that depend on the same names, for each combination of those names' values:
 * a signal's name in C is wanted dozens of times.
 */
export class Memo {
  private readonly names: readonly Name[];
  private readonly values: unknown[];
  private readonly firstLevel: Level = new Map();
  private slotCount = 0;
  private credit = FIRST_CREDIT;
  private latestScope: Scope | undefined;
  private latest: unknown[] = [];

  constructor(names: readonly Name[]) {
    this.names = names;
    this.values = names.map(() => undefined);
  }

  /** The place of one more definition among the results. */
  newSlot(): number {
    return this.slotCount++;
  }

  /** By slot; the caller fills in what is missing. */
  resultsIn(scope: Scope): unknown[] {
    if (scope === this.latestScope) return this.latest;
    this.latestScope = scope;
    const names = this.names;
    const values = this.values;
    let isSame = true;
    for (let index = 0; index < names.length; index++) {
      const value = (names[index] as Name).valueIn(scope);
      if (value === values[index]) continue;
      values[index] = value;
      isSame = false;
    }
    if (!isSame) this.latest = this.credit > 0 ? this.recall() : new Array<unknown>(this.slotCount);
    return this.latest;
  }

  private recall(): unknown[] {
    const values = this.values;
    let level = this.firstLevel;
    for (let index = 0; index < values.length - 1; index++) {
      let next = level.get(values[index]) as Level | undefined;
      if (!next) level.set(values[index], (next = new Map()));
      level = next;
    }
    const key = values[values.length - 1];
    let results = level.get(key) as unknown[] | undefined;
    this.credit += results ? 1 : -1;
    if (!results) level.set(key, (results = new Array<unknown>(this.slotCount)));
    return results;
  }
}

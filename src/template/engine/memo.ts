import type { Name, Scope } from "./scope.js";

/**
 * Keeps the results of all definitions that depend on the same names, until one of those names has another value:
 * a signal's name in C is wanted dozens of times in a row.
 */
export class Memo {
  #values: readonly unknown[] = [];
  #results = new Map<string, unknown>();

  constructor(private readonly names: readonly Name[]) {}

  /** By the definition's name; the caller fills in what is missing. */
  resultsIn(scope: Scope): Map<string, unknown> {
    if (this.names.some((name, index) => name.valueIn(scope) !== this.#values[index])) {
      this.#values = this.names.map((name) => name.valueIn(scope));
      this.#results = new Map();
    }
    return this.#results;
  }
}

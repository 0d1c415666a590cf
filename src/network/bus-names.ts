import type { Reporter } from "../diagnostics/reporter.js";
import { groupBy } from "./dictionary.js";
import { wordsOf } from "../text/name-words.js";
import type { Network } from "./network.js";

/** Warns of buses that code can tell apart only by a number, which changes with their order. */
export function checkBusNames(networks: readonly Network[], reporter: Reporter): void {
  for (const namesakes of groupBy(networks, ({ name }) => wordsOf(name).toLowerCase()).values()) {
    if (namesakes.length === 1) continue;
    const files = namesakes.map(({ settings }) => settings.dbc).join(" and ");
    const names = [...new Set(namesakes.map(({ name }) => name))].join(" or ");
    reporter.warn("repeated-name", `the buses of ${files} have one name, ${names}; in code the later is numbered`, {
      hint: "give each bus its own name with -b",
    });
  }
}

import { copierOf, type Dictionary, dictionary, groupBy } from "./dictionary.js";
import type { AttributeKind, Database, Declared, Scalar } from "../formats/database.js";
import { type Entry, type Network, NO_ATTRIBUTES } from "./network.js";

function defaultsOf({ attributeDefaults }: Database, kind: AttributeKind): Readonly<Dictionary<Scalar>> {
  const defaults = dictionary<Scalar>();
  const given = attributeDefaults.filter((candidate) => candidate.kind === kind);
  for (const { name, value } of given) if (value !== undefined) defaults[name] ??= value;
  return given.length === 0 ? NO_ATTRIBUTES : Object.freeze(defaults);
}

/** What one file says of the bus. */
export const busAttributeOf = (database: Database, name: string): Scalar | undefined =>
  database.attributeValues.findLast((given) => given.name === name && given.value !== undefined)?.value ??
  defaultsOf(database, "bus")[name];

/** Gives every object its attributes, defaults included. */
export function resolveAttributes(network: Network): void {
  const { database, layouts } = network;
  network.relationDefaults = defaultsOf(database, "relation");
  apply(database, "bus", [network]);
  apply(database, "node", network.nodes.values());
  apply(database, "variable", network.variables.values());
  apply(database, "frame", new Set([...network.allFrames, ...layouts]));
  apply(
    database,
    "signal",
    layouts.flatMap((frame) => frame.signals),
  );
}

function apply(database: Database, kind: AttributeKind, entries: Iterable<Entry & { declared?: Declared }>): void {
  const common = defaultsOf(database, kind);
  for (const [origin, ofFile] of groupBy(entries, ({ declared }) => declared?.origin)) {
    const defaults = origin ? defaultsOf(origin, kind) : common;
    const copyDefaults = copierOf(defaults);
    for (const entry of ofFile) {
      entry.attributeDefaults = common;
      entry.attributes = entry.attributeValues.length === 0 ? defaults : copyDefaults();
      for (const { name, value } of entry.attributeValues) if (value !== undefined) entry.attributes[name] = value;
    }
  }
}

import { copierOf, type Dictionary, dictionary } from "./dictionary.js";
import type { AttributeKind, Scalar } from "../formats/database.js";
import { type Entry, type Network, NO_ATTRIBUTES } from "./network.js";

/** Gives every object its attributes, defaults included. */
export function resolveAttributes(network: Network): void {
  const defaults = new Map<AttributeKind, Dictionary<Scalar>>();
  for (const { kind, name, value } of network.database.attributeDefaults) {
    const ofKind = defaults.get(kind) ?? dictionary();
    if (value !== undefined) ofKind[name] ??= value;
    defaults.set(kind, ofKind);
  }
  const defaultsOf = (kind: AttributeKind): Dictionary<Scalar> => Object.freeze(defaults.get(kind) ?? NO_ATTRIBUTES);
  network.relationDefaults = defaultsOf("relation");
  apply(defaultsOf("bus"), [network]);
  apply(defaultsOf("node"), network.nodes.values());
  apply(defaultsOf("variable"), network.variables.values());
  apply(defaultsOf("frame"), network.allFrames);
  apply(
    defaultsOf("signal"),
    network.frames.flatMap((frame) => frame.signals),
  );
}

function apply(defaults: Dictionary<Scalar>, entries: Iterable<Entry>): void {
  const copyDefaults = copierOf(defaults);
  for (const entry of entries) {
    entry.attributeDefaults = defaults;
    entry.attributes = entry.attributeValues.length === 0 ? defaults : copyDefaults();
    for (const { name, value } of entry.attributeValues) if (value !== undefined) entry.attributes[name] = value;
  }
}

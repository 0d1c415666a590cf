import { exact } from "../codec/integer.js";
import type { AttributeDefinitionStatement as Definition, Literal, Name, ObjectKind } from "../formats/database.js";
import { parseInteger, parseReal } from "../formats/numbers.js";
import type { FileReporter } from "../diagnostics/reporter.js";
import { copierOf, type Dictionary, dictionary, groupBy } from "./dictionary.js";
import { type Entry, type Network, NO_ATTRIBUTES } from "./network.js";
import type { Scalar } from "./options.js";

export const LONG_NAMES: Readonly<Partial<Record<ObjectKind, string>>> = {
  node: "SystemNodeLongSymbol",
  frame: "SystemMessageLongSymbol",
  signal: "SystemSignalLongSymbol",
  variable: "SystemEnvVarLongSymbol",
};

/** Gives every object its attributes, defaults included, and its long name. */
export function resolveAttributes(network: Network): void {
  const resolver = new AttributeResolver(network);
  resolver.apply("bus", [network]);
  resolver.apply("node", network.nodes.values());
  resolver.apply("variable", network.variables.values());
  network.relationDefaults = resolver.defaultsOf("relation");
  for (const relation of network.relations) relation.value = resolver.valueOf(relation.statement, "relation");
  for (const frame of [...network.frames, ...network.droppedFrames]) {
    resolver.report = frame.report;
    resolver.apply("frame", [frame]);
    resolver.apply("signal", frame.signals);
  }
}

class AttributeResolver {
  /** For the objects at hand. */
  report: FileReporter;
  readonly #copiers = new Map<ObjectKind, () => Dictionary<Scalar>>();
  readonly #definitions: Map<string, Definition[]>;
  readonly #labels = new Map<Definition, ReadonlySet<string>>();
  readonly #defaults = new Map<Definition["kind"], Dictionary<Scalar>>();

  constructor(network: Network) {
    this.report = network.report;
    this.#definitions = groupBy(withoutRepeats(network.database.attributeDefinitions), ({ name }) => name);
    for (const statement of network.database.attributeDefaults) {
      const definitions = this.#definitions.get(statement.name) ?? [];
      if (definitions.length === 0) this.#warn(statement, "has a default but no definition (BA_DEF_)");
      for (const kind of new Set(definitions.map((definition) => definition.kind))) {
        const defaults = this.#defaults.get(kind) ?? dictionary();
        const value = this.valueOf(statement, kind);
        if (value !== undefined && (defaults[statement.name] ??= value) !== value) {
          const message = `attribute "${statement.name}" has two defaults; the first one counts`;
          network.report.warn("repeated-value", statement.at, message);
        }
        this.#defaults.set(kind, defaults);
      }
    }
  }

  defaultsOf(kind: Definition["kind"]): Dictionary<Scalar> {
    return this.#defaults.get(kind) ?? NO_ATTRIBUTES;
  }

  apply(kind: ObjectKind, entries: Iterable<Entry>): void {
    const defaults = this.defaultsOf(kind);
    const copyDefaults = this.#copiers.get(kind) ?? copierOf(Object.freeze(defaults));
    this.#copiers.set(kind, copyDefaults);
    for (const entry of entries) {
      entry.attributeDefaults = defaults;
      entry.attributes = entry.attributeValues.length === 0 ? defaults : copyDefaults();
      const given = new Set<string>();
      for (const statement of entry.attributeValues) {
        const value = this.valueOf(statement, kind);
        if (value === undefined) continue;
        if (given.has(statement.name) && entry.attributes[statement.name] !== value) {
          const message = `attribute "${statement.name}" of ${entry.name} has two values; the later one counts`;
          this.report.warn("repeated-value", statement.at, message);
        }
        given.add(statement.name);
        entry.attributes[statement.name] = value;
        if (statement.name === LONG_NAMES[kind] && statement.value.text) entry.name = statement.value.text;
      }
    }
  }

  valueOf(statement: Name & { readonly value: Literal }, kind: Definition["kind"]): Scalar | undefined {
    const { value } = statement;
    const definitions = this.#definitions.get(statement.name);
    // In joined files, each part numbers an enum's labels in its own way.
    const definition =
      definitions?.findLast((candidate) => candidate.kind === kind && candidate.at < statement.at) ??
      definitions?.find((candidate) => candidate.kind === kind) ??
      definitions?.[0];
    if (!definition) this.#warn(statement, "has no definition (BA_DEF_); its value is kept as written");
    else if (definition.kind !== kind) this.#warn(statement, `is defined for a ${definition.kind}, not a ${kind}`);
    switch (definition?.type) {
      case "STRING":
        return value.text;
      case "ENUM":
        return this.#labelOf(statement, definition);
      case "BOOL":
        if (value.text === "") return undefined;
        return booleanOf(value.text) ?? this.#warn(statement, `must be true or false; '${value.text}' was skipped`);
      case "INT":
      case "HEX":
      case "FLOAT":
        if (value.text === "") return undefined;
        return numberOf(value.text) ?? this.#warn(statement, `must be a number; '${value.text}' was skipped`);
      default:
        return (value.isNumber ? numberOf(value.text) : undefined) ?? value.text;
    }
  }

  #labelOf(statement: Name & { readonly value: Literal }, definition: Definition): string | undefined {
    const { text, isNumber } = statement.value;
    if (!isNumber && (text === "" || this.#labelsOf(definition).has(text))) return text;
    const index = parseInteger(text);
    if (index !== undefined) {
      return (
        definition.parameters[Number(index)]?.text ??
        this.#warn(statement, `has no label number ${text}; it was skipped`)
      );
    }
    this.#warn(statement, `has no label '${text}'; it is kept as written`);
    return text;
  }

  #labelsOf(definition: Definition): ReadonlySet<string> {
    let labels = this.#labels.get(definition);
    if (!labels) this.#labels.set(definition, (labels = new Set(definition.parameters.map(({ text }) => text))));
    return labels;
  }

  #warn({ at, name }: Name, problem: string): undefined {
    this.report.warn("attribute", at, `attribute "${name}" ${problem}`);
  }
}

/** Joined files repeat their definitions, and each one that is kept costs time at every use. */
function withoutRepeats(definitions: readonly Definition[]): Definition[] {
  const latest = new Map<string, string>();
  return definitions.filter(({ name, kind, type, parameters }) => {
    const meaning = JSON.stringify([type, type === "ENUM" && parameters]);
    return latest.get(`${kind} ${name}`) !== meaning && latest.set(`${kind} ${name}`, meaning);
  });
}

function booleanOf(text: string): boolean | undefined {
  if (/^(true|yes|on|false|no|off)$/i.test(text)) return /^(true|yes|on)$/i.test(text);
  const number = parseReal(text);
  return Number.isNaN(number) ? undefined : number !== 0;
}

/** Whole numbers are exact, except those such as 3.4E+038 that only stand for a double. */
function numberOf(text: string): number | bigint | undefined {
  const real = parseReal(text);
  if (Number.isNaN(real)) return undefined;
  const isRounded = Math.abs(real) > 2 ** 65 && /\de[+-]?\d+$/i.test(text);
  const whole = isRounded || Number.isSafeInteger(real) ? undefined : parseInteger(text);
  return whole === undefined ? Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, real)) : exact(whole);
}

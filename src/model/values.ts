import { compare, exact, type Integer } from "../codec/integer.js";
import type { Label } from "../formats/database.js";
import type { Bus } from "./bus.js";
import { ModelObject } from "./model-object.js";
import type { Signal } from "./signal.js";
import type { Variable } from "./variable.js";

type LabelOwner = Signal | Enum | ValueTable | Variable;

export class Value extends ModelObject {
  readonly #owner: LabelOwner;

  /** @internal */
  constructor(
    readonly value: Integer,
    readonly label: string,
    owner: LabelOwner,
  ) {
    super();
    this.#owner = owner;
  }

  get owner(): LabelOwner {
    return this.#owner;
  }
}

/** @internal In file order; of two labels for one value the later one counts. */
export function valuesOf(labels: readonly Label[], owner: LabelOwner): Value[] {
  const values = labels.map(({ value, label }) => new Value(exact(value), label, owner));
  if (values.length < 2) return values;
  const unique = new Map<Integer, Value>();
  for (const value of values) unique.set(value.value, value);
  return unique.size === values.length ? values : [...unique.values()];
}

export class ValueTable extends ModelObject {
  readonly values: readonly Value[];
  readonly #bus: Bus;

  /** @internal */
  constructor(
    readonly name: string,
    labels: readonly Label[],
    bus: Bus,
  ) {
    super();
    this.values = valuesOf(labels, this);
    this.#bus = bus;
  }

  get bus(): Bus {
    return this.#bus;
  }
}

/** A type for a signal's labels: only the values that its bits can hold, in ascending order. */
export class Enum extends ModelObject {
  readonly name: string;
  /** The attribute `FieldType` gave the name; signals that agree in it and in their labels share the type. */
  readonly isNamed: boolean;
  readonly values: readonly Value[];
  readonly #signal: Signal;

  /** @internal */
  constructor(signal: Signal) {
    super();
    const fieldType = String(signal.attributes.FieldType ?? "").trim();
    this.name = fieldType || `${signal.frame.name}_${signal.name}`;
    this.isNamed = fieldType !== "";
    this.#signal = signal;
    const values = Array.from(signal.rawLabels(), ([raw, { label }]) => new Value(exact(raw), label, this));
    this.values = values.sort((a, b) => compare(a.value, b.value));
  }

  /** The first signal of this type. */
  get signal(): Signal {
    return this.#signal;
  }
}

/** @internal */
export function enumsOf(signals: readonly Signal[]): Map<Signal, Enum> {
  const enums = new Map<Signal, Enum>();
  const shared = new Map<string, Enum>();
  for (const signal of signals) {
    if (!signal.isInteger || signal.values.length === 0) continue;
    let type = new Enum(signal);
    if (type.isNamed) {
      const key = JSON.stringify([
        type.name,
        signal.width,
        signal.isSigned,
        type.values.map(({ value, label }) => `${value} ${label}`),
      ]);
      type = shared.get(key) ?? type;
      shared.set(key, type);
    }
    if (type.values.length > 0) enums.set(signal, type);
  }
  return enums;
}

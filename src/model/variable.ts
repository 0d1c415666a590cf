import type { VariableEntry } from "../network/network.js";
import type { Bus } from "./bus.js";
import { Described } from "./model-object.js";
import { type Value, valuesOf } from "./values.js";

/** An environment variable (EV_). */
export class Variable extends Described {
  readonly min: number;
  readonly max: number;
  readonly unit: string;
  readonly initial: number;
  readonly values: readonly Value[];
  readonly #bus: Bus;

  /** @internal */
  constructor(entry: VariableEntry, bus: Bus) {
    super(entry);
    this.min = entry.declared.min;
    this.max = entry.declared.max;
    this.unit = entry.declared.unit;
    this.initial = entry.declared.initial;
    this.values = valuesOf(entry.labels, this);
    this.#bus = bus;
  }

  get bus(): Bus {
    return this.#bus;
  }
}

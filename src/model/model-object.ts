import type { Name } from "../formats/database.js";
import { locate, type Location } from "../diagnostics/source.js";
import { type Dictionary, dictionary } from "../network/dictionary.js";
import { commentOf, type Entry, type Network } from "../network/network.js";
import type { Scalar } from "../network/options.js";
import { statedAttributesOf } from "./attribute-definitions.js";

/**
 * What templates see. Fields are the object's own data and appear in JSON. Getters are references to other
 * objects and values that are worked out on demand; templates see both, and no methods.
 */
export abstract class ModelObject {
  #derived: Map<string, unknown> | undefined;

  protected once<T>(name: string, derive: () => T): T {
    this.#derived ??= new Map();
    let value = this.#derived.get(name);
    if (value === undefined) this.#derived.set(name, (value = derive()));
    return value as T;
  }
}

export abstract class Described extends ModelObject {
  readonly name: string;
  readonly comment: string;
  readonly attributes: Readonly<Dictionary<Scalar>>;
  readonly #attributeDefaults: Readonly<Dictionary<Scalar>>;
  readonly #entry: Entry & Partial<Pick<Network, "database">> & { readonly declared?: Name };

  /** @internal */
  constructor(entry: Entry) {
    super();
    const { name, attributes, attributeDefaults } = entry;
    this.#entry = entry;
    this.name = name;
    this.comment = commentOf(entry);
    this.attributes = attributes;
    this.#attributeDefaults = attributeDefaults;
  }

  abstract get bus(): Described;

  /** The same for all objects of one kind on a bus. */
  get attributeDefaults(): Readonly<Dictionary<Scalar>> {
    return this.#attributeDefaults;
  }
  /** Those that differ from their defaults. */
  get ownAttributes(): Readonly<Dictionary<Scalar>> {
    const own = dictionary<Scalar>();
    if (this.attributes === this.#attributeDefaults) return own;
    for (const [name, value] of Object.entries(this.attributes)) {
      if (value !== this.#attributeDefaults[name]) own[name] = value;
    }
    return own;
  }

  /** Also those that it has itself although they equal their defaults, which counts for some. */
  get statedAttributes(): Readonly<Dictionary<Scalar>> {
    return statedAttributesOf(this.#entry);
  }

  /** @internal Where the DBC declares it. A bus is the whole file, so it has no line to show. */
  locate(): Location | undefined {
    const { declared, database } = this.#entry;
    return declared ? locate(declared.at) : database && { ...locate(database.at), lineText: "" };
  }
}

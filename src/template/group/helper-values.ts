import { ModelObject } from "../../model/model-object.js";
import { Code, describe, fieldNames } from "../engine/values.js";

type Fields = Record<string, unknown>;
type Copies = Map<object, unknown>;

const isPlain = (value: object): boolean => {
  const prototype: unknown = Object.getPrototypeOf(value);
  return Array.isArray(value) || prototype === null || Object.getPrototypeOf(prototype) === null;
};

/** The copy is noted before it is filled, since a value may hold itself. */
function copyOf(value: object, copies: Copies, convert: (inner: unknown) => unknown): object {
  if (Array.isArray(value)) {
    const list: unknown[] = [];
    copies.set(value, list);
    for (const item of value) list.push(convert(item));
    return list;
  }
  const copy = Object.create(Object.getPrototypeOf(value) as object | null) as object;
  copies.set(value, copy);
  for (const [name, field] of Object.entries(value))
    Object.defineProperty(copy, name, { value: convert(field), enumerable: true, writable: true, configurable: true });
  return copy;
}

/**
 * Carries values to helpers and back, so that they share nothing that can change with templates. Each call gets its
 * own lists and maps, which it may sort or fill, and read-only views in place of the model's objects.
 */
export class HelperValues {
  readonly #views = new WeakMap<object, object>();
  readonly #viewed = new WeakMap<object, object>();
  /** Instances of the helpers' own classes, by the copy that templates have of them. */
  readonly #instances = new WeakMap<object, object>();
  readonly #accessors = new Map<unknown, PropertyDescriptorMap>();
  #copies: Copies = new Map();

  call(helper: (...values: unknown[]) => unknown, values: readonly unknown[]): unknown {
    this.#copies = new Map();
    const result = helper(...values.map((value) => this.#forHelper(value)));
    return result instanceof Promise ? result : this.#forTemplate(result, new Map());
  }

  #forHelper(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (value instanceof ModelObject) return this.#views.get(value) ?? this.#viewOf(value);
    if (value instanceof Code) return new Code(value.text, value.isBlock);
    if (!isPlain(value)) return this.#instances.get(value) ?? value;
    return this.#copies.get(value) ?? copyOf(value, this.#copies, (inner) => this.#forHelper(inner));
  }

  #forTemplate(value: unknown, copies: Copies): unknown {
    if (typeof value !== "object" || value === null) return value;
    const known = this.#viewed.get(value) ?? copies.get(value);
    if (known) return known;
    // Templates see only an object's own fields, so one such as a Map or a Date can pass as it is.
    if (!isPlain(value) && Object.values(value).every((field) => typeof field !== "object")) return value;
    const copy = copyOf(value, copies, (inner) => this.#forTemplate(inner, copies));
    if (!isPlain(value)) this.#instances.set(copy, value);
    return copy;
  }

  #viewOf(object: ModelObject): object {
    const prototype = Object.getPrototypeOf(object) as object;
    let accessors = this.#accessors.get(prototype);
    if (!accessors) this.#accessors.set(prototype, (accessors = this.#accessorsOf(object)));
    const view = Object.create(prototype, accessors) as object;
    this.#views.set(object, view);
    this.#viewed.set(view, object);
    return view;
  }

  #accessorsOf(example: ModelObject): PropertyDescriptorMap {
    const read = (view: object, name: string): unknown => this.#forHelper((this.#behind(view) as Fields)[name]);
    const accessorOf = (name: string): PropertyDescriptor => ({
      enumerable: Object.hasOwn(example, name),
      get(this: object) {
        return read(this, name);
      },
      set(this: object) {
        throw new Error(`cannot change '${name}' of ${describe(this)}; return a copy, as in { ...object, ${name} }`);
      },
    });
    return Object.fromEntries(fieldNames(example).map((name) => [name, accessorOf(name)]));
  }

  /** A helper may also have made an object of its own that inherits from a view. */
  #behind(view: object): object {
    return this.#viewed.get(view) ?? this.#behind(Object.getPrototypeOf(view) as object);
  }
}

import type {
  AttributeDefinition as Definition,
  Attribute as Given,
  Database,
  ObjectKind,
} from "../../formats/database.js";
import { groupBy } from "../../network/dictionary.js";
import { hashMap } from "../java/hash-map.js";
import { JavaDouble, PRINTED, type View } from "../java/values.js";
import { type Attribute, type AttributeValue, attributeValue, attributeView, labelOf, realOf } from "./attribute.js";
import { listOrNull, position } from "./fields.js";

export type AttributeMap = ReadonlyMap<string, Attribute> | null;

const identifier = (name: string): string => name.replace(/\W/g, "_");

/** The attribute definitions and defaults of one bus. */
export class AttributeTable {
  readonly #definitions: Definition[];
  readonly #byName: Map<string, Definition[]>;
  /** In the order of the BA_DEF_DEF_ lines. */
  readonly #defaults = new Map<Definition, { value: AttributeValue; view: Attribute }>();
  readonly #defaultsByKind = new Map<ObjectKind, { inOrder: Map<string, Attribute>; hashed: AttributeMap }>();

  constructor(database: Database) {
    this.#definitions = database.attributeDefinitions.filter(({ kind }) => kind !== "relation");
    this.#byName = groupBy(this.#definitions, ({ name }) => identifier(name));
    for (const given of database.attributeDefaults) {
      const { name } = given;
      for (const definition of this.#byName.get(identifier(name)) ?? []) {
        const value = attributeValue(given, definition);
        if (!value || this.#defaults.has(definition)) continue;
        this.#defaults.set(definition, { value, view: attributeView(identifier(name), value, true) });
      }
    }
  }

  /** The bus's fields that describe the definitions. */
  definitionFields(): View {
    const views = this.#definitions.map((definition, index) => this.#definitionView(definition, index));
    return {
      attribDefAry: listOrNull(views),
      attribDefMap: hashMap(views.map((view) => [view.name, view])),
      noAttribDefs: views.length,
    };
  }

  /** The attributes of one object: the defaults of its kind, overlaid with its own values. */
  mapOf(kind: ObjectKind, values: readonly Given[]): AttributeMap {
    const defaults = this.#defaultsOf(kind);
    if (values.length === 0) return defaults.hashed;
    const attributes = new Map(defaults.inOrder);
    for (const given of values) {
      const name = identifier(given.name);
      const candidates = this.#byName.get(name);
      const definition = candidates?.find((candidate) => candidate.kind === kind) ?? candidates?.[0];
      const value = attributeValue(given, definition) ?? (definition && this.#defaults.get(definition)?.value);
      if (!value) continue;
      const place = position(attributes.get(name)?.i0 ?? attributes.size);
      attributes.set(name, Object.assign(attributeView(name, value, false), place));
    }
    return hashMap(attributes);
  }

  #defaultsOf(kind: ObjectKind): { inOrder: Map<string, Attribute>; hashed: AttributeMap } {
    const known = this.#defaultsByKind.get(kind);
    if (known) return known;
    const inOrder = new Map<string, Attribute>();
    for (const [definition, { view }] of this.#defaults) {
      const name = identifier(definition.name);
      if (definition.kind === kind && !inOrder.has(name))
        inOrder.set(name, Object.assign(view, position(inOrder.size)));
    }
    const defaults = { inOrder, hashed: hashMap(inOrder) };
    this.#defaultsByKind.set(kind, defaults);
    return defaults;
  }

  #definitionView(definition: Definition, index: number): View & { name: string } {
    const { kind, type, parameters } = definition;
    const objType = kind === "variable" ? "envVar" : kind;
    const isEnum = type === "ENUM";
    const isInt = ["INT", "HEX", "BOOL"].includes(type);
    const [min = 0, max = 0] = isEnum ? [0, parameters.length - 1] : parameters.map(({ text }) => realOf(text));
    return {
      name: identifier(definition.name),
      ...position(index),
      // No string, so formats leave it alone.
      objType: { [PRINTED]: objType },
      isBus: kind === "bus",
      isNode: kind === "node",
      isFrame: kind === "frame",
      isSignal: kind === "signal",
      isEnvVar: kind === "variable",
      isString: !isEnum && !isInt && type !== "FLOAT",
      isEnum,
      isInt,
      isHex: type === "HEX",
      isFloat: type === "FLOAT",
      min: new JavaDouble(min),
      max: new JavaDouble(max),
      enumValAry: isEnum
        ? listOrNull(parameters.map((label, at) => ({ name: labelOf(label), ...position(at) })))
        : null,
      defVal: this.#defaults.get(definition)?.view ?? null,
    };
  }
}

import { groupBy } from "../../model/dictionary.js";
import { Bus } from "../../model/objects/bus.js";
import type { Cluster } from "../../model/objects/cluster.js";
import { Frame } from "../../model/objects/frame.js";
import { Described } from "../../model/objects/model-object.js";
import { Node } from "../../model/objects/node.js";
import { SignalGroup } from "../../model/objects/signal-group.js";
import { Signal } from "../../model/objects/signal.js";
import { Enum, Value, ValueTable } from "../../model/objects/values.js";
import { Variable } from "../../model/objects/variable.js";
import type { LanguageDefinition } from "./definition.js";
import { joinInCase, type LetterCase, toCase } from "./letter-case.js";
import type { Spelling } from "./spelling.js";

export type Nameable = Bus | Node | Frame | Signal | Enum | ValueTable | Value | Variable | SignalGroup;
type Suffixes = NonNullable<LanguageDefinition["suffixes"]>;
type Kind = Exclude<keyof Suffixes, "bus">;

export const isNameable = (value: unknown): value is Nameable =>
  value instanceof Described || [Value, Enum, ValueTable, SignalGroup].some((type) => value instanceof type);

interface Name {
  /** Unique among the object's siblings. */
  readonly part: string;
  readonly legal: string;
  /** Joined with the names of the frame and signal above it; unique in the bus. */
  readonly full: string;
}

const LONGEST_LABEL = 60;

/**
 * Names for model objects in one letter case. The first object in the file keeps its name, and a later
 * one that would collide is numbered. Templates join names and append suffixes such as `_pack`, so each
 * object claims those combinations too: frames first, then signals, enums and their values.
 */
export class Identifiers {
  readonly #names = new Map<object, Name>();
  readonly #claims = new Map<Bus, Set<string>>();
  readonly #suffixes: Required<Suffixes>;

  constructor(
    private readonly cluster: Cluster,
    private readonly spelling: Spelling,
    private readonly letterCase: LetterCase,
    suffixes: Suffixes = {},
  ) {
    const cased = (list: readonly string[]): string[] => list.map((suffix) => this.#key(toCase(letterCase, suffix)));
    const orBare = (list: readonly string[] = [""]): string[] => cased(list);
    const { bus = [], frame, signal, enum: type = [], value } = suffixes;
    this.#suffixes = {
      bus: cased(bus),
      frame: orBare(frame),
      signal: orBare(signal),
      enum: cased(type),
      value: orBare(value),
    };
  }

  of(object: Nameable): Name {
    if (!this.#names.has(object)) this.#nameAllLike(object);
    return this.#names.get(object) as Name;
  }

  #nameAllLike(object: Nameable): void {
    if (object instanceof Bus) this.#name(this.cluster.buses);
    else if (object instanceof Node) this.#name(object.bus.nodes);
    else if (object instanceof ValueTable) this.#name(object.bus.valueTables);
    else if (object instanceof Variable) this.#name(object.bus.variables);
    else if (object instanceof SignalGroup) this.#nameSignalGroups(object.frame.bus);
    else if (object instanceof Frame) this.#name(object.bus.frames, "", "frame", this.#claimsIn(object.bus));
    else if (object instanceof Signal) {
      const { bus } = object.frame;
      for (const frame of bus.frames) this.#name(frame.signals, this.of(frame).full, "signal", this.#claimsIn(bus));
    } else if (object instanceof Enum) {
      const { bus } = object.signal.frame;
      this.of(object.signal);
      this.#name(bus.enums, "", "enum", this.#claimsIn(bus));
    } else if (object.owner instanceof Enum) {
      const { bus } = object.owner.signal.frame;
      for (const type of bus.enums) this.#name(type.values, this.of(type).full, "value", this.#claimsIn(bus));
    } else if (object.owner instanceof Signal) {
      const claims = new Set<string>();
      for (const signal of object.owner.frame.bus.frames.flatMap((frame) => frame.signals)) {
        this.#name(signal.values, this.of(signal).full, "value", claims);
      }
    } else {
      const claims = new Set<string>();
      const { valueTables, variables } = object.owner.bus;
      for (const owner of object.owner instanceof ValueTable ? valueTables : variables) {
        this.#name(owner.values, this.of(owner).full, "value", claims);
      }
    }
  }

  #nameSignalGroups({ frames }: Bus): void {
    const claims = new Set<string>();
    for (const frame of frames) this.#name(frame.signalGroups, this.of(frame).full, "value", claims);
  }

  #claimsIn(bus: Bus): Set<string> {
    const claims = this.#claims.get(bus) ?? new Set(this.#suffixes.bus);
    this.#claims.set(bus, claims);
    return claims;
  }

  #name(siblings: readonly Nameable[], above = "", kind?: Kind, claims = new Set<string>()): void {
    const suffixes = kind ? this.#suffixes[kind] : [];
    const aboveKey = this.#key(above);
    const taken = new Set<string>();
    const tryName = (object: Nameable, part: string): boolean => {
      const legal = this.spelling.legal(part, this.letterCase);
      const key = this.#key(part);
      const legalKey = legal === part ? key : this.#key(legal);
      const fullKey = this.#join(aboveKey, key);
      const wanted = suffixes.map((suffix) => this.#join(fullKey, suffix));
      if (taken.has(key) || taken.has(legalKey) || wanted.some((claim) => claims.has(claim))) return false;
      taken.add(key).add(legalKey);
      for (const claim of wanted) claims.add(claim);
      this.#names.set(object, { part, legal, full: this.#join(above, part) });
      return true;
    };
    // Every name that is free is given first, so that a number never takes another object's own name.
    const parts = this.#wishes(siblings);
    const lastNumbers = new Map<string, number>();
    for (const [object, part] of [...parts].filter(([object, part]) => !tryName(object, part))) {
      let number = lastNumbers.get(part) ?? 1;
      while (!tryName(object, this.#join(part, String(++number))));
      lastNumbers.set(part, number);
    }
  }

  /** Labels that repeat, as "Reserved" does, are told apart by their value. */
  #wishes(siblings: readonly Nameable[]): Map<Nameable, string> {
    const parts = new Map(siblings.map((object) => [object, this.#wish(object)]));
    if (!(siblings[0] instanceof Value)) return parts;
    for (const twins of groupBy(parts, ([, part]) => this.#key(part)).values()) {
      for (const [object, part] of twins) {
        if (!(object instanceof Value) || (twins.length === 1 && part !== "")) continue;
        const number = this.spelling.part(
          `${part ? "" : "value "}${String(object.value).replace("-", "minus ")}`,
          this.letterCase,
        );
        parts.set(object, this.#join(part, number));
      }
    }
    return parts;
  }

  #wish(object: Nameable): string {
    if (object instanceof Enum && !object.isNamed) return this.of(object.signal).full;
    if (!(object instanceof Value))
      return this.spelling.part(object.name, this.letterCase) || toCase(this.letterCase, "unnamed");
    const part = this.spelling.part(object.label.replace(/^\s*-(?=\d)/, "minus "), this.letterCase);
    return part.length <= LONGEST_LABEL ? part : part.slice(0, LONGEST_LABEL).replace(/_[^_]*$/, "");
  }

  /** Names that a template could still turn into each other, by `snake`, count as one. */
  #key(name: string): string {
    return this.letterCase === "keep" ? toCase("snake", name) : name;
  }

  #join(start: string, part: string): string {
    return joinInCase(this.letterCase, start, part);
  }
}

import { Bus } from "../../model/bus.js";
import type { Cluster } from "../../model/cluster.js";
import { Frame } from "../../model/frame.js";
import { Described } from "../../model/model-object.js";
import { Node } from "../../model/node.js";
import { SignalGroup } from "../../model/signal-group.js";
import { Signal } from "../../model/signal.js";
import { Enum, Value, ValueTable } from "../../model/values.js";
import { Variable } from "../../model/variable.js";
import { groupBy } from "../../network/dictionary.js";
import { Claims } from "./claims.js";
import type { LanguageDefinition } from "./definition.js";
import { joinInCase, type LetterCase, toCase } from "./letter-case.js";
import type { Spelling } from "./spelling.js";

export type Nameable = Bus | Node | Frame | Signal | Enum | ValueTable | Value | Variable | SignalGroup;
type Suffixes = NonNullable<LanguageDefinition["suffixes"]>;
type Kind = Exclude<keyof Suffixes, "bus">;

export const isNameable = (value: unknown): value is Nameable =>
  value instanceof Described ||
  value instanceof Value ||
  value instanceof Enum ||
  value instanceof ValueTable ||
  value instanceof SignalGroup;

interface Name {
  /** Unique among the object's siblings. */
  readonly legal: string;
  /** Joined with the names of the frame and signal above it; unique in the bus. */
  readonly full: string;
}

/** A name that an object would like, as a part of others and alone, and what each is compared by. */
interface Wish {
  readonly part: string;
  readonly legal: string;
  readonly key: string;
  readonly legalKey: string;
}

const LONGEST_LABEL = 60;

/**
 * Names for model objects in one letter case. The first object in the file keeps its name, and a later
 * one that would collide is numbered. Templates join names and append suffixes such as `_pack`, so each
 * object claims those combinations too: frames first, then signals, enums and their values.
 */
export class Identifiers {
  readonly #names = new Map<object, Name>();
  readonly #claims = new Map<Bus, Claims>();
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
    const known = this.#names.get(object);
    if (known) return known;
    this.#nameAllLike(object);
    return this.#names.get(object) as Name;
  }

  /** What follows the bus's prefix in each name that templates may make for it. */
  joinedIn(bus: Bus): string[] {
    const joined = (objects: readonly Nameable[], kind: Kind): string[] =>
      objects.flatMap((object) => this.#suffixes[kind].map((suffix) => this.#join(this.of(object).full, suffix)));
    const values = bus.enums.flatMap((type) => type.values);
    return [
      joined(bus.layouts, "frame"),
      joined(bus.codedSignals, "signal"),
      joined(bus.enums, "enum"),
      joined(values, "value"),
      this.#suffixes.bus,
    ].flat();
  }

  #nameAllLike(object: Nameable): void {
    if (object instanceof Bus) this.#name(this.cluster.buses);
    else if (object instanceof Node) this.#name(object.bus.nodes);
    else if (object instanceof ValueTable) this.#name(object.bus.valueTables);
    else if (object instanceof Variable) this.#name(object.bus.variables);
    else if (object instanceof SignalGroup) this.#nameSignalGroups(object.frame.bus);
    else if (object instanceof Frame) this.#nameFrames(object.bus);
    else if (object instanceof Signal) {
      const { bus } = object.frame;
      for (const frame of bus.layouts) this.#name(frame.signals, this.of(frame).full, "signal", this.#claimsIn(bus));
    } else if (object instanceof Enum) {
      const { bus } = object.signal.frame;
      this.of(object.signal);
      this.#name(bus.enums, "", "enum", this.#claimsIn(bus));
    } else if (object.owner instanceof Enum) {
      const { bus } = object.owner.signal.frame;
      for (const type of bus.enums) this.#name(type.values, this.of(type).full, "value", this.#claimsIn(bus));
    } else if (object.owner instanceof Signal) {
      const claims = this.#newClaims();
      for (const signal of object.owner.frame.bus.layouts.flatMap((frame) => frame.signals)) {
        this.#name(signal.values, this.of(signal).full, "value", claims);
      }
    } else {
      const claims = this.#newClaims();
      const { valueTables, variables } = object.owner.bus;
      for (const owner of object.owner instanceof ValueTable ? valueTables : variables) {
        this.#name(owner.values, this.of(owner).full, "value", claims);
      }
    }
  }

  /** The frames choose before the PDUs of containers. */
  #nameFrames(bus: Bus): void {
    this.#name([...bus.frames, ...bus.layouts.filter(({ carrier }) => carrier)], "", "frame", this.#claimsIn(bus));
  }

  #nameSignalGroups({ layouts: frames }: Bus): void {
    const claims = this.#newClaims();
    for (const frame of frames) this.#name(frame.signalGroups, this.of(frame).full, "value", claims);
  }

  #newClaims(): Claims {
    return new Claims(this.letterCase);
  }

  #claimsIn(bus: Bus): Claims {
    let claims = this.#claims.get(bus);
    if (!claims) {
      this.#claims.set(bus, (claims = this.#newClaims()));
      claims.take("", this.#suffixes.bus);
    }
    return claims;
  }

  #name(siblings: readonly Nameable[], above = "", kind?: Kind, claims?: Claims): void {
    const suffixes = kind ? this.#suffixes[kind] : [];
    const aboveKey = this.#key(above);
    const taken = new Set<string>();
    const tryName = (object: Nameable, { part, legal, key, legalKey }: Wish): boolean => {
      if (taken.has(key) || taken.has(legalKey)) return false;
      const fullKey = this.#join(aboveKey, key);
      if (claims && !claims.take(fullKey, suffixes)) return false;
      taken.add(key).add(legalKey);
      this.#names.set(object, { legal, full: this.letterCase === "keep" ? this.#join(above, part) : fullKey });
      return true;
    };
    // Every name that is free is given first, so that a number never takes another object's own name.
    const wishes = this.#wishesOf(siblings);
    const refused = wishes.map((wish, index) => (tryName(siblings[index] as Nameable, wish) ? undefined : wish.part));
    const lastNumbers = new Map<string, number>();
    refused.forEach((part, index) => {
      if (part === undefined) return;
      let number = lastNumbers.get(part) ?? 1;
      while (!tryName(siblings[index] as Nameable, this.#wishFor(this.#join(part, String(++number)))));
      lastNumbers.set(part, number);
    });
  }

  #wishesOf(siblings: readonly Nameable[]): Wish[] {
    if (siblings[0] instanceof Value) return this.#wishesOfLabels(siblings as readonly Value[]);
    const frameName = siblings[0] instanceof Signal ? siblings[0].frame.name : undefined;
    const partOf = (name: string): string =>
      this.spelling.part(name, this.letterCase, frameName) || toCase(this.letterCase, "unnamed");
    const wishes = (siblings as readonly Exclude<Nameable, Value>[]).map((object) =>
      this.#wishFor(object instanceof Enum && !object.isNamed ? this.of(object.signal).full : partOf(object.name)),
    );
    if (!(siblings[0] instanceof Frame)) return wishes;
    // A PDU that also travels alone, or in two containers, is told apart by its container.
    const namesakes = groupBy(wishes, ({ key }) => key);
    return wishes.map((wish, index) => {
      const { carrier } = siblings[index] as Frame;
      return carrier && namesakes.get(wish.key)?.[1]
        ? this.#wishFor(this.#join(partOf(carrier.name), wish.part))
        : wish;
    });
  }

  /** Labels that repeat, as "Reserved" does, are told apart by their value. */
  #wishesOfLabels(values: readonly Value[]): Wish[] {
    const wishes = values.map(({ label }) => this.#wishOfLabel(label));
    const counts = new Map<string, number>();
    wishes.forEach(({ key }) => counts.set(key, (counts.get(key) ?? 0) + 1));
    return wishes.map((wish, index) => {
      if (counts.get(wish.key) === 1 && wish.part !== "") return wish;
      const number = `${wish.part ? "" : "value "}${String(values[index]?.value).replace("-", "minus ")}`;
      return this.#wishFor(this.#join(wish.part, this.#wishOfLabel(number).part));
    });
  }

  #wishOfLabel(label: string): Wish {
    const part = this.spelling.part(label.replace(/^\s*-(?=\d)/, "minus "), this.letterCase);
    return this.#wishFor(part.length <= LONGEST_LABEL ? part : part.slice(0, LONGEST_LABEL).replace(/_[^_]*$/, ""));
  }

  #wishFor(part: string): Wish {
    const legal = this.spelling.legal(part, this.letterCase);
    const key = this.#key(part);
    return { part, legal, key, legalKey: legal === part ? key : this.#key(legal) };
  }

  /** Names that a template could still turn into each other, by `snake`, count as one. */
  #key(name: string): string {
    return this.letterCase === "keep" ? toCase("snake", name) : name;
  }

  #join(start: string, part: string): string {
    return joinInCase(this.letterCase, start, part);
  }
}

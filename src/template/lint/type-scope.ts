import { fieldNamesOf, fieldsOf } from "./model-types.js";
import { BOOLEAN, keyOf, NULL, NUMBER, type Shape, type Type, union, UNKNOWN } from "./types.js";

interface Level {
  readonly type: Type;
  /** An item of a list, a single value, or a partial's arguments. */
  readonly role: "item" | "value" | "arguments";
}

export interface Found {
  readonly type: Type;
  /** What has the name. */
  readonly owner: Type;
  /** The levels inside that one, innermost first. */
  readonly passed: readonly Level[];
}

const LOOP_NAMES: ReadonlyMap<string, Type> = new Map([
  ["@index", NUMBER],
  ["@first", BOOLEAN],
  ["@last", BOOLEAN],
]);

const keyOfLevel = ({ type, role }: Level): string => `${role} ${keyOf(type)}`;

/** The types on Mustache's context stack, innermost first. */
export class TypeScope {
  /** Equal for scopes in which all names mean the same. */
  readonly key: string;

  constructor(private readonly levels: readonly Level[] = []) {
    this.key = levels.map(keyOfLevel).join("\n");
  }

  /** An outer level of the same type is hidden by the new one, so even a recursive partial meets few scopes. */
  with(type: Type, role: Level["role"]): TypeScope {
    const level = { type, role };
    return new TypeScope([level, ...this.levels.filter((other) => keyOfLevel(other) !== keyOfLevel(level))]);
  }

  get names(): string[] {
    return [...this.levels.flatMap(({ type }) => fieldNamesOf(type)), ...LOOP_NAMES.keys()];
  }

  /** The innermost value, as `.` gives it. */
  get current(): Type {
    return this.levels.find(({ role }) => role !== "arguments")?.type ?? UNKNOWN;
  }

  find(name: string): Found | undefined {
    if (name.startsWith("@")) {
      const isInList = this.levels.some(({ role, type }) => role === "item" || type === UNKNOWN);
      const type = isInList ? LOOP_NAMES.get(name) : undefined;
      return type && { type, owner: [], passed: [] };
    }
    let found: Found | undefined;
    for (const [depth, { type: owner }] of this.levels.entries()) {
      const types = owner.map((shape) => (shape.kind === "unknown" ? UNKNOWN : fieldsOf(shape).get(name)));
      const known = types.filter((type) => type !== undefined);
      if (known.length === 0) continue;
      const first = found ?? { type: [], owner, passed: this.levels.slice(0, depth) };
      found = { ...first, type: union(first.type, ...known) };
      if (known.length === types.length) break;
    }
    return found ?? this.#inMap();
  }

  /** Inside a section over a map, any name may be one of its keys. */
  #inMap(): Found | undefined {
    const hasFields = ({ kind }: Shape): boolean => ["map", "model", "record"].includes(kind);
    const owner = this.levels.find(({ type, role }) => role !== "arguments" && type.some(hasFields))?.type ?? [];
    const map = owner.find((shape) => shape.kind === "map");
    return map && { type: union(map.item, NULL), owner, passed: [] };
  }
}

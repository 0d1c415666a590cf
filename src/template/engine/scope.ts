import { didYouMean } from "../../diagnostics/nearest.js";
import { isDictionary } from "../../model/dictionary.js";
import { Problem } from "./problem.js";
import { describe, fieldNames, fieldOf } from "./values.js";

export interface Loop {
  readonly index: number;
  readonly count: number;
}

const LOOP_NAMES = new Map<string, (loop: Loop) => number | boolean>([
  ["@index", ({ index }) => index],
  ["@first", ({ index }) => index === 0],
  ["@last", ({ index, count }) => index === count - 1],
]);

const [AT_SIGN, DOT] = ["@".charCodeAt(0), ".".charCodeAt(0)];

/** One level of Mustache's context stack. */
export class Scope {
  constructor(
    /** Where names are looked up. */
    readonly value: unknown,
    readonly parent?: Scope,
    private readonly loop?: Loop,
    /** A partial's arguments add names without changing what `.` means. */
    private readonly isArguments = false,
  ) {}

  /** A field, a loop name such as `@index`, or `.`. Undefined if there is none. */
  find(name: string): unknown {
    const first = name.charCodeAt(0);
    let found: unknown;
    if (first === AT_SIGN) found = this.loop && LOOP_NAMES.get(name)?.(this.loop);
    else if (first !== DOT) found = fieldOf(this.value, name);
    else if (!this.isArguments) return this.value;
    return found === undefined ? this.parent?.find(name) : found;
  }

  /** Innermost first. */
  get values(): unknown[] {
    return [this.value, ...(this.parent?.values ?? [])];
  }
}

/** Throws unless the name may be absent, as the keys of attributes, options and special may. */
export function refuseUnknownName(scope: Scope, name: string, at: number, defined: Iterable<string>): void {
  if (LOOP_NAMES.has(name)) throw new Problem("unknown-name", `${name} exists only inside a list`, undefined, at);
  if (!name.startsWith("@") && isDictionary(scope.values.find((value) => typeof value === "object"))) return;
  const known = [...scope.values.flatMap(fieldNames), ...defined, ...LOOP_NAMES.keys()];
  // The commonest slip: `frames` for `cluster.frames`.
  const root = scope.values.at(-1);
  const holder = scope.parent
    ? undefined
    : fieldNames(root).find((key) => fieldOf(fieldOf(root, key), name) !== undefined);
  const hint = didYouMean(name, holder ? [`${holder}.${name}`] : known);
  throw new Problem("unknown-name", `there is no name '${name}' here`, hint, at);
}

export function refuseUnknownField(owner: unknown, name: string, at: number): void {
  if (owner === null || isDictionary(owner) || (Array.isArray(owner) && /^\d+$/.test(name))) return;
  const hint = Array.isArray(owner)
    ? `use a section, or the filter: map "${name}"`
    : didYouMean(name, fieldNames(owner));
  throw new Problem("unknown-name", `${describe(owner)} has no field '${name}'`, hint, at);
}

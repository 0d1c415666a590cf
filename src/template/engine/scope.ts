import { suggestion } from "../../diagnostics/nearest.js";
import { Bus } from "../../model/bus.js";
import { isDictionary } from "../../network/dictionary.js";
import { meantField } from "./foreign-words.js";
import { Problem } from "./problem.js";
import { describe, fieldNames, fieldOf } from "./values.js";

export type Evaluate = (scope: Scope) => unknown;

const LOOP_NAMES = new Map<string, (scope: Scope) => number | boolean>([
  ["@index", ({ index }) => index],
  ["@first", ({ index }) => index === 0],
  ["@last", ({ index, count }) => index === count - 1],
]);

/** One level of Mustache's context stack. */
export class Scope {
  readonly depth: number;

  constructor(
    /** Where names are looked up. */
    readonly value: unknown,
    readonly parent?: Scope,
    /** The place in a list; a count of 0 where the value is not from one. */
    readonly index = 0,
    readonly count = 0,
    /** A partial's arguments add names without changing what `.` means. */
    readonly isArguments = false,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  /** Innermost first. */
  get values(): unknown[] {
    return [this.value, ...(this.parent?.values ?? [])];
  }
}

function busOf(value: unknown): Bus | undefined {
  const bus = fieldOf(value, "bus") ?? fieldOf(fieldOf(value, "frame") ?? fieldOf(value, "signal"), "bus");
  return bus instanceof Bus ? bus : undefined;
}

/** Whether a partial's argument or a helper's result has taken that name. */
function hasOwnOptions({ value, parent }: Scope): boolean {
  if (!parent || value instanceof Bus) return false;
  return fieldOf(value, "options") !== undefined || hasOwnOptions(parent);
}

/** A field, a loop name such as `@index`, or `.`. Scopes never change, so it keeps its answers. */
export class Name {
  readonly isField: boolean;
  /** By depth: the scope that was asked last, and its answer. */
  private readonly scopes: Scope[] = [];
  private readonly answers: unknown[] = [];

  constructor(readonly text: string) {
    this.isField = text !== "." && !text.startsWith("@");
  }

  /** Undefined if there is none. */
  valueIn(scope: Scope): unknown {
    const { depth, parent } = scope;
    if (this.scopes[depth] === scope) return this.answers[depth];
    let found = this.isField ? fieldOf(scope.value, this.text) : this.specialIn(scope);
    if (found === undefined && parent) found = this.outerValueFor(scope, parent);
    this.scopes[depth] = scope;
    return (this.answers[depth] = found);
  }

  /** `options` are those of the bus of what is at hand, also where a template has not come to it through that bus. */
  private outerValueFor({ value }: Scope, parent: Scope): unknown {
    const outer = this.valueIn(parent);
    if (this.text !== "options") return outer;
    const own = busOf(value)?.options;
    return own && own !== outer && !hasOwnOptions(parent) ? own : outer;
  }

  private specialIn(scope: Scope): unknown {
    if (this.text === ".") return scope.isArguments ? undefined : (scope.value ?? null);
    return scope.count > 0 ? LOOP_NAMES.get(this.text)?.(scope) : undefined;
  }
}

/** Throws unless the name may be absent, as the keys of attributes, options and special may. */
export function refuseUnknownName(scope: Scope, name: string, at: number, defined: Iterable<string>): void {
  if (LOOP_NAMES.has(name)) throw new Problem("unknown-name", `${name} exists only inside a list`, undefined, at);
  if (!name.startsWith("@") && isDictionary(scope.values.find((value) => typeof value === "object"))) return;
  const known = [...scope.values.flatMap(fieldNames), ...defined, ...LOOP_NAMES.keys()];
  const hint = suggestion(pathFromRoot(scope, name, known) ?? meantField(name, known));
  throw new Problem("unknown-name", `there is no name '${name}' here`, hint, at);
}

/** The commonest slip: `frames` for `cluster.frames`. */
function pathFromRoot({ value: root, parent }: Scope, name: string, known: readonly string[]): string | undefined {
  if (parent) return undefined;
  const paths = fieldNames(root).flatMap((key) => fieldNames(fieldOf(root, key)).map((field) => ({ key, field })));
  const meant = meantField(name, [...known, ...paths.map(({ field }) => field)]);
  const path = paths.find(({ field }) => field === meant);
  return path && `${path.key}.${path.field}`;
}

export function hintForList(name: string): string {
  if (["count", "first", "last"].includes(name)) return `use the filter '${name}'`;
  const forItems = `use a section, or the filter: map "${name}"`;
  return ["size", "len"].includes(name)
    ? `for the number of items, use the filter 'count'; else ${forItems}`
    : forItems;
}

export function refuseUnknownField(owner: unknown, name: string, at: number): void {
  if (owner === null || isDictionary(owner) || (Array.isArray(owner) && /^\d+$/.test(name))) return;
  const hint = Array.isArray(owner) ? hintForList(name) : suggestion(meantField(name, fieldNames(owner)));
  throw new Problem("unknown-name", `${describe(owner)} has no field '${name}'`, hint, at);
}

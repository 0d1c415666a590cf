import { suggestion } from "../../diagnostics/nearest.js";
import { filterOf, inFilter } from "../engine/calls.js";
import { isKeyParameter } from "../engine/dependencies.js";
import { type Call, parseExpression, type Term } from "../engine/expression.js";
import { meantField } from "../engine/foreign-words.js";
import { Problem } from "../engine/problem.js";
import { BUILT_IN_FILTERS } from "../filters/all.js";
import type { Group } from "../group/group.js";
import type { Language } from "../language/language.js";
import { checkArguments } from "./arguments.js";
import { FILTER_TYPES } from "./filter-types.js";
import { fieldType } from "./fields.js";
import type { Findings, Spot } from "./findings.js";
import { typeNamed } from "./model-types.js";
import { warnOfFallingThrough, warnOfIdleComparison } from "./traps.js";
import type { TypeScope } from "./type-scope.js";
import {
  constant,
  describeType,
  itemsOf,
  mayBe,
  textsOf,
  truthOf,
  type Type,
  union,
  UNKNOWN,
  wordsFor,
} from "./types.js";

/** Works out the types of expressions. It reports each fault, and goes on as if the faulty part were unknown. */
export class TermChecker {
  readonly usedDefinitions = new Set<string>();
  readonly #definitionTypes = new Map<string, Type>();
  /** The definitions that are being checked, without a key between them. */
  #open: string[] = [];

  constructor(
    private readonly group: Group,
    private readonly language: Language | undefined,
    private readonly findings: Findings,
  ) {}

  typeOf(term: Term, scope: TypeScope, spot: Spot): Type {
    if (term.kind === "literal") return constant(term.value);
    if (term.kind === "pipeline") return this.typeAfter(term.calls, this.typeOf(term.input, scope, spot), scope, spot);
    const [first, ...fields] = term.names;
    const here = spot.at(term.at);
    return this.findings.attempt(here, UNKNOWN, () =>
      fields.reduce(
        (owner, name) => fieldType(owner, name, this.group, (message, hint) => this.findings.warn(here, message, hint)),
        first === undefined ? scope.current : this.#name(first, scope, here),
      ),
    );
  }

  typeAfter(calls: readonly Call[], input: Type, scope: TypeScope, spot: Spot): Type {
    return calls.reduce(
      (type, call) => this.findings.attempt(spot.at(call.at), UNKNOWN, () => this.#call(call, type, scope, spot)),
      input,
    );
  }

  #name(name: string, scope: TypeScope, spot: Spot): Type {
    if (this.group.definitions.has(name)) return this.#definition(name, scope, spot);
    const found = scope.find(name);
    if (found) warnOfFallingThrough(name, found, spot, this.findings);
    if (found || this.group.ignoresUnknownNames) return found?.type ?? UNKNOWN;
    if (/^@(index|first|last)$/.test(name)) throw new Problem("unknown-name", `${name} exists only inside a list`);
    const isOfCluster = scope.find("cluster") && ["buses", "frames"].includes(name);
    const meant = isOfCluster
      ? `cluster.${name}`
      : meantField(name, [...scope.names, ...this.group.definitions.keys()]);
    throw new Problem("unknown-name", `there is no name '${name}' here`, suggestion(meant));
  }

  #definition(name: string, scope: TypeScope, spot: Spot): Type {
    this.usedDefinitions.add(name);
    if (this.#open.includes(name)) throw new Problem("recursion", `definition '${name}' is made from itself`);
    const key = `${name} ${scope.key}`;
    let type = this.#definitionTypes.get(key);
    if (type) return type;
    // Through a key, a definition may use itself.
    this.#definitionTypes.set(key, UNKNOWN);
    this.#open.push(name);
    const inside = spot.inDefinition(name, this.group.definitionPlaces.get(name));
    type = this.typeOf(this.group.definitions.get(name) as Term, scope, inside);
    this.#open.pop();
    this.#definitionTypes.set(key, type);
    return type;
  }

  #call(call: Call, input: Type, scope: TypeScope, spot: Spot): Type {
    const { name } = call;
    const filter = filterOf(call, this.group.filters);
    const args = call.args.map((arg, index) =>
      this.typeOf(arg, isSkipped(name, index, input) ? scope.with(UNKNOWN, "value") : scope, spot),
    );
    const own = filter === BUILT_IN_FILTERS.get(name) ? FILTER_TYPES.get(name) : undefined;
    if (!own) return UNKNOWN;
    try {
      if (own.takes.length > 0 && !mayBe(input, own.takes))
        throw new Problem("bad-filter", `${wordsFor(own.takes.slice(0, 2))} is needed, not ${describeType(input)}`);
      checkArguments(name, filter, args, this.language);
    } catch (error) {
      throw inFilter(error, call, filter);
    }
    if (name === "eq" || name === "ne") warnOfIdleComparison(input, args[0] ?? [], spot.at(call.at), this.findings);
    const item = name === "codeBy" ? typeNamed("Signal") : itemsOf(input);
    const [key] = args;
    const hasKey = key && name !== "get" && isKeyParameter(filter, 0) && item.length > 0;
    return own.gives(input, args, hasKey ? this.#key(call, key, scope.with(item, "value"), spot) : item);
  }

  #key({ at }: Call, key: Type, scope: TypeScope, spot: Spot): Type {
    const texts = textsOf(key);
    if (!texts) return UNKNOWN;
    const open = this.#open;
    this.#open = [];
    const here = spot.fixedAt(at);
    const types = texts.map((text) =>
      this.findings.attempt(here, UNKNOWN, () => this.typeOf(parseExpression(text, 0), scope, here)),
    );
    this.#open = open;
    return union(...types);
  }
}

/** Whether a constant keeps a lazy filter from evaluating that argument. Its names need not exist then. */
function isSkipped(filter: string, index: number, input: Type): boolean {
  const truth = truthOf(input);
  if (filter === "choose") return truth === (index === 1);
  return truth !== undefined && filter === (truth ? "or" : "and");
}

import { didYouMean } from "../../diagnostics/nearest.js";
import { type Call, parseExpression, type Term } from "./expression.js";
import type { Filter, FilterContext } from "./filter.js";
import { memoized } from "./memo.js";
import { Problem } from "./problem.js";
import { refuseUnknownField, refuseUnknownName, Scope } from "./scope.js";
import { describe, fieldOf } from "./values.js";

export type Evaluate = (scope: Scope) => unknown;
type Transform = (input: unknown, scope: Scope) => unknown;

/** What a group adds to the model for its expressions. */
export interface Vocabulary {
  readonly filters: ReadonlyMap<string, Filter>;
  readonly definitions: ReadonlyMap<string, Term>;
  readonly ignoresUnknownNames: boolean;
}

/** Compiles expressions to functions, so that names of filters and definitions are resolved once. */
export class Evaluator {
  readonly #definitions = new Map<string, Evaluate | "compiling">();
  readonly #keys = new Map<string, Evaluate>();
  readonly #context: FilterContext;
  /** The scope of the filter that is running, for its keys. */
  #filterScope: Scope | undefined;
  #effects = 0;

  constructor(
    private readonly vocabulary: Vocabulary,
    context: Omit<FilterContext, "keyOf">,
  ) {
    this.#context = { ...context, keyOf: (key) => this.#keyOf(key) };
  }

  compile(term: Term): Evaluate {
    if (term.kind === "literal") return () => term.value;
    if (term.kind === "path") return this.#path(term.names, term.at);
    return term.calls.reduce((input, call) => this.#call(call, input), this.compile(term.input));
  }

  compileCalls(calls: readonly Call[]): Transform {
    let given: unknown;
    const evaluate = calls.reduce<Evaluate>(
      (input, call) => this.#call(call, input),
      () => given,
    );
    return (input, scope) => {
      given = input;
      return evaluate(scope);
    };
  }

  #path([first, ...rest]: readonly string[], at: number): Evaluate {
    if (first === undefined) return (scope) => scope.find(".");
    const { definitions, ignoresUnknownNames } = this.vocabulary;
    const start: Evaluate =
      this.#definition(first, at) ??
      ((scope) => {
        const value = scope.find(first);
        if (value === undefined && !ignoresUnknownNames) refuseUnknownName(scope, first, at, definitions.keys());
        return value ?? null;
      });
    return rest.reduce<Evaluate>(
      (before, name) => (scope) => {
        const owner = before(scope);
        const value = fieldOf(owner, name);
        if (value === undefined && !ignoresUnknownNames) refuseUnknownField(owner, name, at);
        return value ?? null;
      },
      start,
    );
  }

  #definition(name: string, at: number): Evaluate | undefined {
    const term = this.vocabulary.definitions.get(name);
    if (!term) return undefined;
    const known = this.#definitions.get(name);
    if (known === "compiling")
      throw new Problem("recursion", `definition '${name}' is made from itself`, undefined, at);
    this.#definitions.set(name, "compiling");
    const compile = (definition: Term): Evaluate => memoized(this.compile(definition), () => this.#effects);
    const evaluate = known ?? inDefinition(name, at, compile)(term);
    this.#definitions.set(name, evaluate);
    return inDefinition(name, at, evaluate);
  }

  #call({ name, args, at }: Call, inputOf: Evaluate): Evaluate {
    const { filters } = this.vocabulary;
    const found = filters.get(name);
    if (!found) throw new Problem("unknown-name", `there is no filter '${name}'`, didYouMean(name, filters.keys()), at);
    const { parameters, hasEffects } = found;
    const usage = `the form is: ${[name, ...parameters].join(" ")}`;
    const required = parameters.filter((parameter) => !parameter.includes("?")).length;
    if (args.length < required || (args.length > parameters.length && !parameters.at(-1)?.endsWith("…"))) {
      throw new Problem(
        "bad-filter",
        `filter '${name}' has too ${args.length < required ? "few" : "many"} arguments`,
        usage,
        at,
      );
    }
    const operands = args.map((arg, index) =>
      arg.kind === "path" && parameters[index]?.startsWith("KEY")
        ? withHint(this.compile(arg), `a key stands in quotes: ${name} "${arg.names.join(".")}"`)
        : this.compile(arg),
    );
    if ("applyLazily" in found) return (scope) => found.applyLazily(inputOf(scope), operands, scope) ?? null;
    const { apply } = found;
    const constants = args.every((arg) => arg.kind === "literal") ? args.map((arg) => arg.value) : undefined;
    return (scope) => {
      const input = inputOf(scope);
      const values = constants ?? evaluateAll(operands, scope);
      if (hasEffects) this.#effects++;
      try {
        this.#filterScope = scope;
        return apply(input, values, this.#context) ?? null;
      } catch (error) {
        if (!(error instanceof Problem)) throw error;
        throw new Problem(error.code, `filter '${name}': ${error.message}`, error.hint ?? usage, at);
      }
    };
  }

  #keyOf(key: unknown): (item: unknown) => unknown {
    if (key === undefined) return (item) => item;
    if (typeof key !== "string") throw new Problem("bad-filter", `a key must be text in quotes, not ${describe(key)}`);
    const evaluate = this.#keys.get(key) ?? this.compile(parseExpression(key, 0));
    this.#keys.set(key, evaluate);
    const outer = this.#filterScope;
    return (item) => evaluate(new Scope(item, outer));
  }
}

function withHint(evaluate: Evaluate, hint: string): Evaluate {
  return (scope) => {
    try {
      return evaluate(scope);
    } catch (error) {
      throw error instanceof Problem ? new Problem(error.code, error.message, hint, error.at) : error;
    }
  };
}

function evaluateAll(operands: readonly Evaluate[], scope: Scope): unknown[] {
  const values: unknown[] = [];
  for (let index = 0; index < operands.length; index++) values.push((operands[index] as Evaluate)(scope));
  return values;
}

/** A definition's offsets are not in the template, so its problems are shown where it is used. */
function inDefinition<A, R>(name: string, at: number, step: (argument: A) => R): (argument: A) => R {
  return (argument) => {
    try {
      return step(argument);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      throw new Problem(error.code, `in the definition '${name}': ${error.message}`, error.hint, at);
    }
  };
}

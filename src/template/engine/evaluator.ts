import { calling, filterOf } from "./calls.js";
import { Dependencies, isKeyParameter, type Vocabulary } from "./dependencies.js";
import { type Call, parseExpression, type PartialCall, type Term } from "./expression.js";
import type { FilterContext } from "./filter.js";
import { Memo } from "./memo.js";
import { Problem } from "./problem.js";
import { type Evaluate, Name, refuseUnknownField, refuseUnknownName, Scope } from "./scope.js";
import { describe, fieldOf } from "./values.js";

type Transform = (input: unknown, scope: Scope) => unknown;

interface Key {
  readonly evaluate: Evaluate;
  /** Most keys only name a field of the item, which can be read without a scope. */
  readonly field: string | undefined;
}

interface Definition {
  readonly evaluate: Evaluate;
  /** Undefined if its result cannot be kept. */
  readonly memo: Memo | undefined;
}

/** Compiles expressions to functions, so that names of filters and definitions are resolved once. */
export class Evaluator {
  readonly #definitions = new Map<string, Definition | "compiling">();
  readonly #memos = new Map<string, Memo>();
  readonly #keys = new Map<string, Key>();
  readonly #names = new Map<string, Name>();
  readonly #dependencies: Dependencies;
  readonly #context: FilterContext;
  /** The scope of the filter that is running, for its keys. */
  #filterScope: Scope | undefined;

  constructor(
    private readonly vocabulary: Vocabulary,
    context: Omit<FilterContext, "keyOf" | "fieldOfKey">,
  ) {
    this.#context = {
      ...context,
      keyOf: (key) => this.#keyOf(key),
      fieldOfKey: (key) => this.#keys.get(String(key))?.field,
    };
    this.#dependencies = new Dependencies(vocabulary);
  }

  compile(term: Term): Evaluate {
    if (term.kind === "path") return this.#path(term.names, term.at);
    if (term.kind === "pipeline") return this.#calls(term.calls, this.compile(term.input));
    const { value } = term;
    return () => value;
  }

  compileCalls(calls: readonly Call[]): Transform {
    let given: unknown;
    const evaluate = this.#calls(calls, () => given);
    return (input, scope) => {
      given = input;
      return evaluate(scope);
    };
  }

  /** Makes the scope in which a partial sees its arguments. */
  compileBindings(bindings: PartialCall["bindings"], at: number): (scope: Scope) => Scope {
    refuseHiddenArguments(bindings, this.vocabulary, at);
    const compiled = bindings.map(([name, term]) => ({ name, evaluate: this.compile(term) }));
    const blank = Object.fromEntries(compiled.map(({ name }) => [name, null]));
    return (scope) => {
      const values: Record<string, unknown> = { ...blank };
      for (const { name, evaluate } of compiled) values[name] = evaluate(scope);
      return new Scope(values, scope, 0, 0, true);
    };
  }

  #calls(calls: readonly Call[], inputOf: Evaluate): Evaluate {
    return calls.reduce((before, call) => this.#call(call, before), inputOf);
  }

  #path(names: readonly string[], at: number): Evaluate {
    const first = names[0] ?? ".";
    const start = this.#definition(first, at) ?? this.#lookUp(this.#name(first), at);
    return names.slice(1).reduce((before, name) => this.#field(before, name, at), start);
  }

  #name(text: string): Name {
    let name = this.#names.get(text);
    if (!name) this.#names.set(text, (name = new Name(text)));
    return name;
  }

  #lookUp(name: Name, at: number): Evaluate {
    return (scope) => {
      const value = name.valueIn(scope);
      if (value !== undefined) return value;
      const { definitions, ignoresUnknownNames } = this.vocabulary;
      if (!ignoresUnknownNames) refuseUnknownName(scope, name.text, at, definitions.keys());
      return null;
    };
  }

  #field(ownerOf: Evaluate, name: string, at: number): Evaluate {
    return (scope) => {
      const owner = ownerOf(scope);
      const value = fieldOf(owner, name);
      if (value !== undefined) return value;
      if (!this.vocabulary.ignoresUnknownNames) refuseUnknownField(owner, name, at);
      return null;
    };
  }

  #definition(name: string, at: number): Evaluate | undefined {
    const term = this.vocabulary.definitions.get(name);
    if (!term) return undefined;
    const known = this.#definitions.get(name);
    if (known === "compiling")
      throw new Problem("recursion", `definition '${name}' is made from itself`, undefined, at);
    const { evaluate, memo } = known ?? this.#compileDefinition(name, term, at);
    return (scope) => {
      const results = memo?.resultsIn(scope);
      let value = results?.get(name);
      if (value !== undefined) return value;
      try {
        value = evaluate(scope);
      } catch (error) {
        throw inDefinition(error, name, at);
      }
      results?.set(name, value);
      return value;
    };
  }

  #compileDefinition(name: string, term: Term, at: number): Definition {
    this.#definitions.set(name, "compiling");
    try {
      const evaluate = this.compile(term);
      const names = this.#dependencies.of(name);
      const memo = names && this.#memo(names);
      const definition = { evaluate, memo };
      this.#definitions.set(name, definition);
      return definition;
    } catch (error) {
      throw inDefinition(error, name, at);
    }
  }

  #memo(names: readonly string[]): Memo {
    const key = names.toSorted().join(" ");
    let memo = this.#memos.get(key);
    if (!memo) this.#memos.set(key, (memo = new Memo(names.map((text) => this.#name(text)))));
    return memo;
  }

  #call(call: Call, inputOf: Evaluate): Evaluate {
    const { name, args } = call;
    const filter = filterOf(call, this.vocabulary.filters);
    const operands = args.map((arg, index) =>
      arg.kind === "path" && isKeyParameter(filter, index)
        ? withHint(this.compile(arg), `a key stands in quotes: ${name} "${arg.names.join(".")}"`)
        : this.compile(arg),
    );
    if ("applyLazily" in filter) {
      const { applyLazily } = filter;
      return (scope) => applyLazily(inputOf(scope), operands, scope) ?? null;
    }
    const evaluators = [inputOf, ...operands];
    if (isKeyParameter(filter, 0)) evaluators.push(this.#notingScope(evaluators.pop() as Evaluate));
    return calling(call, filter, filter.bind(this.#context), evaluators);
  }

  /** For what is evaluated last before a filter runs. */
  #notingScope(evaluate: Evaluate): Evaluate {
    return (scope) => {
      const value = evaluate(scope);
      this.#filterScope = scope;
      return value;
    };
  }

  #keyOf(key: unknown): (item: unknown) => unknown {
    if (key === undefined) return (item) => item;
    if (typeof key !== "string") throw new Problem("bad-filter", `a key must be text in quotes, not ${describe(key)}`);
    let compiled = this.#keys.get(key);
    if (!compiled) this.#keys.set(key, (compiled = this.#compileKey(key)));
    const { evaluate, field } = compiled;
    const outer = this.#filterScope;
    return (item) => (field === undefined ? undefined : fieldOf(item, field)) ?? evaluate(new Scope(item, outer));
  }

  #compileKey(key: string): Key {
    const term = parseExpression(key, 0);
    const name = term.kind === "path" && term.names.length === 1 ? this.#name(term.names.join()) : undefined;
    const isField = name?.isField && !this.vocabulary.definitions.has(name.text);
    return { evaluate: this.compile(term), field: isField ? name.text : undefined };
  }
}

export function refuseHiddenArguments(
  bindings: PartialCall["bindings"],
  { definitions }: Vocabulary,
  at: number,
): void {
  const hidden = bindings.find(([name]) => definitions.has(name))?.[0];
  if (hidden === undefined) return;
  const message = `the argument '${hidden}' would have no effect, since group.yaml defines that name`;
  throw new Problem("template-syntax", message, "rename the argument", at);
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

/** A definition's offsets are not in the template, so its problems are shown where it is used. */
function inDefinition(error: unknown, name: string, at: number): unknown {
  if (!(error instanceof Problem)) return error;
  return new Problem(error.code, `in the definition '${name}': ${error.message}`, error.hint, at);
}

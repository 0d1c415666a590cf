import { parseExpression, type Call, type Term } from "./expression.js";
import type { Filter } from "./filter.js";
import { Problem } from "./problem.js";

/** What a group adds to the model for its expressions. */
export interface Vocabulary {
  readonly filters: ReadonlyMap<string, Filter>;
  readonly definitions: ReadonlyMap<string, Term>;
  readonly ignoresUnknownNames: boolean;
}

/** The names that an expression may look up in its scope; undefined if its result depends on more than those. */
type Names = readonly string[] | undefined;

export const isKeyParameter = ({ parameters }: Filter, index: number): boolean =>
  parameters[index]?.startsWith("KEY") === true;

const union = (lists: readonly Names[]): Names =>
  lists.includes(undefined) ? undefined : [...new Set((lists as string[][]).flat())];

/** Tells from their text alone what definitions depend on. */
export class Dependencies {
  readonly #byDefinition = new Map<string, Names>();

  constructor(private readonly vocabulary: Vocabulary) {}

  of(name: string): Names {
    const term = this.vocabulary.definitions.get(name);
    if (!term) return [name];
    if (!this.#byDefinition.has(name)) {
      // Through a key, a definition may use itself.
      this.#byDefinition.set(name, undefined);
      this.#byDefinition.set(name, this.ofTerm(term));
    }
    return this.#byDefinition.get(name);
  }

  ofTerm(term: Term): Names {
    if (term.kind === "literal") return [];
    if (term.kind === "path") return this.of(term.names[0] ?? ".");
    return union([this.ofTerm(term.input), ...term.calls.map((call) => this.#ofCall(call))]);
  }

  #ofCall({ name, args }: Call): Names {
    const filter = this.vocabulary.filters.get(name);
    if (!filter || filter.hasEffects) return undefined;
    return union(args.map((arg, index) => (isKeyParameter(filter, index) ? this.#ofKey(arg) : this.ofTerm(arg))));
  }

  /** What an item of the list lacks is looked up around it. */
  #ofKey(key: Term): Names {
    if (key.kind !== "literal") return undefined;
    try {
      return this.ofTerm(parseExpression(String(key.value), 0))?.filter((name) => name !== ".");
    } catch (error) {
      if (error instanceof Problem) return undefined;
      throw error;
    }
  }
}

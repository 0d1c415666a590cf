import { Dependencies } from "./dependencies.js";
import { pathsIn, type Term } from "./expression.js";
import { habitOf, HABITUAL_NAMES } from "./habits.js";
import { Habit, Problem } from "./problem.js";
import type { Template, TemplateSet } from "./renderer.js";
import { Name, type Scope } from "./scope.js";
import { parseTemplate, type PartialNode, type TagNode, type TemplateNode } from "./syntax.js";

/** A habit from Handlebars, unless its `name` has a meaning where the tag is reached. */
export interface Suspect {
  readonly habit: Habit;
  readonly template: Template;
  /** Undefined if the tag can have no meaning. */
  readonly name: string | undefined;
}

const MAPS = ["options", "attributes", "ownAttributes", "attributeDefaults", "special"];

/** Finds habits in users' templates from the text alone, so that they show in sections that do not run. */
export class Suspects {
  readonly #byPartial = new Map<Template, readonly Suspect[]>();
  /** The names of partials' arguments. A partial may test whether it was given one. */
  readonly #arguments = new Set<string>();
  readonly #dependencies: Dependencies;

  constructor(private readonly set: TemplateSet) {
    this.#dependencies = new Dependencies(set);
  }

  isGuilty({ name }: Suspect, scope: Scope): boolean {
    return name === undefined || (!this.#arguments.has(name) && new Name(name).valueIn(scope) === undefined);
  }

  inTag(node: TagNode, template: Template): Suspect[] {
    if (node.kind === "partial") for (const [name] of node.call.bindings) this.#arguments.add(name);
    const terms = node.kind === "partial" ? node.call.bindings.map(([, term]) => term) : [node.term];
    return terms.flatMap(pathsIn).flatMap(({ names: [name = ""], at }) => {
      const hint = this.set.definitions.has(name) ? undefined : HABITUAL_NAMES.get(name);
      return hint ? [{ habit: habitOf(name, hint, at), template, name }] : [];
    });
  }

  /** Without those whose names a section among these nodes may supply. */
  below(nodes: readonly TemplateNode[], template: Template): Suspect[] {
    return nodes.flatMap((node) =>
      typeof node === "string" ? [] : [...this.inTag(node, template), ...this.#inside(node, template)],
    );
  }

  /** Whether a section's value can have fields that the model does not. */
  hasOwnNames(term: Term): boolean {
    const isMap = term.kind === "path" && MAPS.includes(term.names.at(-1) ?? "");
    return isMap || this.#dependencies.ofTerm(term) === undefined;
  }

  #inside(node: TagNode, template: Template): readonly Suspect[] {
    if (node.kind === "partial") return this.#inPartial(node, template);
    if (!("body" in node)) return [];
    const found = this.below(node.body, template);
    const maySupply = found.length > 0 && node.kind === "section" && this.hasOwnNames(node.term);
    return maySupply ? found.filter(({ name }) => name === undefined) : found;
  }

  #inPartial({ call }: PartialNode, caller: Template): readonly Suspect[] {
    let partial = caller;
    try {
      partial = this.set.partial(call.name, caller);
      if (!partial.isBuiltIn && !this.#byPartial.has(partial)) {
        // It may include itself.
        this.#byPartial.set(partial, []);
        this.#byPartial.set(partial, [
          ...new Set(this.below(parseTemplate(partial.text, partial.delimiters), partial)),
        ]);
      }
    } catch (error) {
      // Any other fault is reported when the partial runs.
      if (!(error instanceof Problem)) throw error;
      if (!(error instanceof Habit)) return [];
      this.#byPartial.set(partial, [{ habit: error, template: partial, name: undefined }]);
    }
    return this.#byPartial.get(partial) ?? [];
  }
}

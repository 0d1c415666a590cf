import { type Details, Fault } from "../../diagnostics/diagnostic.js";
import type { Reporter } from "../../diagnostics/reporter.js";
import type { Location } from "../../diagnostics/source.js";
import { Described } from "../../model/objects/model-object.js";
import type { Language } from "../language/language.js";
import { Evaluator, type Vocabulary } from "./evaluator.js";
import { Problem } from "./problem.js";
import { Scope } from "./scope.js";
import { parseTemplate, type TemplateNode } from "./syntax.js";
import type { Tag } from "./tags.js";
import { Code, describe, isTruthy, toText } from "./values.js";
import { Writer } from "./writer.js";

export interface Template {
  readonly text: string;
  readonly locate: (offset: number) => Location;
}

export interface TemplateSet extends Vocabulary {
  /** Throws a `Problem` if there is no such partial. */
  readonly partial: (name: string, caller: Template) => Template;
}

type Emit = (scope: Scope, out: Writer) => void;
type NodeOf<K> = Extract<TemplateNode, { kind: K }>;

interface Site {
  readonly template: Template;
  readonly tag: Tag;
}

const MAX_DEPTH = 100;
const LINE_END = ["", ""];

/** Renders templates of one group in one language. Each is compiled when it is first needed. */
export class Renderer {
  readonly #evaluator: Evaluator;
  readonly #compiled = new Map<Template, Emit>();
  /** The partial calls under way, and the tag and scope last entered: what a diagnostic tells. */
  #chain: Site[] = [];
  #site: Site | undefined;
  #scope: Scope | undefined;

  constructor(
    private readonly set: TemplateSet,
    private readonly language: Language,
    reporter: Reporter,
  ) {
    const report = (severity: string, message: string): void => {
      const details = this.#details(this.#site?.template.locate(this.#site.tag.start));
      if (severity === "error") reporter.error("template-error", message, details);
      else reporter.warn("template-warning", message, details);
    };
    this.#evaluator = new Evaluator(set, { language, report });
  }

  render(template: Template, scope: Scope): string {
    const out = new Writer();
    this.#chain = [];
    this.#scope = scope;
    try {
      this.#emitterOf(template)(scope, out);
      return out.text;
    } catch (error) {
      // A RangeError is the engine's own limit on the stack or on the length of a text.
      const problem =
        error instanceof RangeError ? new Problem("recursion", `the template does not end: ${error.message}`) : error;
      throw this.#faultOf(problem, this.#site?.template ?? template);
    }
  }

  #faultOf(error: unknown, template: Template): unknown {
    if (!(error instanceof Problem)) return error;
    const location = template.locate(error.at ?? this.#site?.tag.start ?? 0);
    return new Fault(error.code, error.message, { ...this.#details(location), hint: error.hint });
  }

  #details(location: Location | undefined): Details {
    const objects = new Set(this.#scope?.values.filter((value) => value instanceof Described));
    const callers = this.#chain.map(({ template, tag }) => {
      const { file, line, column } = template.locate(tag.start);
      return `included from ${file}:${line}:${column}`;
    });
    const atHand = objects.size > 0 ? [`while rendering ${[...objects].map(describe).join(" of ")}`] : [];
    return { location, notes: [...atHand, ...new Set(callers.reverse())] };
  }

  #emitterOf(template: Template): Emit {
    let emit = this.#compiled.get(template);
    try {
      if (!emit) this.#compiled.set(template, (emit = this.#sequence(parseTemplate(template.text), template)));
    } catch (error) {
      throw this.#faultOf(error, template);
    }
    return emit;
  }

  #sequence(nodes: readonly TemplateNode[], template: Template): Emit {
    const emitters = nodes.map((node): Emit => {
      if (node.kind === "text") {
        const lines = node.text.split("\n");
        return (_, out) => out.template(node.text, lines);
      }
      const site = { template, tag: node.tag };
      if (node.kind === "value") return this.#value(node, site);
      return node.kind === "section" ? this.#section(node, site) : this.#partial(node, site);
    });
    if (emitters.length === 1) return emitters[0] as Emit;
    return (scope, out) => {
      for (let index = 0; index < emitters.length; index++) (emitters[index] as Emit)(scope, out);
    };
  }

  #enter(site: Site, scope: Scope): Scope {
    this.#site = site;
    return (this.#scope = scope);
  }

  #value({ tag, term }: NodeOf<"value">, site: Site): Emit {
    const evaluate = this.#evaluator.compile(term);
    const escape = tag.sigil === "" ? this.language.escape : undefined;
    return (scope, out) => {
      const value = evaluate(this.#enter(site, scope));
      if (typeof value === "string" && !escape) out.value(value);
      else if (!(value instanceof Code)) out.value(escape ? escape(toText(value)) : toText(value));
      else if (value.isBlock) out.block(value.text, tag.indent);
      else out.value(value.text);
    };
  }

  #section({ tag, term, body }: NodeOf<"section">, site: Site): Emit {
    const evaluate = this.#evaluator.compile(term);
    const emit = this.#sequence(body, site.template);
    const isInverted = tag.sigil === "^";
    return (scope, out) => {
      const value = evaluate(this.#enter(site, scope));
      if (isTruthy(value) === isInverted) return;
      if (isInverted || value === true) emit(scope, out);
      else if (!Array.isArray(value)) emit(new Scope(value, scope), out);
      else {
        const count = value.length;
        for (let index = 0; index < count; index++) emit(new Scope(value[index], scope, { index, count }), out);
      }
    };
  }

  #partial({ tag, call }: NodeOf<"partial">, site: Site): Emit {
    const template = this.#resolve(call.name, site);
    const hidden = call.bindings.find(([name]) => this.set.definitions.has(name))?.[0];
    if (hidden !== undefined) {
      const message = `the argument '${hidden}' would have no effect, since group.yaml defines that name`;
      throw new Problem("template-syntax", message, "rename the argument", tag.start);
    }
    const bindings = call.bindings.map(([name, term]) => [name, this.#evaluator.compile(term)] as const);
    const transform = call.calls.length > 0 ? this.#evaluator.compileCalls(call.calls) : undefined;

    const argumentsIn = (scope: Scope): object =>
      Object.fromEntries(bindings.map(([name, evaluate]) => [name, evaluate(scope)]));
    let emit: Emit | undefined;

    const include: Emit = (scope, out) => {
      this.#enter(site, scope);
      if (this.#chain.length >= MAX_DEPTH) {
        const hint = "a partial that includes itself needs a section around the call that comes to an end";
        throw new Problem("recursion", `partial '${call.name}' includes itself without end`, hint);
      }
      const inner = bindings.length > 0 ? new Scope(argumentsIn(scope), scope, undefined, true) : scope;
      this.#chain.push(site);
      (emit ??= this.#emitterOf(template))(inner, out);
      this.#chain.pop();
    };

    return (scope, out) => {
      const outerIndent = out.indent;
      if (tag.isStandalone) out.indent += tag.indent;
      if (!transform) include(scope, out);
      else {
        const aside = new Writer();
        include(scope, aside);
        const whole = aside.text;
        const text = toText(transform(whole.endsWith("\n") ? whole.slice(0, -1) : whole, this.#enter(site, scope)));
        out.block(text, tag.isStandalone ? "" : tag.indent);
        if (tag.isStandalone && text !== "") out.template("\n", LINE_END);
      }
      out.indent = outerIndent;
    };
  }

  #resolve(name: string, { template, tag }: Site): Template {
    try {
      return this.set.partial(name, template);
    } catch (error) {
      if (error instanceof Problem) error.at = tag.start;
      throw error;
    }
  }
}

import { type Details, Fault } from "../../diagnostics/diagnostic.js";
import { type Tally, tooLarge } from "../../diagnostics/limits.js";
import type { Reporter } from "../../diagnostics/reporter.js";
import type { Location } from "../../diagnostics/source.js";
import { Described } from "../../model/model-object.js";
import type { Language } from "../language/language.js";
import { authorOf, causeOf, type SettingOf } from "./blame.js";
import type { Vocabulary } from "./dependencies.js";
import { Evaluator } from "./evaluator.js";
import { Problem } from "./problem.js";
import { Scope } from "./scope.js";
import { type Suspect, Suspects } from "./suspects.js";
import {
  parseTemplate,
  type PartialNode,
  type SectionNode,
  type TagNode,
  type TemplateNode,
  type ValueNode,
} from "./syntax.js";
import type { Delimiters } from "./tags.js";
import { Code, describe, isTruthy, toText } from "./values.js";
import { Literal, Writer } from "./writer.js";

export interface Template {
  readonly text: string;
  readonly delimiters?: Delimiters | undefined;
  /** For a built-in template: its text as the build parsed it. */
  readonly nodes?: readonly TemplateNode[] | undefined;
  /** The text of a plain file. It follows `text`, and braces mean nothing in it. */
  readonly verbatim?: string;
  /** Users cannot act on a position in it. */
  readonly isBuiltIn?: boolean;
  readonly locate: (offset: number) => Location;
}

export interface TemplateSet extends Vocabulary {
  /** Throws a `Problem` if there is no such partial. */
  readonly partial: (name: string, caller: Template) => Template;
  readonly isOverridden: (name: string) => boolean;
  readonly settingOf: SettingOf;
}

type Rendered = Pick<Writer, "text" | "chunks">;

type Emit = (scope: Scope, out: Writer) => void;

export interface Site {
  readonly template: Template;
  readonly at: number;
  readonly hasArguments: boolean;
}

const MAX_DEPTH = 100;
const LINE_END = new Literal("\n");

/**
 * Renders templates of one group in one language. Each is compiled when it is first needed.
 * What runs for every tag has `private` members, since V8 is slower with `#` ones until it has optimised the code.
 */
export class Renderer {
  private readonly evaluator: Evaluator;
  private readonly tally: Tally;
  private readonly suspects: Suspects;
  private readonly compiled = new Map<Template, Emit>();
  /** The partial calls under way, and the tag and scope last entered: what a diagnostic tells. */
  private chain: Site[] = [];
  private site: Site | undefined;
  private scope: Scope | undefined;

  constructor(
    private readonly set: TemplateSet,
    private readonly language: Language,
    private readonly reporter: Reporter,
  ) {
    const report = (severity: string, message: string): void => {
      const details = this.detailsOfMessage(message);
      if (severity === "error") reporter.error("template-error", message, details);
      else reporter.warn("template-warning", message, details);
    };
    this.tally = reporter.tally;
    this.evaluator = new Evaluator(set, { language, report, isOverridden: set.isOverridden });
    this.suspects = new Suspects(set);
  }

  render(template: Template, scope: Scope): Rendered {
    const out = new Writer(this.tally.roomFor("output"));
    this.chain = [];
    this.scope = scope;
    try {
      this.emitterOf(template)(scope, out);
      if (!this.tally.take("output", out.size)) throw tooLarge("output");
      return out;
    } catch (error) {
      // A RangeError is the engine's own limit on the stack, or on the length of a text or a list.
      if (error instanceof RangeError && !error.message.includes("call stack")) throw tooLarge("output");
      const problem =
        error instanceof RangeError ? new Problem("recursion", `the template does not end: ${error.message}`) : error;
      throw this.faultOf(problem, this.site?.template ?? template);
    }
  }

  private faultOf(error: unknown, template: Template): unknown {
    if (!(error instanceof Problem)) return error;
    const location = template.locate(error.at ?? this.site?.at ?? 0);
    return new Fault(error.code, error.message, { ...this.details(location), hint: error.hint });
  }

  private detailsOfMessage(message: string): Details {
    const author = this.site && authorOf(message, this.site, this.chain, this.scope);
    if (!author || author.template.isBuiltIn) return causeOf(message, this.scope, this.set.settingOf);
    const callers = author === this.site ? this.chain : this.chain.slice(0, this.chain.lastIndexOf(author));
    return this.details(author.template.locate(author.at), callers);
  }

  private details(location: Location | undefined, chain = this.chain): Details {
    const objects = new Set(this.scope?.values.filter((value) => value instanceof Described));
    const callers = chain.map(({ template, at }) => {
      const { file, line, column } = template.locate(at);
      return `included from ${file}:${line}:${column}`;
    });
    const atHand = objects.size > 0 ? [`while rendering ${[...objects].map(describe).join(" of ")}`] : [];
    return { location, notes: [...atHand, ...new Set(callers.reverse())] };
  }

  private emitterOf(template: Template): Emit {
    let emit = this.compiled.get(template);
    try {
      if (emit) return emit;
      const nodes = template.nodes ?? parseTemplate(template.text, template.delimiters);
      emit = this.sequence(template.verbatim ? [...nodes, template.verbatim] : nodes, template);
      this.compiled.set(template, emit);
    } catch (error) {
      throw this.faultOf(error, template);
    }
    return emit;
  }

  private sequence(nodes: readonly TemplateNode[], template: Template): Emit {
    const steps = nodes.map((node) => (typeof node === "string" ? new Literal(node) : this.tag(node, template)));
    if (steps.length === 1 && typeof steps[0] === "function") return steps[0];
    return (scope, out) => {
      for (let index = 0; index < steps.length; index++) {
        const step = steps[index] as Emit | Literal;
        if (typeof step === "function") step(scope, out);
        else out.literal(step);
      }
    };
  }

  private tag(node: TagNode, template: Template): Emit {
    const site = { template, at: node.at, hasArguments: node.kind === "partial" && node.call.bindings.length > 0 };
    const emit =
      node.kind === "partial"
        ? this.partial(node, site)
        : "body" in node
          ? this.section(node, site)
          : this.value(node, site);
    const suspects = template.isBuiltIn ? [] : this.suspects.inTag(node, template);
    if (suspects.length === 0) return emit;
    return (scope, out) => {
      this.refuseHabits(suspects, this.enter(site, scope));
      emit(scope, out);
    };
  }

  /** A group that asked for silence on unknown names goes on. */
  private refuseHabits(suspects: readonly Suspect[], scope: Scope): void {
    for (const { habit, template } of suspects.filter((suspect) => this.suspects.isGuilty(suspect, scope))) {
      if (!this.set.ignoresUnknownNames) throw this.faultOf(habit, template);
      const { message, hint, at = 0 } = habit;
      this.reporter.warn("template-warning", message, { location: template.locate(at), hint });
    }
  }

  private enter(site: Site, scope: Scope): Scope {
    this.site = site;
    return (this.scope = scope);
  }

  private value({ kind, term, indent }: ValueNode, site: Site): Emit {
    const evaluate = this.evaluator.compile(term);
    const escape = kind === "value" ? this.language.escape : undefined;
    return (scope, out) => {
      const value = evaluate(this.enter(site, scope));
      if (typeof value === "string" && !escape) out.value(value);
      else if (!(value instanceof Code)) out.value(escape ? escape(toText(value)) : toText(value));
      else if (value.isBlock) out.block(value.text, indent);
      else out.value(value.text);
    };
  }

  private section({ kind, term, body }: SectionNode, site: Site): Emit {
    const evaluate = this.evaluator.compile(term);
    const emit = this.sequence(body, site.template);
    const isInverted = kind === "inverted";
    const suspects = site.template.isBuiltIn ? [] : this.suspects.below(body, site.template);
    const maySupplyNames = suspects.length > 0 && !isInverted && this.suspects.hasOwnNames(term);
    return (scope, out) => {
      const value = evaluate(this.enter(site, scope));
      if (isTruthy(value) === isInverted) {
        if (suspects.length > 0 && (value === false || !maySupplyNames)) this.refuseHabits(suspects, scope);
        return;
      }
      if (isInverted || value === true) emit(scope, out);
      else if (!Array.isArray(value)) emit(new Scope(value, scope), out);
      else {
        const count = value.length;
        for (let index = 0; index < count; index++) emit(new Scope(value[index], scope, index, count), out);
      }
    };
  }

  private partial(node: PartialNode, site: Site): Emit {
    const { call, indent, isStandalone } = node;
    const plain = this.inclusion(node, site);
    const emit = call.calls.length > 0 ? this.filtered(plain, node, site) : plain;
    if (!isStandalone || indent === "") return emit;
    return (scope, out) => {
      const outerIndent = out.indent;
      out.indent += indent;
      emit(scope, out);
      out.indent = outerIndent;
    };
  }

  private inclusion({ call }: PartialNode, site: Site): Emit {
    const template = this.resolve(call.name, site);
    const enclose = call.bindings.length > 0 ? this.evaluator.compileBindings(call.bindings, site.at) : undefined;
    let emit: Emit | undefined;
    return (scope, out) => {
      this.enter(site, scope);
      if (this.chain.length >= MAX_DEPTH) {
        const hint = "a partial that includes itself needs a section around the call that comes to an end";
        throw new Problem("recursion", `partial '${call.name}' includes itself without end`, hint);
      }
      const inner = enclose ? enclose(scope) : scope;
      this.chain.push(site);
      (emit ??= this.emitterOf(template))(inner, out);
      this.chain.pop();
    };
  }

  private filtered(emit: Emit, { call, indent, isStandalone }: PartialNode, site: Site): Emit {
    const transform = this.evaluator.compileCalls(call.calls);
    return (scope, out) => {
      const aside = new Writer(this.tally.roomFor("output"));
      emit(scope, aside);
      const whole = aside.text;
      const text = toText(transform(whole.endsWith("\n") ? whole.slice(0, -1) : whole, this.enter(site, scope)));
      out.block(text, isStandalone ? "" : indent);
      if (isStandalone && text !== "") out.literal(LINE_END);
    };
  }

  private resolve(name: string, { template, at }: Site): Template {
    try {
      return this.set.partial(name, template);
    } catch (error) {
      if (error instanceof Problem) error.at = at;
      throw error;
    }
  }
}

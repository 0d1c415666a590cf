import { refuseHiddenArguments } from "../engine/evaluator.js";
import { Problem } from "../engine/problem.js";
import type { Template } from "../engine/renderer.js";
import {
  parseTemplate,
  type PartialNode,
  type SectionNode,
  type TemplateNode,
  type ValueNode,
} from "../engine/syntax.js";
import type { Group } from "../group/group.js";
import type { Library } from "../group/library.js";
import type { Language } from "../language/language.js";
import { PRINTABLE } from "./filter-types.js";
import { type Findings, Spot } from "./findings.js";
import { fieldNamesOf } from "./model-types.js";
import { TermChecker } from "./term-checker.js";
import { warnOfSwallowedBrace } from "./traps.js";
import type { TypeScope } from "./type-scope.js";
import {
  describeType,
  flattened,
  isUnknown,
  mayBe,
  present,
  recordOf,
  TEXT,
  truthOf,
  type Type,
  UNKNOWN,
} from "./types.js";

/** Walks every branch of templates and of the partials that they call, once for each scope that reaches them. */
export class TemplateChecker {
  readonly terms: TermChecker;
  readonly #visits = new Map<Template, { readonly nodes: readonly TemplateNode[]; readonly scopes: Set<string> }>();

  constructor(
    private readonly group: Group,
    private readonly library: Library,
    private readonly language: Language | undefined,
    private readonly findings: Findings,
  ) {
    this.terms = new TermChecker(group, language, findings);
  }

  hasReached(template: Template): boolean {
    return this.#visits.has(template);
  }

  check(template: Template, scope: TypeScope, caller?: Spot): void {
    const spot = Spot.in(template, caller);
    let visit = this.#visits.get(template);
    if (!visit) {
      const nodes = this.findings.attempt(spot, [], () => parseTemplate(template.text, template.delimiters));
      this.#visits.set(template, (visit = { nodes, scopes: new Set() }));
    }
    if (visit.scopes.has(scope.key)) return;
    visit.scopes.add(scope.key);
    this.#sequence(visit.nodes, template, scope, spot);
  }

  #sequence(nodes: readonly TemplateNode[], template: Template, scope: TypeScope, start: Spot): void {
    for (const node of nodes.filter((node) => typeof node !== "string")) {
      const spot = start.at(node.at);
      this.findings.attempt(spot, undefined, () => {
        if (node.kind === "partial") this.#partial(node, template, scope, spot);
        else if ("body" in node) this.#sequence(node.body, template, this.#scopeInside(node, scope, spot), spot);
        else this.#value(node, template, scope, spot);
      });
    }
  }

  #value({ term, at }: ValueNode, template: Template, scope: TypeScope, spot: Spot): void {
    if (!this.language?.escape) warnOfSwallowedBrace(template, at, spot, this.findings);
    checkPrintable(this.terms.typeOf(term, scope, spot));
  }

  #scopeInside({ kind, term }: SectionNode, scope: TypeScope, spot: Spot): TypeScope {
    const type = this.terms.typeOf(term, scope, spot);
    // A constant, such as a partial's argument, turns the body off here. Its names may be meant for another caller.
    if (truthOf(type) === (kind === "inverted") || type.length === 0) return scope.with(UNKNOWN, "value");
    if (kind === "inverted") return scope;
    if (isUnknown(type)) return scope.with(UNKNOWN, "value");
    const values = present(type).filter((shape) => shape.kind !== "boolean");
    if (values.length === 0) return scope;
    const items = present(flattened(values));
    return scope.with(
      items.length > 0 ? items : UNKNOWN,
      values.some(({ kind }) => kind === "list") ? "item" : "value",
    );
  }

  #partial({ call, at }: PartialNode, caller: Template, scope: TypeScope, spot: Spot): void {
    refuseHiddenArguments(call.bindings, this.group, at);
    const given = call.bindings.map(([name, term]) => [name, this.terms.typeOf(term, scope, spot)] as const);
    checkPrintable(this.terms.typeAfter(call.calls, TEXT, scope, spot));
    const inner = given.length > 0 ? scope.with(recordOf(Object.fromEntries(given)), "arguments") : scope;
    this.check(this.library.partial(call.name, caller), inner, spot);
  }
}

function checkPrintable(type: Type): void {
  const items = flattened(type);
  if (mayBe(items, PRINTABLE)) return;
  const names = fieldNamesOf(items).slice(0, 6).join(", ");
  const forExpression = items.some(({ kind }) => kind === "expression")
    ? "spell it with the filter: | code"
    : undefined;
  const hint = names === "" ? forExpression : `name one of its fields: ${names}, …`;
  throw new Problem("bad-filter", `${describeType(items)} cannot be printed as it is`, hint);
}

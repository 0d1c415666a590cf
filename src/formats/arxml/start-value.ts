import { exact } from "../../codec/integer.js";
import { Flaw, give } from "../building/objects.js";
import { rawOf, rawOfBytes } from "../building/values.js";
import type { DeclaredSignal, Scalar } from "../database.js";
import type { Element } from "../xml/element.js";
import type { FrameScope } from "./frame-scope.js";
import { real, whole } from "./values.js";

const MAX_CONSTANTS = 8;

/** `owner` is an `INIT-VALUE`, or in AUTOSAR 3 a literal. */
export function addStartValue(signal: DeclaredSignal, owner: Element | undefined, scope: FrameScope): void {
  const given = owner?.tag === "INIT-VALUE" ? owner.first : owner;
  try {
    const specification = resolved(given, scope);
    if (specification) give(signal, specification.at, { GenSigStartValue: valueOf(specification, signal, scope) });
  } catch (error) {
    if (!(error instanceof Flaw)) throw error;
    scope.builder.warn("start-value", error.at, `signal ${signal.name} starts at 0: ${error.message}`);
  }
}

function resolved(specification: Element | undefined, scope: FrameScope, depth = 0): Element | undefined {
  if (specification && depth > MAX_CONSTANTS) throw new Flaw(specification.at, "this constant refers to itself");
  const inner =
    specification?.tag === "CONSTANT-REFERENCE"
      ? scope.follow(specification.child("CONSTANT-REF"))
      : specification?.tag === "CONSTANT-SPECIFICATION"
        ? (specification.child("VALUE-SPEC") ?? specification.child("VALUE"))?.first
        : specification;
  return inner === specification ? inner : resolved(inner, scope, depth + 1);
}

function valueOf(specification: Element, signal: DeclaredSignal, scope: FrameScope): Scalar | undefined {
  const { tag, at } = specification;
  if (tag.startsWith("ARRAY")) {
    const elements = specification.child("ELEMENTS")?.children() ?? [];
    return rawOfBytes(
      signal,
      elements.map((element) => real(resolved(element, scope)?.child("VALUE")) ?? 0),
    );
  }
  const value = specification.child("VALUE") ?? specification.find("SW-VALUES-PHYS")?.first;
  if (!value) throw new Flaw(at, `a ${tag} is not understood`);
  const label = signal.labels.find((candidate) => candidate.label === value.text);
  if (label && (value.tag === "VT" || tag.startsWith("TEXT"))) return exact(label.value);
  const number = real(value);
  if (number === undefined) return undefined;
  if (value.tag === "V") return rawOf(signal, number);
  return Number.isInteger(number) && !Number.isSafeInteger(number) && !signal.float
    ? exact(whole(value) ?? 0n)
    : number;
}

import { binary, Expression, literal, operation, type Tree, withOperands } from "../../codec/expression.js";
import { negated } from "../../codec/negation.js";
import { Signal } from "../../model/signal.js";
import { boundFilter, type Filters } from "../engine/filter.js";
import { Problem } from "../engine/problem.js";
import { toText } from "../engine/values.js";
import type { Language } from "../language/language.js";
import { asChoice, isNumeric, isWhole, refuse } from "./arguments.js";

const isPresent = (value: unknown): boolean => value !== null && value !== undefined && value !== "";

function treeOf(value: unknown): Tree {
  if (value instanceof Expression) return Expression.treeOf(value);
  if (typeof value === "boolean") return operation(String(value), []);
  if (Array.isArray(value)) return refuse("an expression, a number or a text", value);
  if (!isNumeric(value)) return { kind: "written", text: toText(value) };
  if (!isWhole(value) || value >= 2n ** 64n || value < -(2n ** 63n)) return literal(value, "real");
  if (value > -(2 ** 31) && value < 2 ** 31) return literal(value);
  return literal(value, { kind: value >= 2n ** 63n ? "unsigned" : "signed", length: value === -(2 ** 31) ? 32 : 64 });
}

function appliedTo(tree: Tree, given: Tree): Tree {
  let only: unknown;
  return withOperands(tree, (subject) => {
    if ((only ??= subject) === subject) return given;
    throw new Problem("bad-filter", "the expression has several operands", 'name each with codeBy "KEY"');
  });
}

export function printed(language: Language, tree: Tree, realLength: number): string {
  // A counter or checksum, which may lie in two signals, has no name.
  const nameOf = (subject: object): string =>
    subject instanceof Signal ? language.identifiers("snake").of(subject).legal : "value";
  return language.expressions.print(tree, { nameOf, real: { kind: "float", length: realLength } }).text;
}

/** A binary operator takes any number of operands, and gives a lone one back. */
function operationOf(name: unknown, operands: readonly Tree[], language: Language): Tree {
  const operator = name instanceof Expression ? undefined : toText(name);
  const count = operator === undefined ? 1 : language.expressions.operandCountOf(operator);
  const first = operands[0] as Tree;
  if (operator !== undefined && count === 2) return operands.reduce((left, right) => binary(operator, left, right));
  if (operands.length !== count)
    throw new Problem("bad-filter", `${operator ?? "an expression"} takes ${count} operands, not ${operands.length}`);
  if (operator === undefined) return appliedTo(treeOf(name), first);
  return operator === "not" ? negated(first) : operation(operator, operands);
}

export const expressionFilters: Filters = {
  code: boundFilter("OPERAND? REAL?", ({ language }) => (value, operand, real = "f64") => {
    if (value === null) return null;
    const tree = isPresent(operand) ? appliedTo(treeOf(value), treeOf(operand)) : treeOf(value);
    return printed(language, tree, asChoice(real, ["f32", "f64"]) === "f32" ? 32 : 64);
  }),
  codeBy: boundFilter("KEY", ({ language, keyOf }) => (value, key) => {
    if (value === null) return null;
    const nameOf = keyOf(key);
    const named = withOperands(treeOf(value), (of) => (typeof of === "string" ? undefined : treeOf(nameOf(of))));
    return printed(language, named, 64);
  }),
  op: boundFilter("NAME OPERAND?…", ({ language }) => (first, name, ...others) => {
    const operands = [first, ...others].flat().filter(isPresent).map(treeOf);
    return operands.length > 0 ? new Expression(operationOf(name, operands, language)) : null;
  }),
};

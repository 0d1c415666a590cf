import { binary, Expression, literal, type NumberType, operation, type Tree } from "../../codec/expression.js";
import type { Signal } from "../../model/signal.js";
import { boundFilter, type Filters } from "../engine/filter.js";
import { Problem } from "../engine/problem.js";
import { toText } from "../engine/values.js";
import type { Choices } from "../language/expression-printer.js";
import type { Language } from "../language/language.js";
import { asChoice, isNumeric, isWhole, refuse } from "./arguments.js";

const DOUBLE: NumberType = { kind: "float", length: 64 };
const SINGLE: NumberType = { kind: "float", length: 32 };

const isAbsent = (value: unknown): boolean => value === null || value === undefined || value === "";

const asExpression = (value: unknown): Tree =>
  value instanceof Expression ? Expression.treeOf(value) : refuse("an expression of the model, such as read", value);

function treeOf(value: unknown): Tree {
  if (value instanceof Expression) return Expression.treeOf(value);
  if (typeof value === "boolean") return operation(String(value), []);
  if (!isNumeric(value)) return { kind: "written", text: toText(value) };
  if (!isWhole(value) || value >= 2n ** 64n || value < -(2n ** 63n)) return literal(value, "real");
  if (value >= 2n ** 63n) return literal(value, { kind: "unsigned", length: 64 });
  return literal(value, { kind: "signed", length: value < -(2 ** 31) || value >= 2 ** 31 ? 64 : 32 });
}

/** A buffer has its usual name, and a signal its own. */
function usualChoices(language: Language, real = DOUBLE): Choices {
  const nameOf = (signal: object): string => language.identifiers("snake").of(signal as Signal).legal;
  return {
    real,
    spell: (subject) => language.expressions.written(typeof subject === "string" ? subject : nameOf(subject)),
  };
}

/** Binary operators take any number of operands, and give a lone one back. */
function operationOf(operator: string, operands: readonly Tree[], count: number | undefined): Tree {
  if (count === 2) return operands.reduce((left, right) => binary(operator, left, right));
  const needed = count ?? (operator === "between" ? 3 : /^(byte|extendSign|toSigned)$/.test(operator) ? 2 : 0);
  if (operands.length === needed || needed === 0) return operation(operator, operands);
  throw new Problem("bad-filter", `the operator '${operator}' takes ${needed} operands, not ${operands.length}`);
}

export const expressionFilters: Filters = {
  code: boundFilter("OPERAND? REAL?", ({ language }) => (value, operand, real = "f64") => {
    if (value === null) return null;
    const printer = language.expressions;
    const usual = usualChoices(language, asChoice(real, ["f32", "f64"]) === "f32" ? SINGLE : DOUBLE);
    const given = isAbsent(operand) ? undefined : printer.print(treeOf(operand), usual);
    let only: unknown;
    const spell: Choices["spell"] = (subject) => {
      if (!given) return usual.spell(subject);
      if ((only ??= subject) === subject) return given;
      throw new Problem("bad-filter", "this test reads several multiplexers", 'name each with codeBy "KEY"');
    };
    return printer.print(asExpression(value), { spell, real: usual.real }).text;
  }),
  codeBy: boundFilter("KEY", ({ language, keyOf }) => (value, key) => {
    if (value === null) return null;
    const [printer, usual, nameOf] = [language.expressions, usualChoices(language), keyOf(key)];
    const spell: Choices["spell"] = (subject) =>
      typeof subject === "string" ? usual.spell(subject) : printer.print(treeOf(nameOf(subject)), usual);
    return printer.print(asExpression(value), { spell, real: DOUBLE }).text;
  }),
  op: boundFilter("NAME OPERAND?…", ({ language }) => (first, name, ...others) => {
    const operator = toText(name);
    const operands = [first, ...others].flat().filter((operand) => !isAbsent(operand));
    if (operands.length === 0) return null;
    const tree = operationOf(operator, operands.map(treeOf), language.expressions.operandCountOf(operator));
    return language.expressions.print(tree, usualChoices(language)).text;
  }),
};

import {
  type Literal,
  type NumberType,
  type Operation,
  PLAIN_FORMS,
  type Tree,
  type TreeType,
} from "../../codec/expression.js";
import { storageWidth } from "../../codec/integer.js";
import { didYouMean } from "../../diagnostics/nearest.js";
import { Problem } from "../engine/problem.js";
import { Precedence, PREFIXED, WHOLE } from "./binding.js";
import type { LanguageDefinition } from "./definition.js";
import { findTypeName, narrowest, numberLiteral, typeName, withSuffix } from "./number-syntax.js";
import { OperatorForm, type Printed } from "./operator-form.js";

/** What one call of a filter chooses. */
export interface Choices {
  /** For an operand that the template has not named. */
  readonly nameOf: (signal: object) => string;
  readonly real: NumberType;
}

/** Their operands may be grouped in any way. */
const ASSOCIATIVE = new Set(["and", "or", "bitAnd", "bitOr", "bitXor"]);
/** Brackets its operand unless that is safe beside any binary operator. */
const GROUP = "group";

/** Spells trees with a language's `operators` and `precedence`. */
export class ExpressionPrinter {
  readonly #precedence: Precedence;
  readonly #forms = new Map<string, OperatorForm>();

  constructor(private readonly definition: LanguageDefinition) {
    this.#precedence = new Precedence(definition.precedence ?? []);
  }

  print(tree: Tree, choices: Choices): Printed {
    if (tree.kind === "operation") return this.#operation(tree, choices);
    if (tree.kind === "operand")
      return this.#written(typeof tree.subject === "string" ? tree.subject : choices.nameOf(tree.subject));
    return this.#written(tree.kind === "written" ? tree.text : this.#literal(tree, choices));
  }

  #written(text: string): Printed {
    return { text, binding: this.#precedence.bindingOf(text) };
  }

  operandCountOf(operator: string): number {
    if (operator === GROUP) return 1;
    return PLAIN_FORMS.get(operator)?.count ?? this.#formOf(operator, 0)?.operandCount ?? this.#refuse(operator);
  }

  #operation(operation: Operation, choices: Choices): Printed {
    const { operator, operands, from, length = 0 } = operation;
    const form = this.#formOf(operator, length);
    if (!form) return this.#withoutForm(operation, choices);
    const printed = operands.map((operand) => this.print(operand, choices));
    const type = resolved(operation.type, choices);
    if (from && type && this.#areAlike(from, type)) return printed[0] as Printed;
    if (printed.length < form.operandCount)
      throw new Problem("bad-filter", `the operator '${operator}' has too few operands for its form`);
    const wordFor = (name: string): string => {
      if (!type) throw new Problem("bad-filter", `the operator '${operator}' has no {${name}}`, "use {a}, {b} or {c}");
      return name === "type" ? typeName(this.definition, type) : String(length);
    };
    return form.fill(printed, wordFor, ASSOCIATIVE.has(operator));
  }

  #withoutForm(operation: Operation, choices: Choices): Printed {
    const { operator, operands } = operation;
    if (operator === GROUP) {
      const inner = this.print(operands[0] as Tree, choices);
      return inner.binding.rank <= PREFIXED.rank ? inner : { text: `(${inner.text})`, binding: WHOLE };
    }
    const plain = PLAIN_FORMS.get(operator) ?? this.#refuse(operator);
    return this.print(plain.of(operands as [Tree, Tree, Tree], operation), choices);
  }

  #refuse(operator: string): never {
    const known = [...Object.keys(this.definition.operators ?? {}), ...PLAIN_FORMS.keys(), GROUP];
    const hint = didYouMean(operator, known) ?? "add it to the language's 'operators' in group.yaml";
    throw new Problem("bad-filter", `the output's language has no operator '${operator}'`, hint);
  }

  #formOf(operator: string, length: number): OperatorForm | undefined {
    const { operators = {} } = this.definition;
    const entry = Object.hasOwn(operators, operator) ? operators[operator] : undefined;
    const text = typeof entry === "string" ? entry : narrowest(entry ?? undefined, length);
    if (text === undefined || text === null) return undefined;
    let form = this.#forms.get(text);
    if (!form) this.#forms.set(text, (form = new OperatorForm(text, this.#precedence)));
    return form;
  }

  #areAlike(a: NumberType, b: NumberType): boolean {
    const nameOf = (type: NumberType): string =>
      findTypeName(this.definition, type) ?? `${type.kind} ${storageWidth(type.length)}`;
    return nameOf(a) === nameOf(b);
  }

  #literal({ value, type, isMask }: Literal, choices: Choices): string {
    const numberType = resolved(type, choices);
    if (!numberType) return String(value);
    const realForm = type === "real" ? this.definition.literals?.real : undefined;
    if (realForm !== undefined) return realForm.replace("{}", String(value));
    if (!isMask) return numberLiteral(this.definition, value, numberType);
    const digits = value.toString(16).toUpperCase().padStart(2, "0");
    return withSuffix(this.definition, (this.definition.literals?.hex ?? "{}").replace("{}", digits), numberType);
  }
}

const resolved = (type: TreeType | undefined, { real }: Choices): NumberType | undefined =>
  type === "real" ? real : type;

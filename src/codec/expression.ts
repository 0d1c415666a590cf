import type { Integer } from "./integer.js";

export interface NumberType {
  readonly kind: "unsigned" | "signed" | "float";
  readonly length: number;
}

/** "real" is the type of physical values, which the template chooses. */
export type TreeType = NumberType | "real";

export interface Operation {
  readonly kind: "operation";
  readonly operator: string;
  readonly operands: readonly Tree[];
  /** The bits of the integers that it works on, for languages that have other operators for wide ones. */
  readonly length?: number;
  /** A conversion's result, and what it converts if it is needless where the two are one type. */
  readonly type?: TreeType;
  readonly from?: NumberType;
}

/** What the template names: a buffer or word with its usual name, or the value of a signal. */
export interface Operand {
  readonly kind: "operand";
  readonly subject: string | object;
}

export interface Literal {
  readonly kind: "literal";
  readonly value: Integer;
  /** Without one, bare digits. */
  readonly type?: TreeType;
  readonly isMask?: boolean;
}

/** Code that a template has already written. */
export interface Written {
  readonly kind: "written";
  readonly text: string;
}

export type Tree = Operation | Operand | Literal | Written;

type Typing = Pick<Operation, "length" | "type" | "from">;

export const unsigned = (length: number): NumberType => ({ kind: "unsigned", length });

export const operand = (subject: Operand["subject"]): Tree => ({ kind: "operand", subject });

export const literal = (value: Integer, type?: TreeType): Tree => ({ kind: "literal", value, type });

export const mask = (value: Integer, length: number): Tree => ({
  kind: "literal",
  value,
  type: unsigned(length),
  isMask: true,
});

const IDENTITIES = new Map(Object.entries({ shl: 0, shr: 0, bitOr: 0, add: 0, sub: 0, mul: 1, div: 1 }));

export const operation = (operator: string, operands: readonly Tree[], typing?: Typing): Operation => ({
  kind: "operation",
  operator,
  operands,
  ...typing,
});

/** Leaves out a shift by 0, a factor of 1 and the like, and subtracts rather than adds a negative number. */
export function binary(operator: string, left: Tree, right: Tree, length?: number): Tree {
  if (operator === "or" && left.kind === "operation" && left.operator === "false") return right;
  if (right.kind === "literal") {
    const { value, type } = right;
    if (IDENTITIES.get(operator) === value) return left;
    // The lowest integer of a type has no opposite in it.
    const hasOpposite = type === "real" || value > -(2 ** 31);
    if ((operator === "add" || operator === "sub") && value < 0 && hasOpposite)
      return operation(operator === "add" ? "sub" : "add", [left, literal(-value, type)], { length });
  }
  return operation(operator, [left, right], { length });
}

/** `a | b | c`, of one part or more. */
export const joined = (operator: string, parts: readonly Tree[], length?: number): Tree =>
  parts.reduce((left, right) => binary(operator, left, right, length));

export const truth = (value: boolean): Tree => operation(String(value), []);

/** The tree with each operand replaced, unless `replace` gives nothing for it. */
export function withOperands(tree: Tree, replace: (subject: Operand["subject"]) => Tree | undefined): Tree {
  if (tree.kind === "operand") return replace(tree.subject) ?? tree;
  if (tree.kind !== "operation") return tree;
  return { ...tree, operands: tree.operands.map((inner) => withOperands(inner, replace)) };
}

interface PlainForm {
  readonly count: number;
  readonly of: (operands: readonly [Tree, Tree, Tree], typing: Typing) => Tree;
}

const unchanged: PlainForm = { count: 1, of: ([a]) => a };

/** The operators that a language may leave out, in terms of plainer ones. */
export const PLAIN_FORMS: ReadonlyMap<string, PlainForm> = new Map<string, PlainForm>([
  ["toBits", unchanged],
  ["toByte", unchanged],
  ["toReal", unchanged],
  ["toUnsigned", unchanged],
  ["widen", unchanged],
  ["byte", { count: 2, of: ([data, index]) => operation("index", [data, index]) }],
  ["lowByte", { count: 1, of: ([a], { length = 8 }) => binary("bitAnd", a, mask(0xff, length), length) }],
  ["toSigned", { count: 2, of: ([a, sign], { length, type }) => operation("extendSign", [a, sign], { length, type }) }],
  ["extendSign", { count: 2, of: ([a, sign], { length }) => binary("sub", binary("bitXor", a, sign, length), sign) }],
  ["between", { count: 3, of: ([a, low, high]) => binary("and", binary("ge", a, low), binary("le", a, high)) }],
]);

/** A formula that a language can spell. Templates print it with the filter `code`, and cannot look inside. */
export class Expression {
  readonly #tree: Tree;

  /** @internal */
  constructor(tree: Tree) {
    this.#tree = tree;
  }

  /** @internal */
  static treeOf(expression: Expression): Tree {
    return expression.#tree;
  }
}

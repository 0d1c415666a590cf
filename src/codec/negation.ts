import { binary, operation, type Tree } from "./expression.js";

const OPPOSITES = new Map(Object.entries({ eq: "ne", ne: "eq", le: "gt", gt: "le", ge: "lt", lt: "ge" }));

/** With a NaN, the opposite of `<=` is not `>`. */
const isIntegerBound = (tree: Tree | undefined): boolean =>
  tree?.kind === "literal" && typeof tree.type === "object" && tree.type.kind !== "float";

function oppositeOf(tree: Tree): Tree | undefined {
  if (tree.kind !== "operation") return undefined;
  const { operator } = tree;
  const [a, b, c] = tree.operands as readonly [Tree, Tree, Tree];
  if (operator === "or" || operator === "and") {
    const [left, right] = [oppositeOf(a), oppositeOf(b)];
    return left && right && binary(operator === "or" ? "and" : "or", left, right);
  }
  if (!isIntegerBound(b)) return undefined;
  if (operator === "between") return binary("or", binary("lt", a, b), binary("gt", a, c));
  const opposite = OPPOSITES.get(operator);
  return opposite === undefined ? undefined : binary(opposite, a, b);
}

/** Comparisons with integers are turned round, which reads better than `not` before them. */
export const negated = (tree: Tree): Tree => oppositeOf(tree) ?? operation("not", [tree]);

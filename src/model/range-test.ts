import { Expression } from "../codec/expression.js";
import type { RangeTrees } from "../codec/value-expressions.js";

/** A range check passes a value for which either holds. */
export interface RangeTest {
  /** Null if every value is. */
  readonly within: Expression | null;
  /** Whether it lies outside the limits but has a label; null if none does. */
  readonly labelled: Expression | null;
}

/** @internal */
export const rangeTestOf = ({ within, labelled }: RangeTrees): RangeTest => ({
  within: within && new Expression(within),
  labelled: labelled && new Expression(labelled),
});

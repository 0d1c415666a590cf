import { Expression } from "../codec/expression.js";
import { exact, type Integer, type Range } from "../codec/integer.js";
import { isByteArray, usedBits } from "../codec/segments.js";
import { selectionTest } from "../codec/value-expressions.js";
import { type Word as WordData, wordsOf } from "../codec/words.js";
import { groupBy } from "../network/dictionary.js";
import type { Frame } from "./frame.js";
import { ModelObject } from "./model-object.js";
import { WordSegment } from "./segments.js";
import type { Signal } from "./signal.js";

export interface ValueRange {
  readonly min: Integer;
  readonly max: Integer;
  readonly isSingle: boolean;
  /** False where the multiplexer cannot pass the bound, and compilers would call the test pointless. */
  readonly hasMin: boolean;
  readonly hasMax: boolean;
}

/** Holds if the multiplexer's raw value is in one of the ranges. */
export interface Condition {
  readonly multiplexer: Signal;
  readonly ranges: readonly ValueRange[];
}

/** Values of one multiplexer that select the same signals. Its cases share no value. */
export interface MultiplexCase extends Condition {
  /** The lowest of those values. */
  readonly value: Integer;
  readonly signals: readonly Signal[];
}

export interface Word extends WordData<Signal> {
  readonly segments: readonly WordSegment[];
}

export interface ByteMask {
  readonly index: number;
  readonly mask: number;
  readonly unusedMask: number;
}

/** @internal */
export function valueRanges(ranges: readonly Range[], possible: Range): ValueRange[] {
  return ranges.map(({ min, max }) => ({
    min: exact(min),
    max: exact(max),
    isSingle: min === max,
    hasMin: min > possible.min,
    hasMax: max < possible.max,
  }));
}

/** Signals that are present under the same conditions. */
export class Section extends ModelObject {
  readonly conditions: readonly Condition[];
  readonly #size: number;

  /** @internal */
  constructor(
    readonly signals: readonly Signal[],
    size: number,
  ) {
    super();
    this.conditions = signals[0]?.conditions ?? [];
    this.#size = size;
  }

  get test(): Expression {
    return new Expression(selectionTest(this.conditions));
  }

  /** In the section without conditions, these cover the whole frame. Byte arrays are in none of them. */
  get words(): readonly Word[] {
    return this.once("words", () => {
      const words = wordsOf(
        this.signals.filter((signal) => !isByteArray(signal)),
        this.#size,
      ).map((word) => ({ ...word, segments: word.segments.map((segment) => new WordSegment(segment)) }));
      return this.conditions.length === 0 ? words : words.filter((word) => word.segments.length > 0);
    });
  }

  /** In the section without conditions, every byte of the frame; else those that the signals touch. */
  get bytes(): readonly ByteMask[] {
    return usedBits(this.signals, this.#size)
      .map((mask, index) => ({ index, mask, unusedMask: ~mask & 0xff }))
      .filter(({ mask }) => mask !== 0 || this.conditions.length === 0);
  }
}

/** @internal The section without conditions comes first, and each multiplexer before the signals that it selects. */
export function sectionsOf(frame: Frame): Section[] {
  const keyOf = ({ multiplexer, multiplexRanges }: Signal): string =>
    `${multiplexer?.index} ${multiplexRanges.map(({ min, max }) => `${min}-${max}`).join()}`;
  const selected = frame.codedSignals.filter((signal) => signal.isMultiplexed);
  return [frame.plainSignals, ...groupBy(selected, keyOf).values()]
    .map((signals) => new Section(signals, frame.size))
    .sort((a, b) => a.conditions.length - b.conditions.length);
}

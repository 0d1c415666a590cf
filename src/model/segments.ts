import { type Bits, readSegment, writeSegment, writeWord } from "../codec/bit-expressions.js";
import { Expression } from "../codec/expression.js";
import type { Segment as SegmentData } from "../codec/segments.js";
import type { WordSegment as WordSegmentData } from "../codec/words.js";
import { ModelObject } from "./model-object.js";
import type { Signal } from "./signal.js";

export class Segment extends ModelObject implements SegmentData {
  readonly index: number;
  readonly mask: number;
  readonly shift: number;
  readonly length: number;
  readonly lowMask: number;
  readonly valueShift: number;
  readonly element: number;
  readonly #bits: Bits;

  /** @internal */
  constructor(data: SegmentData, bits: Bits) {
    super();
    this.index = data.index;
    this.mask = data.mask;
    this.shift = data.shift;
    this.length = data.length;
    this.lowMask = data.lowMask;
    this.valueShift = data.valueShift;
    this.element = data.element;
    this.#bits = bits;
  }

  get read(): Expression {
    return new Expression(readSegment(this, this.#bits));
  }
  get write(): Expression {
    return new Expression(writeSegment(this, this.#bits));
  }
}

export class WordSegment extends ModelObject implements WordSegmentData<Signal> {
  readonly signal: Signal;
  readonly index: number;
  readonly size: number;
  readonly isBigEndian: boolean;
  readonly mask: number;
  readonly shift: number;
  readonly length: number;
  readonly lowMask: number;
  readonly valueShift: number;

  /** @internal */
  constructor(data: WordSegmentData<Signal>) {
    super();
    this.signal = data.signal;
    this.index = data.index;
    this.size = data.size;
    this.isBigEndian = data.isBigEndian;
    this.mask = data.mask;
    this.shift = data.shift;
    this.length = data.length;
    this.lowMask = data.lowMask;
    this.valueShift = data.valueShift;
  }

  get write(): Expression {
    return new Expression(writeWord(this));
  }
}

import { type Bits, readBits } from "../codec/bit-expressions.js";
import type { ChecksumInput, Preset } from "../codec/checksum-inputs.js";
import type { Method, Recipe } from "../codec/checksum.js";
import type { Counting } from "../codec/counter.js";
import { Expression } from "../codec/expression.js";
import { joinedField } from "../codec/guard-field.js";
import { exact, type Integer, ones, storageWidth } from "../codec/integer.js";
import { ModelObject } from "./model-object.js";
import { Segment } from "./segments.js";
import type { Signal } from "./signal.js";

export class Protection extends ModelObject {
  /** The first of each. */
  readonly counter: Counter | null;
  readonly checksum: Checksum | null;

  /** @internal */
  constructor(
    readonly counters: readonly Counter[],
    /** One that covers another comes after it. */
    readonly checksums: readonly Checksum[],
  ) {
    super();
    this.counter = counters[0] ?? null;
    this.checksum = checksums[0] ?? null;
  }

  get guardSignals(): readonly Signal[] {
    return [...this.counters, ...this.checksums].flatMap(({ signals }) => signals);
  }
}

/** The bits of a counter or checksum, in one signal or two. */
abstract class Guard extends ModelObject {
  readonly signal: Signal;
  readonly #signals: readonly Signal[];

  /** @internal */
  constructor(signals: readonly Signal[]) {
    super();
    this.signal = signals[0] as Signal;
    this.#signals = signals;
  }

  get signals(): readonly Signal[] {
    return this.#signals;
  }
  get length(): number {
    return joinedField(this.#signals).length;
  }
  get mask(): Integer {
    return exact(ones(this.length));
  }
  get segments(): readonly Segment[] {
    return joinedField(this.#signals).segments.map((segment) => new Segment(segment, this.#bits));
  }
  get read(): Expression {
    return new Expression(readBits(this.segments, this.#bits));
  }

  get #bits(): Bits {
    const { length } = this;
    return { length, width: storageWidth(length), isSigned: false, isFloat: false, isBytes: false };
  }
}

export class Counter extends Guard implements Counting {
  readonly first: number;
  readonly last: number;
  readonly step: number;
  readonly min: number;
  readonly max: number;
  readonly modulus: number;
  readonly valueCount: number;
  readonly maxDelta: number;

  /** @internal */
  constructor(
    signals: readonly Signal[],
    counting: Counting,
    /** Among the frame's counters. */
    readonly place: number,
  ) {
    super(signals);
    this.first = counting.first;
    this.last = counting.last;
    this.step = counting.step;
    this.min = counting.min;
    this.max = counting.max;
    this.modulus = counting.modulus;
    this.valueCount = counting.valueCount;
    this.maxDelta = counting.maxDelta;
  }
}

export class Checksum extends Guard implements Recipe {
  readonly algorithm: string;
  readonly method: Method;
  readonly name: string;
  readonly width: number;
  readonly poly: Integer;
  readonly init: Integer;
  readonly xorOut: Integer;
  readonly reflectIn: boolean;
  readonly reflectOut: boolean;
  readonly negate: boolean;
  readonly inputs: readonly ChecksumInput[];
  readonly presets: readonly Preset[];
  readonly nibble: Preset | null;
  readonly #countedBy: Counter | null;

  /** @internal */
  constructor(signals: readonly Signal[], recipe: Recipe, countedBy: Counter | null) {
    super(signals);
    this.algorithm = recipe.algorithm;
    this.method = recipe.method;
    this.name = recipe.name;
    this.width = recipe.width;
    this.poly = recipe.poly;
    this.init = recipe.init;
    this.xorOut = recipe.xorOut;
    this.reflectIn = recipe.reflectIn;
    this.reflectOut = recipe.reflectOut;
    this.negate = recipe.negate;
    this.inputs = recipe.inputs;
    this.presets = recipe.presets;
    this.nibble = recipe.presets.find(({ mask }) => mask !== 0xff) ?? null;
    this.#countedBy = countedBy;
  }

  /** The counter that `byCount` means; null if no input has any. */
  get countedBy(): Counter | null {
    return this.inputs.some(({ byCount }) => byCount.length > 0) ? this.#countedBy : null;
  }
}

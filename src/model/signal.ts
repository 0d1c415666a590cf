import { readBits, readValue, readWords } from "../codec/bit-expressions.js";
import { Expression } from "../codec/expression.js";
import { type FixedPoint, fixedPointOf } from "../codec/fixed-point.js";
import { exact, type Integer, ones, type Range, rangeOfBits, storageWidth } from "../codec/integer.js";
import { floatLimits, integerLimits, type Limits } from "../codec/limits.js";
import { elementsOf, isByteArray, lowestBit, segmentsOf } from "../codec/segments.js";
import { fixedRange, physicalRange, rawRange, scaled, selectionTest, unscaled } from "../codec/value-expressions.js";
import type { Role } from "../network/directions.js";
import { listedLabels } from "../network/labels.js";
import { isFloat, type SignalEntry } from "../network/network.js";
import type { Sends } from "../network/schedule.js";
import type { Bus } from "./bus.js";
import type { Frame } from "./frame.js";
import { type Indicators, indicatorsOf } from "./indicators.js";
import { Described } from "./model-object.js";
import { type Condition, type MultiplexCase, type ValueRange, valueRanges } from "./multiplex.js";
import { type RangeTest, rangeTestOf } from "./range-test.js";
import { Segment, type WordSegment } from "./segments.js";
import { type Enum, type Value, valuesOf } from "./values.js";
import { finite } from "../formats/numbers.js";

const bitsOf = (entry: SignalEntry): Range =>
  isByteArray(entry) ? rangeOfBits(8, false) : rangeOfBits(entry.length, entry.declared.isSigned);

export class Signal extends Described {
  readonly startBit: number;
  readonly length: number;
  readonly isBigEndian: boolean;
  readonly isSigned: boolean;
  readonly isFloat: boolean;
  readonly isBytes: boolean;
  readonly factor: number;
  readonly offset: number;
  readonly min: number;
  readonly max: number;
  readonly unit: string;
  readonly values: readonly Value[];
  readonly receivers: readonly string[];
  readonly initial: Integer;
  readonly isSent: boolean;
  readonly isReceived: boolean;
  readonly sends: Sends;
  readonly topic: string;
  readonly isMultiplexer: boolean;
  readonly isMultiplexed: boolean;
  readonly multiplexerName: string;
  readonly multiplexRanges: readonly ValueRange[];
  readonly isCoded: boolean;
  readonly width: number;
  readonly rawMin: Integer;
  readonly rawMax: Integer;
  readonly limits: Limits | null;
  readonly segments: readonly Segment[];
  readonly #entry: SignalEntry;
  readonly #frame: Frame;
  readonly #index: number;

  /** @internal */
  constructor(entry: SignalEntry, index: number, frame: Frame, role: Role, receivers: readonly string[]) {
    super(entry);
    const { declared, multiplexer } = entry;
    const bits = bitsOf(entry);
    this.#entry = entry;
    this.#frame = frame;
    this.#index = index;
    this.startBit = entry.startBit;
    this.length = entry.length;
    this.isBigEndian = entry.isBigEndian;
    this.isSigned = declared.isSigned;
    this.isFloat = isFloat(entry);
    this.isBytes = isByteArray(entry);
    this.factor = declared.factor;
    this.offset = declared.offset;
    this.min = declared.min;
    this.max = declared.max;
    this.unit = declared.unit;
    this.values = valuesOf(listedLabels(entry), this);
    this.receivers = receivers;
    this.initial = typeof entry.initial === "bigint" ? exact(entry.initial) : entry.initial;
    this.isSent = role.isSent;
    this.isReceived = role.isReceived;
    this.sends = entry.sends;
    this.topic = declared.topic;
    this.isMultiplexer = declared.isMultiplexer || entry.cases.length > 0;
    this.isMultiplexed = multiplexer !== undefined;
    this.multiplexerName = multiplexer?.name ?? "";
    this.multiplexRanges = multiplexer ? valueRanges(entry.ranges, bitsOf(multiplexer)) : [];
    this.isCoded = entry.isCoded;
    this.width = this.isBytes ? 8 : storageWidth(entry.length);
    this.rawMin = exact(bits.min);
    this.rawMax = exact(bits.max);
    this.limits = this.isBytes
      ? null
      : this.isFloat
        ? floatLimits(declared, entry.length, entry.rawLabels.keys())
        : integerLimits(declared, bits, entry.rawLabels.keys());
    this.segments = entry.isCoded ? segmentsOf(entry).map((segment) => new Segment(segment, this)) : [];
  }

  get signal(): Signal {
    return this;
  }
  get frame(): Frame {
    return this.#frame;
  }
  get bus(): Bus {
    return this.#frame.bus;
  }
  get index(): number {
    return this.#index;
  }
  get isInteger(): boolean {
    return !this.isFloat && !this.isBytes;
  }
  get isLongNumber(): boolean {
    return this.isBytes && this.attributes.RawNotation === "decimal";
  }
  get isScaled(): boolean {
    return this.factor !== 1 || this.offset !== 0;
  }
  /** With factor 0 every raw value is equally near, so any divisor serves. */
  get divisor(): number {
    return this.factor || 1;
  }
  get byteCount(): number {
    return Math.ceil(this.length / 8);
  }
  get lowestBit(): number {
    return lowestBit(this);
  }
  get mask(): Integer {
    return exact(ones(this.length));
  }
  get signBit(): Integer {
    return this.isSigned && this.isInteger ? exact(1n << BigInt(this.length - 1)) : 0;
  }
  get initialBytes(): readonly number[] {
    return this.isBytes ? elementsOf(this, BigInt(this.initial)) : [];
  }
  get initialPhysical(): number {
    return Number(this.initial) * this.factor + this.offset;
  }
  /** Finite, and with the divisor, so that it encodes to the raw start value even where the factor is 0. */
  get initialToEncode(): number {
    const physical = Number(this.initial) * this.divisor + this.offset;
    return finite(physical);
  }
  get fixed(): FixedPoint | null {
    return this.once("fixed", () =>
      this.isInteger ? fixedPointOf(this.factor, this.offset, bitsOf(this.#entry), this.limits) : null,
    );
  }
  get indicators(): Indicators | null {
    return this.#frame.j1939 && this.once("indicators", () => indicatorsOf(this));
  }
  get wordSegments(): readonly WordSegment[] {
    return this.#frame.wordSegmentsOf(this);
  }
  get enum(): Enum | null {
    return this.#frame.bus.enumOf(this);
  }
  get multiplexer(): Signal | null {
    return this.#entry.multiplexer ? this.#frame.signalOf(this.#entry.multiplexer) : null;
  }
  get pageTimeout(): number {
    return this.isMultiplexed ? this.#frame.pageTimeoutOf(this) : 0;
  }
  /** Outermost first. */
  get conditions(): readonly Condition[] {
    const { multiplexer } = this;
    return multiplexer ? [...multiplexer.conditions, { multiplexer, ranges: this.multiplexRanges }] : [];
  }
  get cases(): readonly MultiplexCase[] {
    return this.once("cases", () =>
      this.#entry.cases.map(({ ranges, signals }) => ({
        multiplexer: this,
        ranges: valueRanges(ranges, bitsOf(this.#entry)),
        value: exact(ranges[0]?.min ?? 0n),
        signals: signals.map((signal) => this.#frame.signalOf(signal)),
      })),
    );
  }

  get readBits(): Expression | null {
    return this.#isReadable ? new Expression(readBits(this.segments, this)) : null;
  }
  get read(): Expression | null {
    return this.#isReadable ? new Expression(readValue(this.segments, this)) : null;
  }
  get readWords(): Expression | null {
    return this.#isReadable ? new Expression(readWords(this.wordSegments, this)) : null;
  }
  get scaled(): Expression {
    return new Expression(scaled(this));
  }
  get unscaled(): Expression {
    return new Expression(unscaled(this));
  }
  get test(): Expression {
    return new Expression(selectionTest(this.conditions));
  }
  get rawRange(): RangeTest {
    return this.once("rawRange", () => rangeTestOf(rawRange(this)));
  }
  get physicalRange(): RangeTest {
    return this.once("physicalRange", () => rangeTestOf(physicalRange(this)));
  }
  get fixedRange(): RangeTest | null {
    return this.fixed && rangeTestOf(fixedRange(this, this.fixed));
  }

  get #isReadable(): boolean {
    return this.isCoded && !this.isBytes;
  }

  /** @internal */
  rawLabels(): SignalEntry["rawLabels"] {
    return this.#entry.rawLabels;
  }
}

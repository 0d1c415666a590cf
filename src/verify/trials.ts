import type { Feature } from "../template/group/schema.js";
import { isPresent, patternOfFloat, type Patterns, payloadOf, physicalOf, rawOf, selectorOf } from "./bits.js";
import { decodes, gives, type Judge, refuses } from "./judge.js";
import type { ProbeFrame, ProbeSignal } from "./probe.js";

export const MODES = ["decode", "recode", "encode"] as const;

/** One line for a harness. All its signals but one are 0 or noise, so a fault can be laid at that one's door. */
export interface Trial {
  readonly mode: (typeof MODES)[number];
  readonly line: string;
  readonly judge: Judge;
  readonly frame: ProbeFrame;
  readonly signal?: ProbeSignal | undefined;
  /** What a group may leave out to be spared it. */
  readonly feature?: Feature | undefined;
}

/** Has no symmetry that a wrong order of bits or bytes could hide in. */
const MIXED = 0x3c_9e37_79b9_7f4a_7c15n;
const FLOATS = [1.5, -0.15625, 1234.5677490234375, 2 ** 100];

function patternsOf(signal: ProbeSignal, frame: ProbeFrame): bigint[] {
  const { kind, length, name } = signal;
  if (kind === "float") return FLOATS.map((value) => patternOfFloat(length === 32 ? value : value * 1.1, length));
  const top = 1n << BigInt(length - 1);
  const isSelector = frame.signals.some(({ selector }) => selector?.name === name);
  const patterns = isSelector ? Array.from({ length: 2 ** length }, (_, at) => BigInt(at)) : [1n, top, top - 1n, -1n];
  return [...new Set([...patterns, MIXED, ~MIXED].map((pattern) => BigInt.asUintN(length, pattern)))];
}

/** For each end of each range, the values of the multiplexers that select the signal. */
function selectionsOf(signal: ProbeSignal, frame: ProbeFrame): Patterns[] {
  const selector = selectorOf(frame, signal);
  if (!selector) return [new Map()];
  const [outer = []] = selectionsOf(selector, frame);
  return [...new Set(signal.selector?.ranges.flat())].map((value) => new Map([...outer, [selector, BigInt(value)]]));
}

/** Values in steps of the factor, each with the raw value that it becomes. */
function roundings({ kind, length, factor }: ProbeSignal): [steps: number, raw: bigint, feature?: Feature][] {
  if (kind === "float" || kind === "bytes") return [];
  const highest = (1n << BigInt(kind === "signed" ? length - 1 : length)) - 1n;
  const lowest = kind === "signed" ? -highest - 1n : 0n;
  const signs = length < 4 ? [] : kind === "signed" ? [1, -1] : [1];
  const hasExactTies = Number.isInteger(Math.log2(Math.abs(factor)));
  return [
    ...signs.flatMap((sign): ReturnType<typeof roundings> => [
      [2.75 * sign, BigInt(3 * sign)],
      [2.25 * sign, BigInt(2 * sign)],
      hasExactTies ? [2.5 * sign, BigInt(3 * sign), "ties"] : [3 * sign, BigInt(3 * sign)],
    ]),
    [Number(highest) + 1, highest, "saturation"],
    [Number(lowest) - 1, lowest, "saturation"],
    [1e30, highest, "saturation"],
    [-1e30, lowest, "saturation"],
  ];
}

class FrameTrials {
  /** `filler` is what the group gives the bits that no signal occupies. */
  constructor(
    private readonly frame: ProbeFrame,
    private readonly filler: number,
  ) {}

  all(): Trial[] {
    const { frame } = this;
    const line = this.#line(new Map(), 0);
    const trials: Trial[] = [{ mode: "decode", line, judge: decodes(frame, undefined, new Map()), frame }];
    if (frame.size > 0) {
      const judge = refuses("a payload that is too short");
      trials.push({ mode: "decode", line: line.slice(0, -2), judge, frame, feature: "short-payloads" });
    }
    if (frame.signals.some(({ initial }) => initial !== undefined)) {
      const starts = frame.signals.map(
        (signal) => [signal, BigInt.asUintN(signal.length, BigInt(signal.initial ?? 0))] as const,
      );
      const judge = gives(this.#line(new Map(starts)));
      trials.push({ mode: "encode", line: frame.name, judge, frame, feature: "start-values" });
    }
    const ofSignals = frame.signals.flatMap((signal) =>
      selectionsOf(signal, frame).flatMap((selection) => this.#ofSignal(signal, selection)),
    );
    return [...ofSignals, ...trials];
  }

  #ofSignal(signal: ProbeSignal, selection: Patterns): Trial[] {
    const { frame } = this;
    const withOwn = (pattern: bigint, others: Patterns = selection): Patterns =>
      new Map([...others, [signal, BigInt.asUintN(signal.length, pattern)]]);
    const decoding = (patterns: Patterns, filler: number): Trial => {
      return {
        mode: "decode",
        line: this.#line(patterns, filler),
        judge: decodes(frame, signal, patterns),
        frame,
        signal,
      };
    };
    const noise = new Map([...frame.signals.map((other) => [other, noiseOf(other)] as const), ...selection]);
    const exact = patternsOf(signal, frame).flatMap((pattern): Trial[] => {
      const patterns = withOwn(pattern);
      const line = this.#line(patterns);
      const raw = rawOf(signal, pattern);
      const fitsDouble = typeof raw !== "bigint" || BigInt(Number(raw)) === raw;
      return [
        decoding(patterns, 0),
        { mode: "recode", line, judge: gives(line), frame, signal },
        ...(fitsDouble ? [this.#encoding(signal, physicalOf(signal, pattern), patterns)] : []),
      ];
    });
    const rounded = roundings(signal).map(([steps, raw, feature]) => ({
      ...this.#encoding(signal, steps * signal.factor + signal.offset, withOwn(raw)),
      feature,
    }));
    return [...exact, decoding(withOwn(0n, noise), 1), ...rounded];
  }

  #encoding(signal: ProbeSignal, value: number | string, patterns: Patterns): Trial {
    const { frame } = this;
    const assignments = frame.signals
      .filter((other) => isPresent(frame, other, patterns))
      .map(
        (other) => `${other.name}=${textOf(other === signal ? value : physicalOf(other, patterns.get(other) ?? 0n))}`,
      );
    const line = [frame.name, ...assignments].join(" ");
    return { mode: "encode", line, judge: gives(this.#line(patterns)), frame, signal };
  }

  #line(patterns: Patterns, filler = this.filler): string {
    const { id, isExtended, size } = this.frame;
    const digits = id
      .toString(16)
      .toUpperCase()
      .padStart(isExtended ? 8 : 3, "0");
    return `${digits}${size > 8 ? "##0" : "#"}${payloadOf(this.frame, patterns, filler)}`;
  }
}

/** All ones, but no NaN. */
const noiseOf = ({ kind, length }: ProbeSignal): bigint =>
  kind === "float" ? patternOfFloat(-1.9999998807907104, length) : BigInt.asUintN(length, -1n);

/** A whole number with all its digits, since a harness may read it as an integer. */
const textOf = (value: number | string): string =>
  String(Number.isInteger(value) && Math.abs(Number(value)) < 1e21 ? BigInt(value) : value);

export function trialsOf(frames: readonly ProbeFrame[], leftOut: readonly Feature[], filler: number): Trial[] {
  const stranger = { name: "Stranger", id: 0x7ff, isExtended: false, size: 1, signals: [] };
  const trials: Trial[] = [
    ...frames.flatMap((frame) => new FrameTrials(frame, filler).all()),
    { mode: "decode", line: "7FF#00", judge: refuses("an unknown id"), frame: stranger },
  ];
  return trials.filter(
    ({ mode, feature }) =>
      !(feature && leftOut.includes(feature)) && (mode === "decode" || !leftOut.includes("encoding")),
  );
}

import { isByteArray, placeKey } from "../../codec/segments.js";
import type { WarningCode } from "../../diagnostics/codes.js";
import type { PlaceReporter } from "../../diagnostics/reporter.js";
import type { Place } from "../../diagnostics/source.js";
import type { DeclaredFrame, DeclaredSignal, Name } from "../database.js";
import { formatLabel, type FrameId } from "../frame-ids.js";
import { declared, give, type Open } from "./objects.js";

/** The value of a multiplexer under which a signal is present. */
export interface Selection {
  readonly multiplexer: DeclaredSignal;
  readonly value: bigint;
}

export const hasSameBits = (a: DeclaredSignal, b: DeclaredSignal): boolean =>
  a.length === b.length && placeKey(a) === placeKey(b);

const hasSameValues = (a: DeclaredSignal, b: DeclaredSignal): boolean =>
  hasSameBits(a, b) &&
  a.isSigned === b.isSigned &&
  !a.float === !b.float &&
  a.factor === b.factor &&
  a.offset === b.offset;

/** Fills a frame for a format that lists its signals case by case. */
export class FrameBuilder {
  readonly frame: Open<DeclaredFrame>;
  readonly #signals: DeclaredSignal[] = [];
  /** By the names in the file. */
  readonly #namesakes = new Map<string, DeclaredSignal[]>();
  readonly #names = new Set<string>();

  constructor(
    name: Name,
    id: FrameId,
    readonly report: PlaceReporter,
  ) {
    const lists = { senders: [], receivers: [], groups: [], findings: [] };
    this.frame = { ...declared(name), ...id, ...lists, size: 0, signals: this.#signals, isWanted: true };
  }

  warn(code: WarningCode, at: Place, message: string, hint?: string): void {
    this.frame.findings.push({ severity: "warning", code, at, message, hint });
  }

  /** Once its size is known: a long frame without a format would count as CAN FD. */
  setFormat(isFd: boolean, at: Place): void {
    const { frame } = this;
    if (isFd || frame.size > 8) give(frame, at, { VFrameFormat: formatLabel(frame, isFd) });
  }

  /** Up to the last byte that a signal uses. */
  get usedSize(): number {
    const endOf = ({ startBit, length, isBigEndian }: DeclaredSignal): number =>
      (isBigEndian ? startBit ^ 7 : startBit) + length;
    return Math.ceil(this.#signals.reduce((end, signal) => Math.max(end, endOf(signal)), 0) / 8);
  }

  /** A signal that recurs alike is one signal, and this gives the first. Another of the same name is renamed. */
  add(signal: Open<DeclaredSignal>, selection?: Selection): DeclaredSignal {
    const { name, at } = signal;
    this.report.count("placed", 1, at);
    this.report.count("labels", signal.labels.length, at);
    this.report.checkLimit("frameSignals", this.#signals.length + 1, this.frame.at);
    const namesakes = this.#namesakes.get(name) ?? [];
    const twin = namesakes.find((other) => canJoin(other, signal, selection));
    const kept = twin ?? signal;
    if (selection && (!twin || twin.multiplexRanges.length > 0)) {
      const { multiplexer, value } = selection;
      kept.multiplexRanges.push({ at, multiplexer: multiplexer.name, ranges: [{ min: value, max: value }] });
    }
    if (twin) return twin;
    if (this.#names.has(name)) this.#rename(signal, selection?.value ?? namesakes.length + 1);
    this.#names.add(signal.name);
    this.#namesakes.set(name, [...namesakes, signal]);
    // These formats call it a number, however long it is.
    if (isByteArray(signal)) give(signal, at, { RawNotation: "decimal" });
    this.#signals.push(signal);
    return signal;
  }

  #rename(signal: Open<DeclaredSignal>, suffix: bigint | number): void {
    const { name, at } = signal;
    signal.name = `${name}_${suffix}`;
    for (let number = 2; this.#names.has(signal.name); number++) signal.name = `${name}_${suffix}_${number}`;
    if (signal.isMultiplexer) return;
    const message = `frame ${this.frame.name} has another signal ${name}, so this one is called ${signal.name}`;
    this.warn("repeated-name", at, message);
  }
}

function canJoin(earlier: DeclaredSignal, signal: DeclaredSignal, selection: Selection | undefined): boolean {
  const [first] = earlier.multiplexRanges;
  if (earlier.isMultiplexer !== signal.isMultiplexer || !hasSameValues(earlier, signal)) return false;
  // What an inner multiplexer selects in one case, it does not select in another.
  if (signal.isMultiplexer && first?.ranges[0]?.min !== selection?.value) return false;
  return !first || first.multiplexer === selection?.multiplexer.name;
}

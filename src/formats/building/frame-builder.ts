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

/** Equal for signals that are one. What an inner multiplexer selects in one case, it does not select in another. */
const keyOf = (signal: DeclaredSignal, selection: Selection | undefined): string =>
  [signal.name, placeKey(signal), signal.isSigned, !signal.float, signal.factor, signal.offset]
    .concat(selection?.multiplexer.name ?? "", signal.isMultiplexer ? `M${selection?.value}` : "")
    .join(" ");

const textsOf = ({ unit, labels }: DeclaredSignal): string =>
  [unit, ...labels.map(({ value, label }) => `${value} ${label}`)].join("\n");

/** Fills a frame for a format that lists its signals case by case. */
export class FrameBuilder {
  readonly frame: Open<DeclaredFrame>;
  readonly #signals: DeclaredSignal[] = [];
  readonly #byKey = new Map<string, DeclaredSignal>();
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
    const key = keyOf(signal, selection);
    const always = selection && !signal.isMultiplexer ? this.#byKey.get(keyOf(signal, undefined)) : undefined;
    const twin = always ?? this.#byKey.get(key);
    if (selection && !always) {
      const { multiplexer, value } = selection;
      (twin ?? signal).multiplexRanges.push({
        at,
        multiplexer: multiplexer.name,
        ranges: [{ min: value, max: value }],
      });
    }
    if (twin && !signal.isMultiplexer && textsOf(twin) !== textsOf(signal))
      this.warn("repeated-value", at, `signal ${name} recurs with another unit or other labels; the first ones count`);
    if (twin) return twin;
    if (this.#names.has(name)) this.#rename(signal, selection?.value ?? 2);
    this.#names.add(signal.name);
    this.#byKey.set(key, signal);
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

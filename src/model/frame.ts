import { type J1939, j1939Of, usesTransport } from "../codec/j1939.js";
import { dlcOf, type WireBits, wireBitsOf } from "../codec/wire.js";
import { HeldReporter } from "../diagnostics/held-reporter.js";
import { type Dictionary, dictionary, groupBy } from "../network/dictionary.js";
import type { DeclaredSignal } from "../formats/database.js";
import type { Directions } from "../network/directions.js";
import { flaggedId } from "../formats/frame-ids.js";
import { FrameProtection } from "./frame-protection.js";
import { type FrameEntry, receiversOf, type SignalEntry } from "../network/network.js";
import type { Timing } from "../network/schedule.js";
import { numberAttribute } from "../network/number-attributes.js";
import type { Bus } from "./bus.js";
import { type Container, containerOf } from "./container.js";
import { type Duty, dutyOf } from "./duty.js";
import { Described } from "./model-object.js";
import { type Section, sectionsOf } from "./multiplex.js";
import { type MultiplexPage, multiplexPagesOf } from "./page.js";
import type { Protection } from "./protection.js";
import type { WordSegment } from "./segments.js";
import { SignalGroup } from "./signal-group.js";
import { Signal } from "./signal.js";
import { pageTimeoutsOf } from "./timeouts.js";

export class Frame extends Described {
  readonly id: number;
  readonly isExtended: boolean;
  readonly isFd: boolean;
  readonly switchesBitrate: boolean;
  readonly size: number;
  readonly senders: readonly string[];
  readonly receivers: readonly string[];
  readonly isSent: boolean;
  readonly isReceived: boolean;
  readonly cycleTime: number | null;
  readonly sendType: string;
  readonly timing: Timing;
  readonly j1939: J1939 | null;
  readonly isMultiplexed: boolean;
  readonly signals: readonly Signal[];
  readonly special: Readonly<Dictionary<Signal>>;
  readonly signalGroups: readonly SignalGroup[];
  readonly protection: Protection | null;
  readonly container: Container | null;
  readonly #carrier: Frame | null;
  readonly #listedSenders: readonly string[];
  readonly #entry: FrameEntry;
  /** What this output's options turn up. */
  readonly #report: HeldReporter;
  readonly #bus: Bus;
  readonly #signals: ReadonlyMap<DeclaredSignal, Signal>;

  /** @internal */
  constructor(entry: FrameEntry, bus: Bus, directions: Directions, carrier: Frame | null = null) {
    super(entry);
    const { attributes } = entry;
    this.#entry = entry;
    this.#bus = bus;
    this.#carrier = carrier;
    this.id = entry.id;
    this.isExtended = entry.isExtended;
    this.size = entry.declared.size;
    this.j1939 = entry.isJ1939 ? j1939Of(this.id) : null;
    this.isFd = entry.isFd;
    this.switchesBitrate = entry.switchesBitrate;
    this.senders = directions.nodeNames(entry.declared.senders);
    const { byFlag } = entry.declared;
    this.#listedSenders = byFlag ? directions.nodeNames(byFlag.listedSenders) : this.senders;
    this.receivers = directions.nodeNames(receiversOf(entry));
    const role = directions.ofFrame(this.senders, this.receivers);
    this.isSent = role.isSent;
    this.isReceived = role.isReceived;
    this.cycleTime = numberAttribute(attributes, "GenMsgCycleTime");
    this.sendType = String(attributes.GenMsgSendType ?? "");
    this.timing = entry.timing;
    this.#signals = new Map(
      entry.signals.map((signal, index) => {
        const receivers = directions.nodeNames(signal.declared.receivers);
        return [signal.declared, new Signal(signal, index, this, directions.ofSignal(role, receivers), receivers)];
      }),
    );
    this.signals = [...this.#signals.values()];
    this.isMultiplexed = this.signals.some((signal) => signal.isMultiplexed);
    this.special = dictionary(
      Object.fromEntries([...entry.special].map(([name, signal]) => [name, this.signalOf(signal)])),
    );
    this.signalGroups = entry.declared.groups.map(
      ({ name, repetitions, signals }) =>
        new SignalGroup(
          name,
          repetitions,
          signals.map((signal) => this.#signals.get(signal) as Signal),
          this,
        ),
    );
    this.#report = new HeldReporter(entry.report.outer);
    this.protection = new FrameProtection(entry, (signal) => this.signalOf(signal), this.#report).resolve(bus.options);
    const { container } = entry.declared;
    this.container = container
      ? containerOf(
          container,
          entry.pdus.map((pdu) => new Frame(pdu, bus, directions, this)),
        )
      : null;
  }

  get frame(): Frame {
    return this;
  }
  get bus(): Bus {
    return this.#bus;
  }
  /** For a PDU, the frame whose container holds it. */
  get carrier(): Frame | null {
    return this.#carrier;
  }
  /** The PDUs that it holds, and then itself. */
  get layouts(): readonly Frame[] {
    return [...(this.container?.pdus ?? []), this];
  }
  /** A container is as long as what it holds. */
  get minSize(): number {
    return this.container ? 0 : this.size;
  }
  get flaggedId(): number {
    return flaggedId(this);
  }
  get dlc(): number | null {
    return dlcOf(this.size);
  }
  get usesTransport(): boolean {
    return this.j1939 !== null && !this.isFd && usesTransport(this.j1939, this.size);
  }
  get wireBits(): WireBits {
    return wireBitsOf(this);
  }
  /** Its share of the bus in percent; 0 unless it is cyclic. */
  get load(): number {
    const { wireBits, cycleTime, bus } = this;
    const seconds = wireBits.nominal / bus.bitrate + wireBits.data / bus.dataBitrate;
    return this.timing.isCyclic && cycleTime ? (100_000 * seconds) / cycleTime : 0;
  }
  get codedSignals(): readonly Signal[] {
    return this.once("codedSignals", () => this.signals.filter((signal) => signal.isCoded));
  }
  get plainSignals(): readonly Signal[] {
    return this.codedSignals.filter((signal) => !signal.isMultiplexed);
  }
  /** With each raw value aligned to its own size, in file order. */
  get storageSize(): number {
    return this.codedSignals.reduce((offset, { width, isBytes, byteCount }) => {
      const size = width / 8;
      return Math.ceil(offset / size) * size + (isBytes ? byteCount : size);
    }, 0);
  }
  get sections(): readonly Section[] {
    return this.once("sections", () => sectionsOf(this));
  }
  get pages(): readonly MultiplexPage[] {
    return this.once("pages", () => multiplexPagesOf(this));
  }
  get nodeDuty(): Duty {
    return this.once("nodeDuty", () => dutyOf(this, "node"));
  }
  get benchDuty(): Duty {
    return this.once("benchDuty", () => dutyOf(this, "bench"));
  }

  /** @internal Those of the file, before `--sends` and `--receives`. */
  listedSenders(): readonly string[] {
    return this.#listedSenders;
  }

  /** @internal */
  pageTimeoutOf(signal: Signal): number {
    return this.once("pageTimeouts", () => pageTimeoutsOf(this)).get(signal) ?? 0;
  }

  /** @internal For a frame that the run uses. */
  reportFindings(): void {
    this.#report.release();
    this.#entry.report.release();
    for (const pdu of this.container?.pdus ?? []) pdu.reportFindings();
  }

  /** @internal */
  entry(): FrameEntry {
    return this.#entry;
  }

  /** @internal */
  signalOf(entry: SignalEntry): Signal {
    return this.#signals.get(entry.declared) as Signal;
  }

  /** @internal */
  wordSegmentsOf(signal: Signal): readonly WordSegment[] {
    const bySignal = this.once("wordSegments", () => {
      const segments = this.sections.flatMap((section) => section.words).flatMap((word) => word.segments);
      return groupBy(
        segments.sort((a, b) => a.valueShift - b.valueShift),
        (segment) => segment.signal,
      );
    });
    return bySignal.get(signal) ?? [];
  }
}

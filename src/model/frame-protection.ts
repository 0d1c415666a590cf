import { type ChecksumSettings, ProtectionError } from "../codec/checksum-settings.js";
import { recipeOf } from "../codec/checksum.js";
import { countingOf, type CounterSignal, ignoresLimits } from "../codec/counter.js";
import { PROFILES } from "../codec/e2e.js";
import { firstByteOf, type GuardField, joinedField } from "../codec/guard-field.js";
import { segmentsOf, usedBits } from "../codec/segments.js";
import type { PlaceReporter } from "../diagnostics/reporter.js";
import { type FrameEntry, type GuardGroup, type SignalEntry, wayPast } from "../network/network.js";
import { attributeOf, OPTION, type Options, settingsOf } from "../network/protection-settings.js";
import { Checksum, Counter, Protection } from "./protection.js";
import type { Signal } from "./signal.js";

/** Works out a frame's counters and checksums under one output's options. */
export class FrameProtection {
  readonly #counters: Counter[] = [];
  readonly #checksums: Checksum[] = [];

  constructor(
    private readonly frame: FrameEntry,
    private readonly signalOf: (entry: SignalEntry) => Signal,
    private readonly report: PlaceReporter,
  ) {}

  resolve(options: Options): Protection | null {
    const { frame } = this;
    try {
      for (const group of frame.guards) this.#add(group, settingsOf(frame, group, options));
      const [counters, checksums] = [this.#counters, inOrder(this.#checksums, frame.declared.size)];
      if (counters.length + checksums.length === 0) return null;
      return new Protection(counters, checksums);
    } catch (error) {
      if (!(error instanceof ProtectionError)) throw error;
      const message = `cannot protect frame ${frame.name}: ${error.message}`;
      const hint = `set the option ${OPTION}.${frame.name}, ${wayPast(frame)}`;
      // What only the file asks for must not stop a run.
      if (frame.special.has("checksum") || frame.special.has("counter"))
        this.report.error("bad-protection", frame.declared.at, message, hint);
      else this.report.warn("protection", frame.declared.at, message, hint);
      return null;
    }
  }

  #add(group: GuardGroup, settings: ChecksumSettings): void {
    const [counted, summed] = [this.#usable(group, "counter"), this.#usable(group, "checksum")];
    const counter = counted.length > 0 ? this.#counterOf(group, counted, settings) : null;
    if (counter) this.#counters.push(counter);
    if (summed.length === 0 || (settings.get("algorithm") ?? "none") === "none") return;

    const { id, isExtended, declared, guards } = this.frame;
    const others = guards.filter((other) => other !== group).flatMap(({ checksum }) => checksum.map(this.signalOf));
    const field = joinedField(summed);
    const region = this.#regionOf(group, field, settings, others.length > 0);
    const layout = {
      id,
      isExtended,
      size: declared.size,
      checksum: field,
      counter: counter ?? undefined,
      others,
      region,
    };
    const checksum = new Checksum(summed, recipeOf(layout, settings), counter);
    this.#checksums.push(checksum);
    this.#checkFit(group, checksum);
    if (others.length > 0 && !region && !settings.has("bytes")) {
      const { name } = checksum.signal;
      const message = `${name} is one of several checksums in its frame, and was taken to cover all bytes but theirs`;
      this.#warn(group.checksum, message, `list its bytes with --set '${this.frame.name}/${name}:ChecksumBytes=0-3'`);
    }
  }

  #usable(group: GuardGroup, role: "counter" | "checksum"): Signal[] {
    const signals = group[role].map(this.signalOf);
    const unfit = signals.find(({ isCoded, isInteger, isMultiplexed }) => !isCoded || !isInteger || isMultiplexed);
    if (!unfit) return signals;
    this.#warn(
      group[role],
      `signal ${unfit.name} cannot serve as the ${role}: it must be an integer that is always present`,
    );
    return [];
  }

  #counterOf(group: GuardGroup, signals: readonly Signal[], settings: ChecksumSettings): Counter {
    const { length } = joinedField(signals);
    const unlimited = { length, isSigned: false, factor: 1, offset: 0, min: 0, max: 0 };
    const whole: CounterSignal = signals.length === 1 ? (signals[0] as Signal) : unlimited;
    const counter = new Counter(signals, countingOf(whole, settings), this.#counters.length);
    if (ignoresLimits(whole, settings)) {
      const { signal, first, last } = counter;
      const message = `counter ${signal.name} runs from ${first} to ${last}, since its limits [${signal.min}|${signal.max}] may be an editor's default`;
      const hint = `if they are meant, give its ends with --set '${this.frame.name}:CounterFirst=N' and CounterLast`;
      this.#warn(group.counter, message, hint);
    }
    return counter;
  }

  /** Its signal group's bytes where the frame has several groups or the file names a profile; `E2EDataLength` many. */
  #regionOf(
    group: GuardGroup,
    checksum: GuardField,
    settings: ChecksumSettings,
    hasOthers: boolean,
  ): number[] | undefined {
    const { size } = this.frame.declared;
    const profile = PROFILES.get(settings.get("algorithm") ?? "");
    const members = hasOthers || (profile && attributeOf(this.frame, group, "E2EProfile")) ? group.members : undefined;
    const bytes = members
      ?.filter(({ isCoded }) => isCoded)
      .flatMap((signal) => segmentsOf(signal).map(({ index }) => index));
    const given = profile ? Number(attributeOf(this.frame, group, "E2EDataLength") ?? 0) : 0;
    if (!bytes && given === 0) return undefined;
    // The attribute counts bits, but some files give bytes.
    const length = given === 0 ? undefined : given % 8 === 0 && given >= 16 ? given / 8 : given;
    if (length !== undefined && !(Number.isInteger(length) && length > 0 && length <= size))
      throw new ProtectionError(`its E2EDataLength of ${given} does not fit its ${size} bytes`);
    const own = firstByteOf(checksum) - (profile?.crc[0] ?? 0);
    const start = Math.max(0, Math.min(own, ...(bytes ?? []), size - (length ?? 0)));
    return Array.from({ length: length ?? Math.max(...(bytes ?? [])) + 1 - start }, (_, at) => start + at);
  }

  #checkFit(group: GuardGroup, { signal, algorithm, width, length }: Checksum): void {
    const profile = PROFILES.get(algorithm);
    if (width > length)
      this.#warn(group.checksum, `signal ${signal.name} holds only the lowest ${length} bits of ${algorithm}`);
    else if (profile && width > 8 && signal.isBigEndian !== (profile.isBigEndian ?? false)) {
      const [first, order] = signal.isBigEndian ? ["low", "Motorola"] : ["high", "Intel"];
      const message = `${algorithm} puts the ${first} byte first, but signal ${signal.name} is ${order}; the DBC was followed`;
      this.#warn(group.checksum, message);
    }
  }

  #warn([signal]: readonly SignalEntry[], message: string, hint?: string): void {
    this.report.warn("protection", (signal ?? this.frame).declared.at, message, hint);
  }
}

function inOrder(checksums: readonly Checksum[], size: number): Checksum[] {
  const covers = (outer: Checksum, inner: Checksum): boolean => {
    const bits = usedBits([inner], size);
    return outer.inputs.some(({ index, mask }) => (mask & (bits[index] ?? 0)) !== 0);
  };
  if (checksums.length < 2) return [...checksums];
  const first = checksums.find((outer) => !checksums.some((inner) => covers(outer, inner)));
  if (!first) throw new ProtectionError("its checksums cover each other");
  return [
    first,
    ...inOrder(
      checksums.filter((other) => other !== first),
      size,
    ),
  ];
}

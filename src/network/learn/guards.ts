import { type GuardField, joinedField, readField } from "../../codec/guard-field.js";
import { segmentsOf, usedBits } from "../../codec/segments.js";
import { LIKE_CHECKSUM, LIKE_COUNTER, withHalvesJoined } from "../guards.js";
import { type FrameEntry, isFloat, type SignalEntry } from "../network.js";
import { type Fit, fitsOf } from "./checksum.js";
import { type Count, countOf } from "./counter.js";
import { CHECKSUM_LENGTHS } from "./guesses.js";
import { isGiven, type Lesson } from "./lesson.js";
import type { Step } from "./track.js";

interface Candidate {
  readonly parts: readonly SignalEntry[];
  readonly field: GuardField;
  /** Its name, or the user, says that it has the role. */
  readonly isLikely: boolean;
}

type Counted = Candidate & { readonly count: Count };

const MOST_PAYLOADS = 200;

const fieldOf = (parts: readonly SignalEntry[]): GuardField =>
  joinedField(parts.map((signal) => ({ length: signal.length, segments: segmentsOf(signal) })));

const nameOf = ({ parts }: Candidate): string => parts.map(({ name }) => name).join(" and ");

/** Finds one frame's counter and checksum. */
export class GuardFinder {
  readonly #payloads: Buffer[];

  constructor(
    private readonly frame: FrameEntry,
    private readonly steps: readonly Step[],
    private readonly lesson: Lesson,
  ) {
    const different = [...new Map(steps.map(({ after }) => [after.toString("latin1"), after])).values()];
    // From all of the sample, since a recording may begin at a standstill.
    const stride = Math.ceil(different.length / MOST_PAYLOADS) | 1;
    this.#payloads = different.filter((_, place) => place % stride === 0);
  }

  /** Gives the signals that it has explained. */
  find(): SignalEntry[] {
    const counters = this.#candidates("counter", LIKE_COUNTER);
    const sums = this.#candidates("checksum", LIKE_CHECKSUM).filter(({ field }) =>
      CHECKSUM_LENGTHS.includes(field.length),
    );
    const counted = counters.flatMap((candidate) => this.#counted(candidate, sums) ?? []);
    const [counter] = counted.sort(
      (a, b) =>
        Number(b.isLikely) - Number(a.isLikely) ||
        Math.abs(a.count.step) - Math.abs(b.count.step) ||
        b.field.length - a.field.length,
    );
    const checksum = this.#findChecksum(
      sums.filter(({ parts }) => !counter?.parts.includes(parts[0] as SignalEntry)),
      counter,
    );
    if (counter) this.#claimCounter(counter);
    const explained = [...(counter?.parts ?? []), ...(checksum?.parts ?? [])];
    const isLeft = ({ parts }: Candidate): boolean => !parts.some((part) => explained.includes(part));
    for (const other of counted.filter(isLeft).filter(({ isLikely }) => isLikely))
      this.#doubt(other, "counts too, but one counter is learnt for a frame");
    if (!counter)
      for (const likely of counters.filter(({ isLikely }) => isLikely))
        this.#doubt(likely, `was not seen to count in ${this.steps.length} steps`);
    return explained;
  }

  #candidates(role: "counter" | "checksum", likely: RegExp): Candidate[] {
    const named = this.frame.guards.map((group) => group[role]).filter((parts) => parts.length > 0);
    const plain = this.frame.signals.filter(
      (signal) =>
        signal.isCoded &&
        !signal.multiplexer &&
        !isFloat(signal) &&
        signal.length <= 64 &&
        this.frame.signalsByName.get(signal.declared.name)?.length === 1,
    );
    const isLikely = ({ name }: SignalEntry): boolean =>
      likely.test(name) && (role === "checksum" || !LIKE_CHECKSUM.test(name));
    const all =
      named.length > 0
        ? named
        : [
            ...withHalvesJoined(plain.filter(isLikely)),
            ...plain.filter((signal) => !isLikely(signal)).map((signal) => [signal]),
          ];
    return all.map((parts) => ({ parts, field: fieldOf(parts), isLikely: named.length > 0 || parts.some(isLikely) }));
  }

  /** A value that merely rises, a multiplexer that turns its pages and a sum over a counter all look alike. */
  #counted(candidate: Candidate, sums: readonly Candidate[]): Counted | undefined {
    const {
      parts: [signal],
      field,
      isLikely,
    } = candidate;
    const isOther = signal?.cases.length !== 0 || sums.some((sum) => sum.isLikely && sum.parts.includes(signal));
    if (field.length > 32 || (isOther && !isLikely)) return undefined;
    const count = countOf(field, this.steps);
    const spans = count?.ends && 4 * Math.abs(count.ends.last - count.ends.first) >= 2 ** field.length;
    return count && (isLikely || spans) ? { ...candidate, count } : undefined;
  }

  #claimCounter({ parts, count: { step, ends, fitting } }: Counted): void {
    const { frame, lesson } = this;
    const evidence = `${fitting} of ${this.steps.length} steps fit${ends ? "" : "; it was not seen to begin again"}`;
    const isOpen = !isGiven([frame, ...parts], /^Counter(Modulus|First|Last|Step)$/);
    const marks = isOpen
      ? { CounterStep: step, ...(ends && { CounterFirst: ends.first, CounterLast: ends.last }) }
      : {};
    for (const signal of parts) {
      for (const [name, value] of Object.entries(marks)) lesson.claim(frame, signal, name, value, evidence);
      // The step alone marks it as the counter, and leaves its range to what is given.
      if (!isOpen && !frame.guards.some(({ counter }) => counter.includes(signal)))
        lesson.claim(frame, signal, "CounterStep", frame.attributes.CounterStep || step, evidence);
    }
  }

  #findChecksum(candidates: readonly Candidate[], counter: Counted | undefined): Candidate | undefined {
    const { frame } = this;
    if (isGiven([frame, ...frame.signals], /^(ChecksumAlgorithm|E2EProfile)$/)) return undefined;
    const likely = candidates.filter(({ isLikely }) => isLikely);
    const tried = (likely.length > 0 ? likely : candidates).map((candidate) => ({
      candidate,
      fits: this.#fitsOf(candidate, counter),
    }));
    const fitting = tried.filter(({ fits }) => fits.length > 0);
    const [found] = fitting;
    const [fit, rival] = found?.fits ?? [];
    const isProven =
      found !== undefined &&
      fit !== undefined &&
      fitting.length === 1 &&
      !rival &&
      (found.candidate.isLikely || !this.#isCopy(found.candidate, fit));
    for (const { candidate, fits } of tried.filter((one) => !isProven || one !== found)) {
      if (fits.length > 1)
        this.#doubt(
          candidate,
          `fits both ${fits.map(({ settings }) => settings).join(" and ")}; record more varied values`,
        );
      else if (fits.length > 0)
        this.#doubt(candidate, `fits ${fits[0]?.settings}, but so may other signals; name the checksum with -s`);
      else if (candidate.isLikely)
        this.#doubt(
          candidate,
          `fits no known algorithm, or ${this.#payloads.length} different payloads are too few to prove one`,
        );
    }
    if (!isProven) return undefined;
    const id = fit.freedom > 0 ? "; other numbers may give the same bytes" : "";
    const evidence = `right in ${fit.fitting} of ${this.#payloads.length} different payloads${id}`;
    for (const signal of found.candidate.parts)
      this.lesson.claim(frame, signal, "ChecksumAlgorithm", fit.settings, evidence);
    return found.candidate;
  }

  #fitsOf({ field }: Candidate, counter: Counted | undefined): Fit[] {
    const {
      id,
      isExtended,
      declared: { size },
      signals,
    } = this.frame;
    const [payload] = this.#payloads;
    if (!payload || new Set(this.#payloads.map((data) => readField(field, data))).size < 3) return [];
    const { step, ends } = counter?.count ?? {};
    const modulus =
      step !== 1 ? undefined : !ends ? 2 ** (counter?.field.length ?? 0) : ends.first === 0 ? ends.last + 1 : undefined;
    const { index = 0, shift = 0 } = counter?.field.segments[0] ?? {};
    const used = usedBits(
      signals.filter(({ isCoded }) => isCoded).map((signal) => fieldOf([signal])),
      size,
    );
    const nibble = ((payload[index] ?? 0) & ~(used[index] ?? 0)) >> (shift === 0 ? 4 : 0);
    const layout = { id, isExtended, size, checksum: field, counter: counter?.field, others: [], region: undefined };
    return fitsOf({ ...layout, modulus, nibble, payload }, this.#payloads);
  }

  /** A sum over one byte that changes says no more than that two values move together. */
  #isCopy({ field }: Candidate, { family }: Fit): boolean {
    const { size } = this.frame.declared;
    const own = usedBits([field], size);
    const changes = (mask: number, index: number): boolean =>
      new Set(this.#payloads.map((data) => (data[index] ?? 0) & ~mask)).size > 1;
    return !family.startsWith("0x") && own.filter(changes).length < 2;
  }

  #doubt(candidate: Candidate, problem: string): void {
    this.lesson.unexplained.push(`${nameOf(candidate)} of frame ${this.frame.name} ${problem}`);
  }
}

/** What a receiver makes of a frame. */
export type CheckResult = "ok" | "checksum" | "repeated" | "lost";

/** Yours to fill for the algorithm `function`. */
export const checksumFunctions = new Map<string, (id: number, data: Uint8Array) => number | bigint>();

type GuardBits = readonly (readonly [index: number, mask: number, shift: number, place: number])[];

interface GuardCounter {
  readonly bits: GuardBits;
  readonly first: number;
  readonly step: number;
  readonly valueCount: number;
  readonly maxDelta: number;
}

interface GuardChecksum {
  readonly bits: GuardBits;
  readonly length: number;
  readonly method: "crc" | "xor" | "sum" | "nibbles" | "ones" | "function";
  readonly name: string;
  /** With a mask of 0, the byte is the constant that the count chooses. */
  readonly inputs: readonly (readonly [index: number, mask: number, ...constants: number[]])[];
  readonly width: number;
  readonly poly: bigint;
  readonly init: bigint;
  readonly xorOut: bigint;
  readonly reflectIn: boolean;
  readonly reflectOut: boolean;
  readonly negate: boolean;
  readonly presets: readonly (readonly [index: number, mask: number, value: number])[];
  readonly countedBy: GuardBits;
}

interface GuardPlan {
  readonly counters: readonly GuardCounter[];
  readonly checksums: readonly GuardChecksum[];
}

function readGuard(data: Uint8Array, bits: GuardBits): bigint {
  return bits.reduce(
    (sum, [at, mask, shift, place]) => sum | (BigInt(((data[at] ?? 0) & mask) >> shift) << BigInt(place)),
    0n,
  );
}

function writeGuard(data: Uint8Array, bits: GuardBits, value: bigint): void {
  for (const [at, mask, shift, place] of bits) {
    data[at] = ((data[at] ?? 0) & ~mask) | ((Number((value >> BigInt(place)) & 0xffn) << shift) & mask);
  }
}

function checksumStep({ method, width, poly, reflectIn }: GuardChecksum, start: bigint, byte: number): bigint {
  if (method === "xor") return start ^ BigInt(byte);
  if (method === "sum") return start + BigInt(byte);
  if (method === "nibbles") return start + BigInt((byte >> 4) + (byte & 0xf));
  let sum = start;
  for (let place = 0; place < 8; place++) {
    const bit = BigInt((byte >> (reflectIn ? place : 7 - place)) & 1);
    sum = method === "ones" ? sum + bit : (sum << 1n) ^ ((((sum >> BigInt(width - 1)) ^ bit) & 1n) * poly);
  }
  return sum;
}

function checksumOf(checksum: GuardChecksum, id: number, data: Uint8Array): bigint {
  const { name, width, length } = checksum;
  const count = Number(readGuard(data, checksum.countedBy));
  const covered = Uint8Array.from(checksum.inputs, ([at, mask, ...constants]) =>
    mask === 0 ? (constants[count % constants.length] ?? 0) : (data[at] ?? 0) & mask,
  );
  if (checksum.method === "function") {
    const own = checksumFunctions.get(name);
    if (!own) throw new Error(`checksumFunctions lacks '${name}'`);
    return BigInt.asUintN(length, BigInt(own(id, covered)));
  }
  let sum = checksum.init;
  for (const byte of covered) sum = BigInt.asUintN(width, checksumStep(checksum, sum, byte));
  if (checksum.reflectOut) sum = BigInt(`0b${[...sum.toString(2).padStart(width, "0")].reverse().join("")}`);
  return BigInt.asUintN(Math.min(width, length), (checksum.negate ? -sum : sum) ^ checksum.xorOut);
}

/** Stamps or checks one frame's counters and checksums. Use one for each direction. */
export class FrameGuard {
  private readonly codec: Pick<AnyCodec, "type" | "name" | "id" | "size">;
  private readonly plan: GuardPlan;
  /** The place of each counter's next value. */
  private readonly places: number[] = [];

  constructor(codec: Pick<AnyCodec, "type" | "name" | "id" | "size">) {
    this.codec = codec;
    this.plan = GUARD_PLANS.get(codec.type) ?? { counters: [], checksums: [] };
  }

  /** A copy of the payload with the next count and its checksum. */
  stamp(payload: Uint8Array): Uint8Array {
    const data = Uint8Array.from(payload);
    assertSize(this.codec.name, data, this.codec.size);
    this.plan.counters.forEach(({ bits, first, step, valueCount }, key) => {
      const place = this.places[key] ?? 0;
      writeGuard(data, bits, BigInt(first + place * step));
      this.places[key] = (place + 1) % valueCount;
    });
    for (const checksum of this.plan.checksums) {
      for (const [at, mask, value] of checksum.presets) data[at] = ((data[at] ?? 0) & ~mask) | value;
      writeGuard(data, checksum.bits, checksumOf(checksum, this.codec.id, data));
    }
    return data;
  }

  /** Checks a payload that has arrived, and tells whether it is sound. */
  accepts(data: Uint8Array): boolean {
    return data.length >= this.codec.size && this.check(data) === "ok";
  }

  /** Judges a payload that has arrived. Every result is truthy: compare it with "ok", or use `accepts`. */
  check(data: Uint8Array): CheckResult {
    assertSize(this.codec.name, data, this.codec.size);
    for (const checksum of this.plan.checksums) {
      const isSet = checksum.presets.every(([at, mask, value]) => ((data[at] ?? 0) & mask) === value);
      if (!isSet || readGuard(data, checksum.bits) !== checksumOf(checksum, this.codec.id, data)) return "checksum";
    }
    const results = this.plan.counters.map(({ bits, first, step, valueCount, maxDelta }, key): CheckResult => {
      const place = (Number(readGuard(data, bits)) - first) / step;
      if (!Number.isInteger(place) || place < 0 || place >= valueCount) return "lost";
      const lost = (place + valueCount - (this.places[key] ?? place)) % valueCount;
      this.places[key] = (place + 1) % valueCount;
      return lost < maxDelta ? "ok" : lost === valueCount - 1 ? "repeated" : "lost";
    });
    return results.find((result) => result !== "ok") ?? "ok";
  }
}

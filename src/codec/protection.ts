import { byteIndexes, type ChecksumSettings, flag, ProtectionError, wholeNumber } from "./checksum-settings.js";
import { type Counter, counterOf, type CounterSignal } from "./counter.js";
import { exact, type Integer } from "./integer.js";
import { type BitField, type Segment, usedBits } from "./segments.js";

export type Field = BitField & { readonly segments: readonly Segment[] };

export interface Protection<S> {
  readonly counter: Counter<S> | null;
  readonly checksum: Checksum<S> | null;
}

export interface Checksum<S> {
  readonly signal: S;
  readonly algorithm: string;
  readonly method: "crc" | "xor" | "sum" | "function";
  /** The user's function, for that method. */
  readonly name: string;
  /** The parameters of a CRC as catalogues list them. `init` and `xorOut` also hold for xor and sum. */
  readonly width: number;
  readonly poly: Integer;
  readonly init: Integer;
  readonly xorOut: Integer;
  readonly reflectIn: boolean;
  readonly reflectOut: boolean;
  /** The bytes to feed in, in order. */
  readonly inputs: readonly ChecksumInput[];
  /** Bits that the sender sets before it computes the checksum: the id nibble of E2E profile 1. */
  readonly nibble: { readonly index: number; readonly mask: number; readonly value: number } | null;
}

/** `data[index] & mask` if `mask` is not 0; else `byCount[count % byCount.length]` if that has entries; else `constant`. */
export interface ChecksumInput {
  readonly index: number;
  readonly mask: number;
  readonly byCount: readonly number[];
  readonly constant: number;
}

const NO_INPUT: ChecksumInput = { index: 0, mask: 0, byCount: [], constant: 0 };
const constant = (value: number): ChecksumInput => ({ ...NO_INPUT, constant: value });
const byCount = (values: number[]): ChecksumInput => ({ ...NO_INPUT, byCount: values });

export function protectionOf<S extends Field & CounterSignal>(
  signals: { readonly counter: S | undefined; readonly checksum: S | undefined },
  size: number,
  settings: ChecksumSettings,
): Protection<S> | null {
  const counter = signals.counter ? counterOf(signals.counter, settings) : null;
  const isChecked = (settings.get("algorithm") ?? "none") !== "none";
  const checksum = signals.checksum && isChecked ? checksumOf(signals.checksum, counter, size, settings) : null;
  return counter || checksum ? { counter, checksum } : null;
}

function checksumOf<S extends Field>(
  signal: S,
  counter: Counter<S> | null,
  size: number,
  settings: ChecksumSettings,
): Checksum<S> {
  const algorithm = settings.get("algorithm") ?? "";
  const method = algorithm === "xor" || algorithm === "sum" || algorithm === "function" ? algorithm : "crc";
  const width = method === "crc" ? Number(wholeNumber("width", settings.get("width"), 7)) : signal.length;
  if (width < 1 || width > 64) throw new ProtectionError("a checksum must have 1 to 64 bits");
  if (algorithm.startsWith("e2e") && (!counter || signal.length !== width)) {
    throw new ProtectionError(`${algorithm} needs a counter and a checksum of ${width} bits`);
  }
  const name = method === "function" ? (settings.get("name") ?? "") : "";
  if (method === "function" && !/^[A-Za-z_]\w*$/.test(name)) {
    throw new ProtectionError("'function' needs the name of one, as in: function name=my_checksum");
  }
  const parameter = (key: string, fallback?: string): Integer =>
    exact(wholeNumber(key, settings.get(key) ?? fallback, width));
  const { before = [], after = [], nibble = null } = dataIdInputs(algorithm, settings, counter?.signal);
  return {
    signal,
    algorithm,
    method,
    name,
    width,
    poly: method === "crc" ? parameter("poly") : 0,
    init: parameter("init", "0"),
    xorOut: parameter("xorOut", "0"),
    reflectIn: flag("reflectIn", settings.get("reflectIn")),
    reflectOut: flag("reflectOut", settings.get("reflectOut") ?? settings.get("reflectIn")),
    inputs: [...before, ...payloadInputs(signal, size, settings.get("bytes"), method === "function"), ...after],
    nibble,
  };
}

/** A checksum never covers its own bits. In listed bytes and for a user's function, they count as 0. */
function payloadInputs(signal: Field, size: number, bytes: string | undefined, keepsPlaces: boolean): ChecksumInput[] {
  const own = usedBits([signal], size);
  const indexes = bytes === undefined ? [...own.keys()] : byteIndexes(bytes, size);
  const inputs = indexes
    .map((index) => ({ ...NO_INPUT, index, mask: ~(own[index] ?? 0) & 0xff }))
    .filter(({ mask }) => keepsPlaces || bytes !== undefined || mask === 0xff);
  if (!keepsPlaces && inputs.every(({ mask }) => mask === 0))
    throw new ProtectionError("the checksum has no other byte to cover");
  return inputs;
}

interface DataIdInputs {
  readonly before?: ChecksumInput[];
  readonly after?: ChecksumInput[];
  readonly nibble?: Checksum<Field>["nibble"];
}

function dataIdInputs(algorithm: string, settings: ChecksumSettings, counter: Field | undefined): DataIdInputs {
  const text = settings.get("dataId");
  if (algorithm === "e2e-p02") {
    const list = (text?.split(",") ?? [undefined]).map((entry) => Number(wholeNumber("dataId", entry, 8)));
    if (list.length !== 1 && list.length !== 16) throw new ProtectionError("e2e-p02 needs 1 or 16 bytes as dataId");
    return { after: [list.length === 1 ? constant(list[0] ?? 0) : byCount(list)] };
  }
  if (text === undefined && !algorithm.startsWith("e2e")) return {};
  const id = Number(wholeNumber("dataId", text, 16));
  const [low, high] = [constant(id & 0xff), constant(id >> 8)];
  const mode = settings.get("dataIdMode") ?? "both";
  const place = algorithm === "e2e-p01" ? "before" : "after";
  if (mode === "both" || algorithm === "e2e-p05") return { [place]: [low, high] };
  if (mode === "low") return { [place]: [low] };
  if (mode !== "alt" && mode !== "nibble") throw new ProtectionError("dataIdMode must be both, alt, low or nibble");
  const segment = counter?.segments[0];
  if (mode === "alt" && segment) return { [place]: [byCount([low.constant, high.constant])] };
  if (segment?.length !== 4 || segment.shift % 4 !== 0) {
    throw new ProtectionError(`dataIdMode=${mode} needs a counter that fills one half of a byte`);
  }
  const shift = 4 - segment.shift;
  const nibble = { index: segment.index, mask: 0xf << shift, value: (high.constant & 0xf) << shift };
  return { [place]: [low, constant(0)], nibble };
}

/** What the DBC says of a signal. */
export interface Signal {
  readonly name: string;
  readonly factor: number;
  readonly offset: number;
  readonly unit: string;
  /** The physical start value. */
  readonly initial: number | bigint | Uint8Array;
  readonly limits?: readonly [min: number, max: number];
  /** By raw value. */
  readonly labels?: ReadonlyMap<number | bigint, string>;
  /** The physical values by which a J1939 signal says that it has no measurement. */
  readonly indicators?: Readonly<Record<"error" | "notAvailable", readonly [low: number, high: number]>>;
}

/** Whether a physical value is J1939's "error". */
export function isError(signal: Signal, value: number | undefined): boolean {
  return isBetween(value, signal.indicators?.error);
}

/** Whether a physical value is J1939's "not available". */
export function isNotAvailable(signal: Signal, value: number | undefined): boolean {
  return isBetween(value, signal.indicators?.notAvailable);
}

function isBetween(value: number | undefined, bounds: readonly [number, number] | undefined): boolean {
  return value !== undefined && bounds !== undefined && value >= bounds[0] && value <= bounds[1];
}

/** The label of a physical value, if it has one. */
export function labelOf(signal: Signal, value: number | bigint | undefined): string | undefined {
  if (value === undefined) return undefined;
  const raw = rawOf(signal, value);
  return signal.labels?.get(raw) ?? signal.labels?.get(Number.isInteger(raw) ? BigInt(raw) : raw);
}

function rawOf({ factor, offset }: Signal, value: number | bigint): number | bigint {
  return typeof value === "bigint" ? value : Math.round((value - offset) / (factor || 1));
}

/** The signals of any frame. */
export type Values = Record<string, number | bigint | Uint8Array | undefined>;

/** A frame's description and functions. They throw a `CodecError` for what they refuse. */
export interface AnyCodec {
  /** The frame's name in this module, which tells the members of `Frame` apart. */
  readonly type: Frame["type"];
  /** Its name in the DBC. */
  readonly name: string;
  readonly id: number;
  readonly isExtended: boolean;
  readonly isFd: boolean;
  readonly size: number;
  /** It travels in a container, and `id` is that of its header. */
  readonly isPdu?: true;
  readonly pgn?: number;
  readonly cycleTimeMs?: number;
  readonly signals: Readonly<Record<string, Signal>>;
  decode(data: Uint8Array): Values;
  encode(values: Values): Uint8Array;
  toRaw(values: Values): Values;
  unpack(data: Uint8Array): Values;
  pack(raw: Values): Uint8Array;
  checkRanges(raw: Values): void;
}

/** The codec of one frame. Signals that are left out take their start values. */
export interface Codec<Physical extends Values, Raw extends Values> extends AnyCodec {
  readonly signals: Readonly<Record<keyof Physical, Signal>>;
  /** The physical values of the signals that the multiplexers select. */
  decode(data: Uint8Array): Physical;
  /** The payload for physical values. */
  encode(values: Partial<Physical>): Uint8Array;
  /** Rounds each value to the nearest that its signal can hold. */
  toRaw(values: Partial<Physical>): Raw;
  /** The raw values of the signals that the multiplexers select. */
  unpack(data: Uint8Array): Raw;
  /** The payload for raw values, each cut to the bits of its signal. */
  pack(raw: Partial<Raw>): Uint8Array;
  /** Throws if a value breaks the DBC's limits or does not fit its signal. */
  checkRanges(raw: Partial<Raw>): void;
}

export class CodecError extends Error {
  override readonly name = "CodecError";
  readonly code: "too-short" | "out-of-range";

  constructor(code: CodecError["code"], message: string) {
    super(message);
    this.code = code;
  }
}

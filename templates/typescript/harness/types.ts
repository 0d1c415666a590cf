// All that is needed of Node, so that no package of types must be installed.
declare const process: {
  argv: string[];
  exitCode: number;
  stdin: { setEncoding(name: string): AsyncIterable<string> };
  stdout: { write(text: string): void };
  stderr: { write(text: string): void };
};

type Value = number | bigint | Uint8Array;
type Values = Record<string, Value | undefined>;

interface Codec {
  name: string;
  id: number;
  isExtended: boolean;
  isFd: boolean;
  size: number;
  isPdu?: true;
  container?: Container;
  signals: Record<string, { name: string; initial: Value }>;
  decode(data: Uint8Array): Values;
  encode(values: Values): Uint8Array;
  unpack(data: Uint8Array): Values;
  pack(raw: Values): Uint8Array;
}

interface Part {
  id: number;
  data: Uint8Array;
}

interface Container {
  layout: { pdus: readonly Codec[] };
  split(data: Uint8Array): Iterable<Part>;
  join(parts: Part[]): Uint8Array;
}

interface Guard {
  stamp(data: Uint8Array): Uint8Array;
  check(data: Uint8Array): string;
}

interface Bus {
  FrameGuard?: new (codec: never) => Guard;
  codecs: Record<string, Codec>;
  find(id: number, isExtended: boolean): Codec | undefined;
}

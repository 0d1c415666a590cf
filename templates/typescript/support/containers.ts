/** One PDU in a container's payload. */
export interface PduView {
  readonly id: number;
  readonly data: Uint8Array;
}

/** A payload that is a run of headers, each followed by its PDU. */
export class ContainerFormat {
  readonly layout: {
    readonly idSize: number;
    readonly lengthSize: number;
    readonly isBigEndian: boolean;
    readonly size: number;
    readonly pdus: readonly AnyCodec[];
  };

  constructor(layout: ContainerFormat["layout"]) {
    this.layout = layout;
  }

  /** Each PDU, known or not, up to the end or to a header with the id 0. */
  *split(payload: Uint8Array): Generator<PduView> {
    const { idSize, lengthSize } = this.layout;
    const headerSize = idSize + lengthSize;
    for (let rest = payload; rest.length >= headerSize;) {
      const id = this.numberOf(rest.subarray(0, idSize));
      const size = this.numberOf(rest.subarray(idSize, headerSize));
      const data = rest.subarray(headerSize, headerSize + size);
      if (id === 0) return;
      assertSize(`PDU ${id}`, data, size);
      yield { id, data };
      rest = rest.subarray(headerSize + size);
    }
  }

  /** The payload, without padding. */
  join(pdus: readonly PduView[]): Uint8Array {
    const { idSize, lengthSize, size } = this.layout;
    const bytes = pdus.flatMap(({ id, data }) => {
      const fits = id > 0 && id < 256 ** idSize && data.length < 256 ** lengthSize;
      if (!fits) throw new CodecError("out-of-range", `no header holds PDU ${id}`);
      return [...this.bytesOf(id, idSize), ...this.bytesOf(data.length, lengthSize), ...data];
    });
    if (bytes.length > size) throw new CodecError("too-short", `the PDUs need ${bytes.length} bytes, not ${size}`);
    return Uint8Array.from(bytes);
  }

  /** The physical values of the PDUs that are known. */
  decode(payload: Uint8Array): Frame[] {
    return [...this.split(payload)].flatMap(({ id, data }) => {
      const codec = this.layout.pdus.find((pdu) => pdu.id === id);
      return codec ? [{ type: codec.type, values: codec.decode(data) } as Frame] : [];
    });
  }

  /** The payload for physical values, without padding. */
  encode(pdus: readonly Frame[]): Uint8Array {
    return this.join(
      pdus.map(({ type, values }) => {
        const codec = this.layout.pdus.find((pdu) => pdu.type === type);
        if (!codec) throw new CodecError("out-of-range", `${type} is no PDU of this container`);
        return { id: codec.id, data: codec.encode(values) };
      }),
    );
  }

  private numberOf(bytes: Uint8Array): number {
    return this.highFirst([...bytes]).reduce((value, byte) => value * 256 + byte, 0);
  }

  private bytesOf(value: number, size: number): number[] {
    return this.highFirst(Array.from({ length: size }, (_, at) => (value >>> (8 * (size - 1 - at))) & 0xff));
  }

  private highFirst(bytes: number[]): number[] {
    return this.layout.isBigEndian ? bytes : bytes.reverse();
  }
}

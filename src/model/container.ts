import type { DeclaredContainer } from "../formats/database.js";
import type { Frame } from "./frame.js";

/** A payload that is a run of headers, each followed by its PDU. */
export interface Container {
  /** Bytes of a header's two fields. */
  readonly idSize: number;
  readonly lengthSize: number;
  readonly isBigEndian: boolean;
  readonly pdus: readonly Frame[];
}

export const containerOf = ({ hasLongHeaders, isBigEndian }: DeclaredContainer, pdus: readonly Frame[]): Container => ({
  idSize: hasLongHeaders ? 4 : 3,
  lengthSize: hasLongHeaders ? 4 : 1,
  isBigEndian,
  pdus,
});

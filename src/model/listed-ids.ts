import { wholeIdMask } from "../codec/acceptance.js";
import { statedBitsOf } from "../codec/j1939.js";
import type { FrameEntry, Network } from "../network/network.js";
import type { Frame } from "./frame.js";

/** A message whose id & `listedMask` is `listedKey` is one that the file knows. */
export interface ListedId {
  readonly listedName: string;
  readonly listedKey: number;
  readonly listedMask: number;
  readonly isListedExtended: boolean;
  /** Null if it was left out. */
  readonly listedFrame: Frame | null;
}

/** @internal */
export function listedIdsOf({ allFrames }: Network, kept: ReadonlyMap<FrameEntry, Frame>): ListedId[] {
  return allFrames.map((entry) => {
    const mask = entry.isJ1939 ? statedBitsOf(entry.id) : wholeIdMask(entry.isExtended);
    return {
      listedName: entry.name,
      listedKey: entry.id & mask,
      listedMask: mask,
      isListedExtended: entry.isExtended,
      listedFrame: kept.get(entry) ?? null,
    };
  });
}

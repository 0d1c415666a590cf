import type { Network } from "../network.js";
import { bitrateAttribute } from "../number-attributes.js";
import { annotationDifferences } from "./annotations.js";
import { differ, type Difference, presence } from "./change.js";
import { compareFrames } from "./frames.js";
import { pairUp } from "./pairing.js";
import { Version } from "./version.js";

/** Gives each of `networks` its `comparison`. A bus that is gone is a change of the first. */
export function compareBuses(earlier: readonly Network[], networks: readonly Network[]): void {
  const isOneToOne = earlier.length === 1 && networks.length === 1;
  const pairs = pairUp(earlier, networks, [({ name }) => isOneToOne || name]);
  const gone = pairs.flatMap(({ old, new: now }) =>
    old && !now && old.frames.some((frame) => new Version(old).concerns(frame)) ? presence(old.name, undefined) : [],
  );
  for (const { old, new: now } of pairs) {
    if (!now) continue;
    const differences = [...(old ? busDifferences(old, now) : presence(undefined, now.name)), ...gone.splice(0)];
    now.comparison = {
      earlier: old,
      changes: differences.map((difference) => ({ frame: "", signal: "", ...difference })),
      frames: compareFrames(old?.frames ?? [], now.frames, [new Version(old ?? now), new Version(now)]),
    };
  }
}

function busDifferences(old: Network, now: Network): Difference[] {
  const rates = ["Baudrate", "BaudrateCANFD"].flatMap((name) => {
    const [before = null, after = null] = [old, now].map(
      ({ attributes }) => bitrateAttribute(attributes, name) || null,
    );
    return differ(name, before, after, before && after ? "wire" : "none");
  });
  return [...rates, ...annotationDifferences(old, now)];
}

import { didYouMean } from "../../diagnostics/nearest.js";
import type { Reporter } from "../../diagnostics/reporter.js";
import type { Location } from "../../diagnostics/source.js";
import type { Network } from "../../network/network.js";
import type { Language } from "./language.js";

/** Warns of each entry of `renames` that no template has used and that names nothing in any DBC. */
export function warnOfIdleRenames(
  renames: ReadonlyMap<string, () => Location>,
  languages: readonly Language[],
  networks: readonly Network[],
  reporter: Reporter,
): void {
  const unused = [...renames].filter(([name]) => !languages.some(({ spelling }) => spelling.usedRenames.has(name)));
  if (unused.length === 0) return;
  const names = new Set(networks.flatMap(namesIn));
  for (const [name, locate] of unused) {
    if (names.has(name)) continue;
    const message = `the entry '${name}' of renames matches no name on any bus`;
    reporter.warn("no-match", message, { location: locate(), hint: didYouMean(name, names) });
  }
}

/** Also those of frames that were filtered out, since one group serves many selections. */
function namesIn({ name, database, frames, nodes, variables }: Network): string[] {
  const kept = new Set(frames.map((frame) => frame.statement));
  const named = [
    ...[...frames, ...database.frames.filter((frame) => !kept.has(frame))].flatMap((frame) => [
      frame,
      ...frame.signals,
    ]),
    ...nodes.values(),
    ...variables.values(),
    ...database.valueTables,
    ...database.signalGroups,
  ];
  const labels = [...database.valueLabels, ...database.valueTables].flatMap((owner) => owner.labels);
  return [name, ...named.map((object) => object.name), ...labels.map(({ label }) => label)];
}

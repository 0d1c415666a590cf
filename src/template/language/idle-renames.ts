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
function namesIn({ name, database }: Network): string[] {
  const { frames, nodes, variables, valueTables } = database;
  const signals = frames.flatMap((frame) => frame.signals);
  const named = [...frames, ...signals, ...nodes, ...variables].map((object) => object.longName ?? object.name);
  const others = [...valueTables, ...frames.flatMap((frame) => frame.groups)].map((object) => object.name);
  const labels = [...signals, ...variables, ...valueTables].flatMap((owner) => owner.labels);
  return [name, ...named, ...others, ...labels.map(({ label }) => label)];
}

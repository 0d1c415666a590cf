import { didYouMean } from "../../diagnostics/nearest.js";
import type { Reporter } from "../../diagnostics/reporter.js";
import type { Location } from "../../diagnostics/source.js";
import type { Network } from "../../network/network.js";
import type { Language } from "./language.js";
import { regexOf } from "./renames.js";

/** Warns of each entry of `renames` that no template has used and that names nothing in any DBC. */
export function warnOfIdleRenames(
  renames: ReadonlyMap<string, () => Location>,
  languages: readonly Language[],
  networks: readonly Network[],
  reporter: Reporter,
): void {
  const unused = [...renames].filter(([name]) => !languages.some(({ spelling }) => spelling.renames.used.has(name)));
  if (unused.length === 0) return;
  const names = new Set(networks.flatMap(namesIn));
  for (const [name, locate] of unused) {
    const regex = regexOf(name);
    if (names.has(name) || (regex && [...names].some((other) => regex.test(other)))) continue;
    const message = `the entry '${name}' of renames matches no name on any bus`;
    reporter.warn("no-match", message, { location: locate(), hint: didYouMean(name, names) });
  }
}

/** Also those of frames that were filtered out, since one group serves many selections. */
function namesIn({ name, database }: Network): string[] {
  const { frames, nodes, variables, valueTables } = database;
  const signals = frames.flatMap((frame) => frame.signals);
  const nameOf = (object: { longName?: string | undefined; name: string }): string => object.longName ?? object.name;
  const named = [...frames, ...signals, ...nodes, ...variables].map(nameOf);
  const paths = frames.flatMap((frame) => frame.signals.map((signal) => `${nameOf(frame)}/${nameOf(signal)}`));
  const others = [...valueTables, ...frames.flatMap((frame) => frame.groups)].map((object) => object.name);
  const labels = [...signals, ...variables, ...valueTables].flatMap((owner) => owner.labels);
  return [name, ...named, ...paths, ...others, ...labels.map(({ label }) => label)];
}

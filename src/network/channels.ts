import { Fault } from "../diagnostics/diagnostic.js";
import { didYouMean } from "../diagnostics/nearest.js";
import type { Offer, Supply } from "../formats/reader.js";
import type { BusJob } from "../job.js";
import { groupBy } from "./dictionary.js";
import type { Requests } from "./requests.js";

/** One bus, and what the files have of it. */
export interface Channel {
  readonly name: string | undefined;
  readonly offers: readonly Offer[];
}

const namesIn = (offers: readonly Offer[]): string[] => [...new Set(offers.flatMap(({ channel }) => channel ?? []))];

/** The buses that a bus group means: one, or without `-b` and `--channel` all that its file has. */
export function channelsOf(supplies: readonly Supply[], bus: BusJob, requests: Requests): Channel[] {
  const all = supplies.flat();
  const names = namesIn(all);
  const hasChoice = [...groupBy(all, ({ file }) => file).values()].some((offers) => namesIn(offers).length > 1);
  const wanted = bus.channel ?? (hasChoice ? names.find((name) => name === bus.name) : undefined);
  if (wanted === undefined && !hasChoice) return [{ name: all[0]?.channel, offers: all }];
  const choices = `choose with --channel: ${names.join(", ")}`;
  if (wanted === undefined) {
    if (bus.name === undefined && supplies.length === 1)
      return [...groupBy(all, ({ channel }) => channel)].map(([name, offers]) => ({ name, offers }));
    throw new Fault("usage", `the files of bus ${bus.name ?? bus.dbc} have several buses`, {
      hint: choices,
      setting: `file=${bus.dbc}`,
    });
  }

  const details = {
    hint: didYouMean(wanted, names) ?? (names.length > 0 ? choices : undefined),
    setting: `channel=${wanted}`,
  };
  requests.note(`--channel ${wanted} matches no bus of ${bus.dbc}`, names.includes(wanted), () => details);
  const offers = supplies.flatMap((supply) => {
    const matching = namesIn(supply).length > 1 ? supply.filter(({ channel }) => channel === wanted) : supply;
    if (matching.length === 0) throw new Fault("usage", `${supply[0]?.file} has no bus ${wanted}`, details);
    return matching;
  });
  return [{ name: names.includes(wanted) ? wanted : offers[0]?.channel, offers }];
}

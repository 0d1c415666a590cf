import { didYouMean } from "../diagnostics/nearest.js";
import type { Reporter } from "../diagnostics/reporter.js";
import { isPlaceholder } from "../formats/reader.js";
import { busWithDefaults, type Job } from "../job.js";
import { BusLoader, type LoadSettings } from "./bus-loader.js";
import { checkBusNames } from "./bus-names.js";
import { nodesUsedBy } from "./checks.js";
import type { Network } from "./network.js";
import { Requests } from "./requests.js";

/** Reads, filters and checks every bus of the job. What is found in a frame waits in that frame's `report`. */
export async function loadNetworks(job: Job, reporter: Reporter, settings: LoadSettings = {}): Promise<Network[]> {
  // Mistakes in the settings come first, before any file is read.
  const requests = new Requests();
  const loaders = job.buses.map((bus) => new BusLoader(busWithDefaults(job, bus), settings, requests, reporter));
  const networks: Network[] = [];
  for (const loader of loaders) networks.push(...((await reporter.attempt(() => loader.load())) ?? []));
  if (reporter.errorCount > 0) return networks;
  requests.warnOfIdle(reporter);
  checkOwnNodes(networks, reporter);
  checkBusNames(networks, reporter);
  return networks;
}

function checkOwnNodes(networks: readonly Network[], reporter: Reporter): void {
  const wanted = new Set(networks.flatMap((network) => network.settings.me ?? []));
  if (wanted.size === 0) return;
  const nodes = networks.flatMap(({ nodes, database, frames }) => [
    ...nodes.values(),
    ...database.nodes,
    ...frames.flatMap(nodesUsedBy),
  ]);
  const names = new Set(nodes.filter((node) => !isPlaceholder(node)).map((node) => node.name));
  for (const me of wanted) {
    if (!names.has(me))
      reporter.warn("no-match", `-me ${me} names no node of any bus`, { hint: didYouMean(me, names) });
  }
}

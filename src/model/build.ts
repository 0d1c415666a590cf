import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { Reporter } from "../diagnostics/reporter.js";
import { type BusJob, clusterName, type Job } from "../job.js";
import { loadNetworks } from "../network/load.js";
import { reportAllFrames } from "../network/network.js";
import { Bus } from "./bus.js";
import { Cluster } from "./cluster.js";
import { typedOptions } from "../network/options.js";

/** The model of a job's buses, as templates see it; null if a diagnostic is an error. Outputs are ignored. */
export async function buildCluster(job: Job): Promise<{ cluster: Cluster | null; diagnostics: readonly Diagnostic[] }> {
  const reporter = new Reporter(job);
  const networks = (await reporter.attempt(() => loadNetworks(job, reporter))) ?? [];
  const buses = (reporter.errorCount > 0 ? [] : networks).map(
    (network) => new Bus(network, typedOptions({ ...job.options, ...network.settings.options })),
  );
  if (buses.length === 0) reportAllFrames(networks);
  for (const frame of buses.flatMap((bus) => bus.frames)) frame.reportFindings();
  const cluster = reporter.errorCount > 0 ? null : new Cluster(clusterName(job), buses);
  return { cluster, diagnostics: reporter.diagnostics };
}

/** The model of one DBC file, given by its path or with further settings; null if a diagnostic is an error. */
export async function readDbc(file: string | BusJob): Promise<{ bus: Bus | null; diagnostics: readonly Diagnostic[] }> {
  const { cluster, diagnostics } = await buildCluster({ buses: [typeof file === "string" ? { dbc: file } : file] });
  return { bus: cluster?.buses[0] ?? null, diagnostics };
}

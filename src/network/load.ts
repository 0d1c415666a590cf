import { parse } from "node:path";
import type { Database, FrameStatement } from "../formats/database.js";
import { readDatabase } from "../formats/dbc/read.js";
import { didYouMean } from "../diagnostics/nearest.js";
import { FileReporter, type Reporter } from "../diagnostics/reporter.js";
import { type BusJob, busWithDefaults, type Job } from "../job.js";
import { resolveAttributes } from "./attributes.js";
import { checkBusNames } from "./bus-names.js";
import { checkFrame, checkLayout, checkNames, checkValues, nodesUsedBy } from "./checks.js";
import { withoutDuplicateIds } from "./duplicate-ids.js";
import { frameEntry, selectFrames } from "./frame-entries.js";
import { fileFindings } from "./frame-findings.js";
import { resolveFormats } from "./frame-format.js";
import { rawLabelsOf } from "./labels.js";
import { linkStatements } from "./link.js";
import { resolveMultiplexing } from "./multiplexing.js";
import { type FrameEntry, isPlaceholder, type Network, newEntry, NO_ATTRIBUTES } from "./network.js";
import { checkOverlaps } from "./overlaps.js";
import { rawValueOf } from "./raw-values.js";
import { type Rule, rulesOf } from "./selection.js";
import { checkAttributeCount, checkNameLengths, checkSize } from "./size-checks.js";
import { findSpecialSignals, type SpecialRequests, specialRequestsOf } from "./special-signals.js";
import { TimingAttributes } from "./timing-attributes.js";
import { resolveTiming } from "./timing.js";

export interface LoadSettings {
  /** For a caller that can work with two frames of one id, and reports them itself. */
  readonly keepsDuplicateIds?: boolean;
}

/** For a run that uses every frame, or that has failed anyway. */
export function reportAllFrames(networks: readonly Network[]): void {
  for (const { frames } of networks) for (const { report } of frames) report.release();
}

/** Reads, filters and checks every bus of the job. What is found in a frame waits in that frame's `report`. */
export async function loadNetworks(
  job: Job,
  reporter: Reporter,
  { keepsDuplicateIds }: LoadSettings = {},
): Promise<Network[]> {
  // Mistakes in the settings come first, before any file is read.
  const buses = job.buses
    .map((bus) => busWithDefaults(job, bus))
    .map((bus) => ({ bus, rules: rulesOf(bus), requests: specialRequestsOf(bus) }));
  const networks: Network[] = [];
  // A request counts as idle only if it is so on every bus that has it.
  const matched = new Map<string, boolean>();
  const note = (request: string, isMatch: boolean): void =>
    void matched.set(request, isMatch || matched.get(request) === true);

  for (const { bus, rules, requests } of buses) {
    const database = await reporter.attempt(() => readDatabase(bus, reporter));
    if (!database) continue;
    const report = new FileReporter(database.source, reporter);
    const { kept, dropped, idleRules } = selectFrames(database, rules);
    const entryOf = (frame: FrameStatement): FrameEntry => frameEntry(frame, bus, report);
    const frames = keepsDuplicateIds ? kept.map(entryOf) : withoutDuplicateIds(kept.map(entryOf));
    const network = newNetwork(bus, database, { frames, droppedFrames: dropped.map(entryOf) }, report);
    networks.push(resolve(network, rules, requests));
    for (const rule of rules) note(`${rule.text} matches no frame`, !idleRules.includes(rule));
    for (const name of requests.keys()) {
      note(
        `-s ${name} -re '${bus.special?.[name]}' matches no signal`,
        frames.some((frame) => frame.special.has(name)),
      );
    }
  }
  if (reporter.errorCount > 0) return networks;
  for (const [message, isMatch] of matched) {
    if (!isMatch)
      reporter.warn("no-match", message, {
        hint: message.includes("'") ? "a regex must match the whole name" : undefined,
      });
  }
  checkOwnNodes(networks, reporter);
  checkBusNames(networks, reporter);
  return networks;
}

function newNetwork(
  settings: BusJob,
  database: Database,
  frames: Pick<Network, "frames" | "droppedFrames">,
  report: FileReporter,
): Network {
  const nodes = database.nodes.filter((node) => !isPlaceholder(node));
  return {
    ...newEntry(settings.name ?? parse(settings.dbc).name),
    settings,
    database,
    report,
    nodes: new Map(nodes.map((statement) => [statement.name, { ...newEntry(statement.name), statement }])),
    variables: new Map(
      database.variables.map((statement) => [statement.name, { ...newEntry(statement.name), statement, labels: [] }]),
    ),
    ...frames,
    relations: [],
    relationDefaults: NO_ATTRIBUTES,
  };
}

function resolve(network: Network, rules: readonly Rule[], requests: SpecialRequests): Network {
  checkSize(network);
  fileFindings(network, rules);
  linkStatements(network);
  checkAttributeCount(network);
  resolveAttributes(network);
  checkNameLengths(network);
  resolveFormats(network);
  checkNames(network);
  const timingAttributes = new TimingAttributes(network);
  for (const frame of network.frames) {
    const { report } = frame;
    if (!frame.statement.isUnread) checkFrame(frame, report);
    for (const signal of frame.signals) {
      signal.isCoded = checkLayout(signal, frame, report);
      if (signal.length === 0) continue;
      checkValues(signal, report);
      if (signal.labels.length > 0) signal.rawLabels = rawLabelsOf(signal, report);
      signal.initial = rawValueOf(signal, "start", report);
    }
    resolveMultiplexing(frame, report);
    checkOverlaps(frame, report);
    findSpecialSignals(frame, requests, report);
    resolveTiming(frame, timingAttributes);
  }
  return network;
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

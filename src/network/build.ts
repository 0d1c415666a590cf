import { parse } from "node:path";
import { PlaceReporter, type Reporter } from "../diagnostics/reporter.js";
import type { Database } from "../formats/database.js";
import { isPlaceholder } from "../formats/reader.js";
import type { BusJob } from "../job.js";
import { resolveAttributes } from "./attributes.js";
import { checkLayout, checkNames, checkSignalNames, checkValues } from "./checks.js";
import { frameEntry } from "./frame-entries.js";
import { reportFindings } from "./frame-findings.js";
import { checkFormat, resolveFormats } from "./frame-format.js";
import { resolveGuards } from "./guards.js";
import { rawLabelsOf } from "./labels.js";
import { resolveMultiplexing } from "./multiplexing.js";
import { type FrameEntry, type Network, newEntry, NO_ATTRIBUTES } from "./network.js";
import { checkOverlaps } from "./overlaps.js";
import { rawValueOf } from "./raw-values.js";
import { checkAttributeCount, checkNameLengths, checkSize } from "./size-checks.js";
import { findSpecialSignals, type SpecialRequests } from "./special-signals.js";
import { TimingAttributes } from "./timing-attributes.js";
import { resolveTiming } from "./timing.js";

/** Works out and checks what a database means, whichever reader filled it. */
export function buildNetwork(
  database: Database,
  settings: BusJob,
  special: SpecialRequests,
  reporter: Reporter,
): Network {
  const network = newNetwork(database, settings, new PlaceReporter(reporter));
  checkSize(network);
  checkAttributeCount(network);
  reportFindings(network);
  resolveAttributes(network);
  checkNameLengths(network);
  resolveFormats(network);
  checkNames(network);
  for (const frame of network.frames) if (!frame.declared.isUnread) checkFormat(frame);
  const timingAttributes = new TimingAttributes(network);
  for (const frame of network.layouts) {
    resolveSignals(frame);
    resolveGuards(frame, findSpecialSignals(frame, special));
    resolveTiming(frame, timingAttributes);
  }
  return network;
}

function newNetwork(database: Database, settings: BusJob, report: PlaceReporter): Network {
  const nodes = database.nodes.filter((node) => !isPlaceholder(node));
  const allFrames = database.frames.map((frame) => frameEntry(frame, settings, report));
  const frames = allFrames.filter((frame) => frame.declared.isWanted);
  return {
    ...newEntry({ ...database, name: settings.name ?? parse(settings.dbc).name }),
    settings,
    database,
    report,
    nodes: new Map(nodes.map((declared) => [declared.name, { ...newEntry(declared), declared }])),
    variables: new Map(
      database.variables.map((declared) => [
        declared.name,
        { ...newEntry(declared), declared, labels: declared.labels },
      ]),
    ),
    frames,
    layouts: frames.flatMap((frame) => [frame, ...frame.pdus]),
    allFrames,
    relationDefaults: NO_ATTRIBUTES,
  };
}

function resolveSignals(frame: FrameEntry): void {
  const { report } = frame;
  if (!frame.declared.isUnread) checkSignalNames(frame, report);
  for (const signal of frame.signals) {
    signal.isCoded = checkLayout(signal, frame, report);
    if (signal.length === 0) continue;
    checkValues(signal, report);
    if (signal.labels.length > 0) signal.rawLabels = rawLabelsOf(signal, report);
    signal.initial = rawValueOf(signal, "start", report);
  }
  resolveMultiplexing(frame, report);
  checkOverlaps(frame, report);
}

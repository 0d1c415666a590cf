import { didYouMean } from "../diagnostics/nearest.js";
import { Reporter } from "../diagnostics/reporter.js";
import { readDbcFile } from "../formats/dbc/read.js";
import { type Candidate, isPlaceholder } from "../formats/reader.js";
import { type BusJob, busWithDefaults, type Job } from "../job.js";
import { parseAssignment } from "./assignment.js";
import { buildNetwork } from "./build.js";
import { checkBusNames } from "./bus-names.js";
import { nodesUsedBy } from "./checks.js";
import { complete, type Completion } from "./complete.js";
import { checkDuplicateIds } from "./duplicate-ids.js";
import type { Lesson } from "./learn/lesson.js";
import type { Network } from "./network.js";
import { Requests, WHOLE_NAME } from "./requests.js";
import { isSelected, type Rule, rulesOf } from "./selection.js";
import { type SpecialRequests, specialRequestsOf } from "./special-signals.js";

export interface LoadSettings {
  /** For a caller that can work with two frames of one id, and reports them itself. */
  readonly keepsDuplicateIds?: boolean;
}

/** For a run that uses every frame, or that has failed anyway. */
export function reportAllFrames(networks: readonly Network[]): void {
  for (const { frames } of networks) for (const { report } of frames) report.release();
}

/** A bus's settings, parsed. */
interface Plan {
  readonly bus: BusJob;
  readonly rules: readonly Rule[];
  readonly special: SpecialRequests;
  readonly completion: Completion;
}

function planOf(bus: BusJob): Plan {
  const attributeNames = new Map(Object.entries(bus.attributeNames ?? {}));
  const assignments = (bus.set ?? []).map(parseAssignment);
  return { bus, rules: rulesOf(bus), special: specialRequestsOf(bus), completion: { attributeNames, assignments } };
}

/** Reads, filters and checks every bus of the job. What is found in a frame waits in that frame's `report`. */
export async function loadNetworks(job: Job, reporter: Reporter, settings: LoadSettings = {}): Promise<Network[]> {
  // Mistakes in the settings come first, before any file is read.
  const plans = job.buses.map((bus) => planOf(busWithDefaults(job, bus)));
  const requests = new Requests();
  const networks: Network[] = [];
  for (const plan of plans) {
    const network = await reporter.attempt(() => loadNetwork(plan, settings, requests, reporter));
    if (network) networks.push(network);
  }
  if (reporter.errorCount > 0) return networks;
  requests.warnOfIdle(reporter);
  checkOwnNodes(networks, reporter);
  checkBusNames(networks, reporter);
  return networks;
}

async function loadNetwork(
  { bus, rules, special, completion }: Plan,
  { keepsDuplicateIds }: LoadSettings,
  requests: Requests,
  reporter: Reporter,
): Promise<Network> {
  const candidates: Candidate[] = [];
  const wants = (frame: Candidate): boolean => {
    candidates.push(frame);
    return isSelected(frame, rules);
  };
  const input = { file: bus.dbc, content: bus.content, encoding: bus.encoding };
  const database = readDbcFile(input, { wants, keepsDuplicateIds }, reporter);
  for (const { text, matches } of rules) {
    requests.note(`${text} matches no frame`, candidates.some(matches), () => ({
      hint: text.includes("'") ? WHOLE_NAME : undefined,
    }));
  }

  complete(database, completion, requests);
  let lesson: Lesson | undefined;
  if (bus.learn?.length) {
    // The network as it is without the recording tells what is open. Its findings come up again below.
    const before = buildNetwork(database, bus, special, new Reporter());
    lesson = (await import("./learn/learn.js")).learn(before, bus.learn, reporter);
    const assignments = lesson.findings.map(({ setting }) => parseAssignment(setting));
    complete(database, { attributeNames: new Map(), assignments }, requests);
  }
  const network = buildNetwork(database, bus, special, reporter);
  network.lesson = lesson;
  if (!keepsDuplicateIds) checkDuplicateIds(network.frames);
  for (const [name, pattern] of Object.entries(bus.special ?? {})) {
    const isMatch = network.frames.some((frame) => frame.special.has(name));
    requests.note(`-s ${name} -re '${pattern}' matches no signal`, isMatch, () => ({ hint: WHOLE_NAME }));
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

import { PlaceReporter, Reporter } from "../diagnostics/reporter.js";
import type { Database } from "../formats/database.js";
import { readFiles } from "../formats/read.js";
import type { Candidate, Input } from "../formats/reader.js";
import type { BusJob } from "../job.js";
import { parseAssignment } from "./assignment.js";
import { buildNetwork } from "./build.js";
import { type Channel, channelsOf } from "./channels.js";
import { complete, type Completion } from "./complete.js";
import { checkDuplicateIds } from "./duplicate-ids.js";
import type { Lesson } from "./learn/lesson.js";
import { merge } from "./merge/merge.js";
import { type Network, reportAllFrames } from "./network.js";
import { Requests, WHOLE_NAME } from "./requests.js";
import { Roles } from "./roles.js";
import { isSelected, type Rule, rulesOf } from "./selection.js";
import { type SpecialRequests, specialRequestsOf } from "./special-signals.js";

export interface LoadSettings {
  /** For a caller that can work with two frames of one id, and reports them itself. */
  readonly keepsDuplicateIds?: boolean;
}

/** From one bus group's settings to its networks: one, unless it opens all the buses of a file. */
export class BusLoader {
  readonly #rules: readonly Rule[];
  readonly #roles: Roles;
  readonly #special: SpecialRequests;
  readonly #completion: Completion;

  constructor(
    private readonly bus: BusJob,
    private readonly settings: LoadSettings,
    private readonly requests: Requests,
    private readonly reporter: Reporter,
  ) {
    const assignments = (bus.set ?? []).map(parseAssignment);
    this.#completion = { attributeNames: new Map(Object.entries(bus.attributeNames ?? {})), assignments };
    this.#rules = rulesOf(bus);
    this.#roles = new Roles(bus);
    this.#special = specialRequestsOf(bus);
  }

  async load(): Promise<Network[]> {
    const { dbc: file, content, encoding, merge: others = [], against = [] } = this.bus;
    const inputs: Input[] = [{ file, content, encoding }, ...others.map((other) => ({ file: other, encoding }))];
    const channels = channelsOf(await readFiles(inputs, this.reporter), this.bus, this.requests);
    const earlier = against.length > 0 ? await this.#loadEarlier(against) : undefined;
    const networks: Network[] = [];
    for (const channel of channels) networks.push(await this.#networkOf(channel));
    if (earlier) (await import("./compare/buses.js")).compareBuses(earlier, networks);
    return networks;
  }

  /** With the same settings. Only its errors are of interest. */
  async #loadEarlier([dbc = "", ...others]: readonly string[]): Promise<Network[]> {
    const bus = { ...this.bus, dbc, content: undefined, merge: others, against: [] };
    const reporter = new Reporter();
    const networks = (await reporter.attempt(() => new BusLoader(bus, {}, new Requests(), reporter).load())) ?? [];
    reportAllFrames(networks);
    for (const diagnostic of reporter.diagnostics) if (diagnostic.severity === "error") this.reporter.add(diagnostic);
    return networks;
  }

  async #networkOf(channel: Channel): Promise<Network> {
    const { requests, reporter } = this;
    const bus = { ...this.bus, name: this.bus.name ?? channel.name, channel: channel.name };
    const database = this.#databaseOf(channel);
    let lesson: Lesson | undefined;
    if (bus.learn?.length) {
      // The network as it is without the recording tells what is open. Its findings come up again below.
      const before = buildNetwork(database, bus, this.#special, new Reporter());
      lesson = (await import("./learn/learn.js")).learn(before, bus.learn, reporter);
      const assignments = lesson.findings.map(({ setting }) => parseAssignment(setting));
      complete(database, { attributeNames: new Map(), assignments }, requests);
    }
    const network = buildNetwork(database, bus, this.#special, reporter);
    network.lesson = lesson;
    if (!this.settings.keepsDuplicateIds) checkDuplicateIds(network.frames);
    for (const [name, pattern] of Object.entries(bus.special ?? {})) {
      const isMatch = network.layouts.some((frame) => frame.special.has(name));
      requests.note(`-s ${name} -re '${pattern}' matches no signal`, isMatch, () => ({ hint: WHOLE_NAME }));
    }
    return network;
  }

  #databaseOf({ offers }: Channel): Database {
    const candidates: Candidate[] = [];
    const wants = (frame: Candidate): boolean => {
      candidates.push(frame);
      return isSelected(frame, this.#rules);
    };
    const parts = offers.map((offer) => offer.read({ wants, keepsDuplicateIds: this.settings.keepsDuplicateIds }));
    for (const { text, matches } of this.#rules) {
      this.requests.note(`${text} matches no frame`, candidates.some(matches), () => ({
        hint: text.includes("'") ? WHOLE_NAME : undefined,
      }));
    }
    // Before they are merged, so that --set can decide between two files.
    for (const part of parts) complete(part, this.#completion, this.requests);
    return this.#roles.assignIn(merge(parts, new PlaceReporter(this.reporter)), this.requests);
  }
}

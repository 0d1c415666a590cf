import type { PlaceReporter } from "../diagnostics/reporter.js";
import { isPlaceholder } from "../formats/reader.js";
import type { Entry, FrameEntry, Network, SignalEntry } from "./network.js";
import type { Place } from "../diagnostics/source.js";
import type { DeclaredSignal, Relation } from "../formats/database.js";
import type { Scalar } from "./options.js";
import { groupBy } from "./dictionary.js";
import { SAYS_NOTHING, type SendType, sendTypeOf } from "./send-types.js";

const TIMEOUT = "GenSigTimeoutTime";
const SEND_TYPES = { frame: "GenMsgSendType", signal: "GenSigSendType" } as const;
const EXAMPLES = { frame: "Cyclic, Event, CE or IfActive", signal: "OnChange, OnWrite or IfActive" };

/** Reads the attributes of one bus that tell when to send, and warns of those that make no sense. */
export class TimingAttributes {
  readonly #sendTypes = { frame: new Map<unknown, SendType>(), signal: new Map<unknown, SendType>() };
  readonly #timeoutsBySignal: Map<DeclaredSignal | undefined, Relation[]>;

  constructor(private readonly network: Network) {
    const timeouts = network.database.relations.filter(({ name }) => name === TIMEOUT);
    this.#timeoutsBySignal = groupBy(timeouts, ({ signal }) => signal);
  }

  sendType(entry: Entry, kind: "frame" | "signal", report: PlaceReporter): SendType {
    const name = SEND_TYPES[kind];
    const value = entry.attributes[name];
    const type = this.#sendTypes[kind].get(value) ?? sendTypeOf(value, kind);
    if (type) this.#sendTypes[kind].set(value, type);
    else {
      const hint = `say what it means with --set '${kind === "frame" ? "FRAME" : "FRAME/SIGNAL"}:${name}=…': ${EXAMPLES[kind]}`;
      report.warn("timing", this.#placeOf(entry, name), `${name} '${value}' is not understood, and says nothing`, hint);
    }
    return type ?? SAYS_NOTHING;
  }

  /** 0 if it is not given. Editors also write a negative number for that. */
  amount(entry: Entry, name: string, report: PlaceReporter): number {
    const value = entry.attributes[name] ?? 0;
    if (!Number.isFinite(Number(value))) {
      report.warn("timing", this.#placeOf(entry, name), `${name} '${value}' is not a number, and says nothing`);
    }
    return amountOf(value);
  }

  /** The strictest that a receiver on our side asks for; 0 if none does. */
  timeout({ signals, report }: FrameEntry): number {
    let least = Infinity;
    for (const signal of signals) {
      const times = [this.amount(signal, TIMEOUT, report), ...this.#timeoutsOfNodes(signal, report)];
      for (const time of times) if (time > 0 && time < least) least = time;
    }
    return least === Infinity ? 0 : least;
  }

  #timeoutsOfNodes(signal: SignalEntry, report: PlaceReporter): number[] {
    const { nodes, settings, relationDefaults } = this.network;
    const longName = (name: string): string => nodes.get(name)?.name ?? name;
    const isOurs = (name: string): boolean =>
      settings.me === undefined || (longName(name) === longName(settings.me)) !== (settings.invert === true);
    const related = new Map(this.#timeoutsBySignal.get(signal.declared)?.map(({ node, value }) => [node, value]));
    const receivers = signal.declared.receivers.filter((node) => !isPlaceholder(node)).map(({ name }) => name);
    return [...new Set([...receivers, ...related.keys()])]
      .filter(isOurs)
      .flatMap((node) => [
        amountOf(related.get(node) ?? relationDefaults[TIMEOUT]),
        this.amount(signal, `${TIMEOUT}_${node}`, report),
        this.amount(signal, `${TIMEOUT}_${longName(node)}`, report),
      ]);
  }

  /** A default is reported where it stands, and so only once. */
  #placeOf(entry: Entry, name: string): Place {
    const { database } = this.network;
    const isIt = (given: { readonly name: string }): boolean => given.name === name;
    return (entry.attributeValues.findLast(isIt) ?? database.attributeDefaults.find(isIt) ?? database).at;
  }
}

function amountOf(value: Scalar | undefined): number {
  const number = Number(value);
  return number > 0 && number < Infinity ? number : 0;
}

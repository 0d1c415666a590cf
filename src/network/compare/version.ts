import type { Name } from "../../formats/database.js";
import { Directions } from "../directions.js";
import { guardSignalsOf } from "../guards.js";
import { type FrameEntry, type Network, receiversOf, type SignalEntry } from "../network.js";

/** Who sends and receives in one version, and what of it concerns the node of `-me`. */
export class Version {
  readonly #directions: Directions;

  constructor(network: Network) {
    this.#directions = new Directions(network);
  }

  names(nodes: readonly Name[]): string[] {
    return this.#directions.nodeNames(nodes).sort();
  }

  senders(frame: FrameEntry): string[] {
    return this.names(frame.declared.senders);
  }

  receivers(frame: FrameEntry): string[] {
    return this.names(receiversOf(frame));
  }

  hasMe(nodes: readonly string[]): boolean {
    return this.#directions.hasMe(nodes);
  }

  concerns(frame: FrameEntry | undefined): boolean {
    return frame !== undefined && (this.#isForAll || this.hasMe([...this.senders(frame), ...this.receivers(frame)]));
  }

  /** Those that it sends or receives, and those that it needs in order to read them. */
  signalsOf(frame: FrameEntry | undefined): readonly SignalEntry[] {
    if (!frame || !this.concerns(frame)) return [];
    if (this.#isForAll || this.hasMe(this.senders(frame))) return frame.signals;
    const withMultiplexers = (signal: SignalEntry | undefined): SignalEntry[] =>
      signal ? [signal, ...withMultiplexers(signal.multiplexer)] : [];
    const received = frame.signals.filter(({ declared }) => this.hasMe(this.names(declared.receivers)));
    return [...received.flatMap(withMultiplexers), ...guardSignalsOf(frame)];
  }

  get #isForAll(): boolean {
    return this.#directions.me === undefined;
  }
}

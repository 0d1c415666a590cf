import type { Name } from "../../formats/database.js";
import { isPlaceholder } from "../../formats/reader.js";
import { guardSignalsOf } from "../guards.js";
import { type FrameEntry, type Network, receiversOf, type SignalEntry } from "../network.js";

/** Who sends and receives in one version, and what of it concerns the node of `-me`. */
export class Version {
  constructor(private readonly network: Network | undefined) {}

  names(nodes: readonly Name[]): string[] {
    return [...new Set(nodes.filter((node) => !isPlaceholder(node)).map(({ name }) => this.#longName(name)))].sort();
  }

  senders(frame: FrameEntry): string[] {
    return this.names(frame.declared.senders);
  }

  receivers(frame: FrameEntry): string[] {
    return this.names(receiversOf(frame));
  }

  hasMe(nodes: readonly string[]): boolean {
    const me = this.network?.settings.me;
    return me !== undefined && nodes.includes(this.#longName(me));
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
    return this.network?.settings.me === undefined;
  }

  #longName(name: string): string {
    return this.network?.nodes.get(name)?.name ?? name;
  }
}

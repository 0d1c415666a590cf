import type { Name } from "../formats/database.js";
import { isPlaceholder } from "../formats/reader.js";
import type { Network } from "./network.js";

export interface Role {
  readonly isSent: boolean;
  readonly isReceived: boolean;
}

/** Who sends and receives, from the view of the node named by `-me`, or with `-inv` of everyone else. */
export class Directions {
  readonly me: string | undefined;
  readonly #isInverted: boolean;

  constructor(private readonly network: Network) {
    const { me, invert } = network.settings;
    this.me = me === undefined ? undefined : this.longName(me);
    this.#isInverted = invert === true;
  }

  longName(name: string): string {
    return this.network.nodes.get(name)?.name ?? name;
  }

  nodeNames(nodes: readonly Name[]): string[] {
    return [...new Set(nodes.filter((node) => !isPlaceholder(node)).map((node) => this.longName(node.name)))];
  }

  ofFrame(senders: readonly string[], receivers: readonly string[]): Role {
    const [sends, receives] = [this.hasMe(senders), this.hasMe(receivers)];
    return this.#isInverted
      ? { isSent: receives && !sends, isReceived: sends }
      : { isSent: sends, isReceived: receives };
  }

  ofSignal(frame: Role, receivers: readonly string[]): Role {
    return { isSent: frame.isSent, isReceived: this.#isInverted ? frame.isReceived : this.hasMe(receivers) };
  }

  hasMe(nodes: readonly string[]): boolean {
    return this.me !== undefined && nodes.includes(this.me);
  }
}

import type { NodeEntry } from "../network/network.js";
import type { Bus } from "./bus.js";
import type { Frame } from "./frame.js";
import { Described } from "./model-object.js";

export class Node extends Described {
  readonly isMe: boolean;
  readonly #bus: Bus;

  /** @internal */
  constructor(entry: NodeEntry, bus: Bus, me: string | undefined) {
    super(entry);
    this.isMe = entry.name === me;
    this.#bus = bus;
  }

  get node(): Node {
    return this;
  }
  get bus(): Bus {
    return this.#bus;
  }
  get sentFrames(): readonly Frame[] {
    return this.#bus.frames.filter((frame) => frame.senders.includes(this.name));
  }
  get receivedFrames(): readonly Frame[] {
    return this.#bus.frames.filter((frame) => frame.receivers.includes(this.name));
  }
}

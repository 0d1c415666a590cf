import type { Frame } from "./frame.js";
import { ModelObject } from "./model-object.js";
import type { Signal } from "./signal.js";

/** Signals that must be updated together (SIG_GROUP_). */
export class SignalGroup extends ModelObject {
  readonly #frame: Frame;

  /** @internal */
  constructor(
    readonly name: string,
    readonly repetitions: number,
    readonly signals: readonly Signal[],
    frame: Frame,
  ) {
    super();
    this.#frame = frame;
  }

  get frame(): Frame {
    return this.#frame;
  }
}

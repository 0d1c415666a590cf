import type { Bus } from "./bus.js";
import type { Frame } from "./frame.js";
import { ModelObject } from "./model-object.js";

export class Cluster extends ModelObject {
  /** @internal */
  constructor(
    readonly name: string,
    readonly buses: readonly Bus[],
  ) {
    super();
  }

  get frames(): readonly Frame[] {
    return this.once("frames", () => this.buses.flatMap((bus) => bus.frames));
  }
}

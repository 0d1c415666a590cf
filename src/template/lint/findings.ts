import type { Details } from "../../diagnostics/diagnostic.js";
import type { Reporter } from "../../diagnostics/reporter.js";
import type { Location } from "../../diagnostics/source.js";
import { isInside } from "../../files/is-inside.js";
import { BUILT_IN_FOLDER } from "../../product.js";
import { Problem } from "../engine/problem.js";
import type { Template } from "../engine/renderer.js";

/** Where the check stands, and how it came there. */
export class Spot {
  private constructor(
    private readonly locate: (offset: number) => Location,
    private readonly offset: number,
    /** What a message begins with. */
    readonly lead: string,
    private readonly caller: { readonly spot: Spot; readonly verb: string } | undefined,
  ) {}

  static in(template: Template, caller?: Spot): Spot {
    return new Spot(template.locate, 0, "", caller && { spot: caller, verb: "included from" });
  }

  at(offset: number | undefined): Spot {
    return new Spot(this.locate, offset ?? this.offset, this.lead, this.caller);
  }

  /** For text with offsets of its own, such as a key. */
  fixedAt(offset: number): Spot {
    return new Spot(() => this.locate(offset), 0, this.lead, this.caller);
  }

  inDefinition(name: string, locate = (): Location => this.location): Spot {
    return new Spot(locate, 0, `in the definition '${name}': `, { spot: this, verb: "used at" });
  }

  get location(): Location {
    return this.locate(this.offset);
  }

  get notes(): string[] {
    if (!this.caller) return [];
    const { spot, verb } = this.caller;
    const { file, line, column } = spot.location;
    return [`${verb} ${file}:${line}:${column}`, ...spot.notes];
  }
}

export class Findings {
  /** `folder` is that of the group which is checked. */
  constructor(
    private readonly folder: string,
    private readonly reporter: Reporter,
  ) {}

  /** Reports a `Problem` of the step, and then gives the fallback. */
  attempt<T>(spot: Spot, fallback: T, step: () => T): T {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      this.reporter.error(error.code, spot.lead + error.message, detailsOf(spot.at(error.at), error.hint));
      return fallback;
    }
  }

  /** Not of inherited built-in templates, which the group cannot mend. */
  warn(spot: Spot, message: string, hint?: string): void {
    const { file } = spot.location;
    if (isInside(BUILT_IN_FOLDER, file) && !isInside(this.folder, file)) return;
    this.reporter.warn("lint", spot.lead + message, detailsOf(spot, hint));
  }
}

const detailsOf = ({ location, notes }: Spot, hint: string | undefined): Details => ({ location, notes, hint });

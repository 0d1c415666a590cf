import { PlaceReporter, type Reporter } from "../../diagnostics/reporter.js";
import type { Place } from "../../diagnostics/source.js";
import type { Database, DeclaredFrame, DeclaredNode, Finding, Name } from "../database.js";
import { hexId, LAST_ID, LAST_STANDARD_ID } from "../frame-ids.js";
import type { ReadSettings } from "../reader.js";
import { FrameBuilder } from "./frame-builder.js";
import { declared, Flaw, type Open } from "./objects.js";

export interface WrittenId {
  readonly id: number;
  readonly isExtended: boolean;
  readonly at: Place;
}

/** Fills a database for the readers other than DBC's. A `Flaw` in one frame leaves the others whole. */
export class BusBuilder {
  readonly database: Open<Database>;
  readonly report: PlaceReporter;
  readonly #frames: DeclaredFrame[] = [];
  readonly #nodes = new Map<string, DeclaredNode>();

  constructor(
    at: Place,
    private readonly settings: ReadSettings,
    reporter: Reporter,
  ) {
    this.report = new PlaceReporter(reporter);
    const lists = { variables: [], valueTables: [], attributeDefinitions: [], attributeDefaults: [], relations: [] };
    const annotations = { comments: [], attributeValues: [] };
    this.database = { at, version: "", nodes: [], frames: this.#frames, findings: [], ...lists, ...annotations };
  }

  addNode(name: Name, comment?: string): void {
    if (!this.#nodes.has(name.name)) this.#nodes.set(name.name, declared(name, comment));
  }

  /** `fill` runs only for a frame that the filters keep. */
  addFrame(name: Name, readId: () => WrittenId, fill: (builder: FrameBuilder) => void): void {
    this.report.count("frameLines", 1, name.at);
    let builder: FrameBuilder;
    try {
      builder = this.#open(name, readId());
    } catch (error) {
      const finding = { ...findingOf(error), frame: { name: name.name } };
      if (this.settings.wants({ id: NaN, names: [name.name] })) this.database.findings.push(finding);
      return;
    }
    const { frame } = builder;
    this.#frames.push(frame);
    frame.isWanted = this.settings.wants({ id: frame.id, names: [frame.name] });
    try {
      if (frame.isWanted) fill(builder);
    } catch (error) {
      frame.findings.push(findingOf(error));
      Object.assign(frame, { isUnread: true, signals: [], groups: [], container: undefined });
    }
  }

  /** For what stands outside the frames. */
  attempt(step: () => void): void {
    try {
      step();
    } catch (error) {
      if (!(error instanceof Flaw)) throw error;
      this.report.error(error.code, error.at, error.message);
    }
  }

  finish(): Database {
    const { database } = this;
    if (database.frames.length + database.findings.length === 0)
      this.report.warn("no-frames", database.at, "this bus has no frame");
    database.nodes = [...this.#nodes.values()];
    return database;
  }

  #open(name: Name, { id: written, isExtended, at }: WrittenId): FrameBuilder {
    const id = written % 2 ** 31;
    if (id > LAST_ID) throw new Flaw(at, `id ${hexId(written)} of frame ${name.name} has more than 29 bits`);
    const builder = new FrameBuilder(name, { id, isExtended: isExtended || written > LAST_STANDARD_ID }, this.report);
    if (builder.frame.isExtended && !isExtended)
      builder.warn(
        "frame-id",
        at,
        `id ${hexId(written)} of frame ${name.name} has more than 11 bits, so it is extended`,
      );
    return builder;
  }
}

function findingOf(error: unknown): Finding {
  if (!(error instanceof Flaw)) throw error;
  return { severity: "error", code: error.code, at: error.at, message: error.message };
}

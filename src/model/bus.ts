import { basename } from "node:path";
import type { AcceptanceFilter } from "../codec/acceptance.js";
import type { Route } from "../codec/j1939.js";
import type { Dictionary } from "../network/dictionary.js";
import type { Declared } from "../formats/database.js";
import { acceptanceFiltersOf } from "./acceptance.js";
import { nodeAddressOf, Stations } from "./addresses.js";
import { type AttributeDefinition, attributeDefinitionsOf } from "./attribute-definitions.js";
import { changesOf, type Comparison, comparisonOf } from "./comparison.js";
import type { Change } from "../network/compare/change.js";
import { Directions } from "../network/directions.js";
import type { Lesson } from "../network/learn/lesson.js";
import type { FrameEntry, Network } from "../network/network.js";
import type { Scalar } from "../network/options.js";
import { bitrateAttribute, numberAttribute } from "../network/number-attributes.js";
import { Frame } from "./frame.js";
import { Described } from "./model-object.js";
import { Node } from "./node.js";
import { type ListedId, listedIdsOf } from "./listed-ids.js";
import { routesOf } from "./routes.js";
import type { Signal } from "./signal.js";
import { type Enum, enumsOf, ValueTable } from "./values.js";
import { Variable } from "./variable.js";

/** An attribute between a node and a frame, a signal or a variable. Names that do not apply are empty. */
export interface Relation {
  readonly name: string;
  readonly value: Scalar | null;
  readonly nodeName: string;
  readonly frameName: string;
  readonly signalName: string;
  readonly variableName: string;
}

export class Bus extends Described {
  readonly fileName: string;
  readonly version: string;
  readonly isInverted: boolean;
  readonly options: Readonly<Dictionary<Scalar>>;
  readonly nodes: readonly Node[];
  readonly frames: readonly Frame[];
  readonly valueTables: readonly ValueTable[];
  readonly variables: readonly Variable[];
  readonly relations: readonly Relation[];
  readonly changes: readonly Change[];
  readonly #network: Network;
  readonly #framesByEntry: ReadonlyMap<FrameEntry, Frame>;

  /** @internal */
  constructor(network: Network, options: Readonly<Dictionary<Scalar>>) {
    super(network);
    const { database, settings } = network;
    const directions = new Directions(network);
    this.fileName = basename(settings.dbc);
    this.version = database.version;
    this.isInverted = settings.invert === true;
    this.options = options;
    this.nodes = Array.from(network.nodes.values(), (node) => new Node(node, this, directions.me));
    this.#network = network;
    this.#framesByEntry = new Map(
      network.frames
        .map((entry) => [entry, new Frame(entry, this, directions)] as const)
        .filter(([, frame]) => options.onlyMine !== true || frame.isSent || frame.isReceived),
    );
    this.frames = [...this.#framesByEntry.values()];
    const tables = new Map(database.valueTables.map(({ name, labels }) => [name, labels]));
    this.valueTables = Array.from(tables, ([name, labels]) => new ValueTable(name, labels, this));
    this.variables = Array.from(network.variables.values(), (variable) => new Variable(variable, this));
    const nameOf = (declared: Declared | undefined): string => declared?.longName ?? declared?.name ?? "";
    this.relations = database.relations.map(({ name, value, node, frame, signal, variable }) => ({
      name,
      value: value ?? null,
      nodeName: directions.longName(node),
      frameName: nameOf(frame),
      signalName: nameOf(signal),
      variableName: nameOf(variable),
    }));
    this.changes = changesOf(network.comparison);
  }

  get bus(): Bus {
    return this;
  }
  /** All that has signals to pack: the frames, each container after its PDUs. */
  get layouts(): readonly Frame[] {
    return this.once("layouts", () => this.frames.flatMap((frame) => frame.layouts));
  }
  get attributeDefinitions(): readonly AttributeDefinition[] {
    return this.once("attributeDefinitions", () => attributeDefinitionsOf(this.#network));
  }
  get comparison(): Comparison | null {
    const { comparison, settings } = this.#network;
    if (!comparison) return null;
    return this.once("comparison", () => {
      const earlier = comparison.earlier ? new Bus(comparison.earlier, this.options).layouts : [];
      const frames = new Map([...earlier, ...this.layouts].map((frame) => [frame.entry(), frame]));
      return comparisonOf(comparison, settings.against?.[0] ?? "", frames);
    });
  }
  get sentFrames(): readonly Frame[] {
    return this.frames.filter((frame) => frame.isSent);
  }
  get receivedFrames(): readonly Frame[] {
    return this.frames.filter((frame) => frame.isReceived);
  }
  /** Also of the senders and receivers that BU_ does not list. */
  get nodeNames(): readonly string[] {
    const used = (): string[] => this.frames.flatMap((frame) => [...frame.senders, ...frame.receivers]);
    return this.once("nodeNames", () => [...new Set([...this.nodes.map((node) => node.name), ...used()])]);
  }
  get codedSignals(): readonly Signal[] {
    return this.once("codedSignals", () => this.layouts.flatMap((frame) => frame.codedSignals));
  }
  get enums(): readonly Enum[] {
    return this.once("enums", () => [...new Set(this.#enumsBySignal.values())]);
  }
  get routes(): readonly Route<Frame | null>[] {
    return this.once("routes", () =>
      this.options.exactIds === true ? [] : routesOf(this.#network, this.#framesByEntry),
    );
  }
  get acceptanceFilters(): readonly AcceptanceFilter[] {
    return this.once("acceptanceFilters", () => acceptanceFiltersOf(this));
  }
  get nodeAddress(): number | null {
    return this.once("nodeAddress", () => nodeAddressOf(this));
  }
  get listedIds(): readonly ListedId[] {
    return this.once("listedIds", () => listedIdsOf(this.#network, this.#framesByEntry));
  }
  get lesson(): Pick<Lesson, "extent" | "findings" | "unexplained"> | null {
    const { lesson } = this.#network;
    return lesson ? { extent: lesson.extent, findings: lesson.findings, unexplained: lesson.unexplained } : null;
  }
  get bitrate(): number {
    return numberAttribute(this.options, "bitrate") || bitrateAttribute(this.attributes, "Baudrate") || 500_000;
  }
  get dataBitrate(): number {
    return (
      numberAttribute(this.options, "dataBitrate") || bitrateAttribute(this.attributes, "BaudrateCANFD") || 2_000_000
    );
  }
  /** In percent, from the cyclic frames. */
  get load(): number {
    return this.frames.reduce((load, frame) => load + frame.load, 0);
  }

  get #enumsBySignal(): Map<Signal, Enum> {
    return this.once("enumsBySignal", () => enumsOf(this.codedSignals));
  }

  /** @internal */
  hasChosenReceivers(): boolean {
    return this.#network.settings.receives !== undefined;
  }

  /** @internal */
  stations(): Stations {
    return this.once("stations", () => new Stations(this));
  }

  /** @internal */
  enumOf(signal: Signal): Enum | null {
    return this.#enumsBySignal.get(signal) ?? null;
  }
}

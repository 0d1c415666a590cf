import type { BusBuilder } from "../building/bus-builder.js";
import { give } from "../building/objects.js";
import type { Name } from "../database.js";
import { groupBy } from "../group-by.js";
import type { Element } from "../xml/element.js";
import { type Documents, pathOf } from "./documents.js";
import type { FrameScope } from "./frame-scope.js";
import { commentOf, milliseconds, nameOf } from "./values.js";

/** A control unit's part in a frame, PDU or signal. */
interface Use {
  readonly ecu: Element;
  readonly isOut: boolean;
  readonly port?: Element;
}

const isOut = (owner: Element): boolean => owner.child("COMMUNICATION-DIRECTION")?.text === "OUT";

/** By the PDUs' paths: what PDU groups and network management say, which is of no bus in particular. */
function listedUses(documents: Documents): Map<string, (Use & { path: string })[]> {
  const targetsOf = (owner: Element, ...tags: string[]): Element[] =>
    tags.flatMap((tag) => owner.all(tag)).flatMap((reference) => documents.resolve(reference) ?? []);
  const inGroups = documents.elements("ECU-INSTANCE").flatMap((ecu) => {
    const groups = new Set(targetsOf(ecu, "ASSOCIATED-COM-I-PDU-GROUP-REF", "ASSOCIATED-I-PDU-GROUP-REF"));
    for (const group of groups)
      for (const inner of targetsOf(group, "CONTAINED-I-SIGNAL-I-PDU-GROUP-REF", "CONTAINED-I-PDU-GROUPS-REF"))
        groups.add(inner);
    return [...groups].flatMap((group) =>
      targetsOf(group, "I-SIGNAL-I-PDU-REF", "I-PDU-REF").map((pdu) => ({
        ecu,
        isOut: isOut(group),
        path: pathOf(pdu),
      })),
    );
  });
  const nodes = documents.elements("NM-CONFIG").flatMap((config) => config.all("CAN-NM-NODE"));
  const managed = nodes.flatMap((node) => {
    const ecu = documents.resolve(node.child("CONTROLLER-REF"))?.above("ECU-INSTANCE");
    return ["TX", "RX"].flatMap((way) =>
      targetsOf(node, `${way}-NM-PDU-REF`).flatMap((pdu) =>
        ecu ? [{ ecu, isOut: way === "TX", path: pathOf(pdu) }] : [],
      ),
    );
  });
  return groupBy([...inGroups, ...managed], ({ path }) => path);
}

/** Who sends and receives on one channel. Ports count first, and PDU groups where there are none. */
export class Traffic {
  /** Of PDUs and signals, by the paths of what they trigger. */
  readonly #triggerings: Map<string, Element[]>;
  readonly #connected = new Set<string>();

  constructor(
    channel: Element,
    private readonly documents: Documents,
    private readonly bus: BusBuilder,
  ) {
    const triggerings = ["PDU-TRIGGERING", "I-PDU-TRIGGERING", "I-SIGNAL-TRIGGERING"].flatMap((tag) =>
      channel.all(tag),
    );
    this.#triggerings = groupBy(triggerings, (triggering) => {
      const reference = triggering.children().find(({ tag }) => /^(I-PDU|(I-)?SIGNAL(-GROUP)?)-REF$/.test(tag));
      return reference ? documents.targetOf(reference) : "";
    });
    for (const reference of channel.all("COMMUNICATION-CONNECTOR-REF")) {
      const ecu = documents.resolve(reference)?.above("ECU-INSTANCE");
      if (ecu) this.#connected.add(this.#nodeOf(ecu).name);
    }
  }

  addNodes(scope: FrameScope, triggerings: readonly Element[]): void {
    const ports = this.#portsOf(triggerings, scope);
    const own = [ports, ...this.#usesOfPdus([scope, ...scope.contained], scope)];
    this.#fill(scope, own);
    for (const inner of scope.contained) this.#fill(inner, [...this.#usesOfPdus([inner], scope), ports]);
  }

  /** For each direction, the first of `sources` that says anything counts. */
  #fill(scope: FrameScope, sources: readonly (readonly Use[])[]): void {
    const { frame } = scope.builder;
    const namesOf = (isSender: boolean): Name[] => {
      const uses = sources.map((all) => all.filter(({ isOut }) => isOut === isSender)).find(({ length }) => length > 0);
      return [...new Set(uses?.map(({ ecu }) => ecu))].map((ecu) => this.#nodeOf(ecu));
    };
    const receivers = namesOf(false);
    frame.senders.push(...namesOf(true));
    frame.receivers?.push(...receivers);
    for (const { path, signal } of scope.mappings) {
      for (const { ecu, isOut, port } of this.#portsOf(this.#triggerings.get(path), scope)) {
        if (isOut || !port) continue;
        const node = this.#nodeOf(ecu);
        signal.receivers.push(node);
        give(signal, port.at, { [`GenSigTimeoutTime_${node.name}`]: milliseconds(port.child("TIMEOUT")) });
      }
    }
    for (const signal of frame.signals) if (signal.receivers.length === 0) signal.receivers.push(...receivers);
  }

  #usesOfPdus(scopes: readonly FrameScope[], scope: FrameScope): Use[][] {
    const paths = scopes.flatMap(({ pdus }) => pdus.map(pathOf));
    const isHere = ({ ecu }: Use): boolean => this.#connected.size === 0 || this.#connected.has(nameOf(ecu).name);
    return [
      paths.flatMap((path) => this.#portsOf(this.#triggerings.get(path), scope)),
      paths.flatMap((path) => this.documents.index(listedUses).get(path) ?? []).filter(isHere),
    ];
  }

  #portsOf(triggerings: readonly Element[] = [], scope: FrameScope): Use[] {
    const lists = triggerings.flatMap((triggering) =>
      triggering.children().filter(({ tag }) => tag.endsWith("-PORT-REFS")),
    );
    return lists
      .flatMap((list) => list.children())
      .flatMap((reference) => {
        const port = scope.follow(reference);
        const ecu = port?.above("ECU-INSTANCE");
        return port && ecu ? [{ ecu, port, isOut: isOut(port) }] : [];
      });
  }

  #nodeOf(ecu: Element): Name {
    const name = nameOf(ecu);
    this.bus.addNode(name, commentOf(ecu));
    return name;
  }
}

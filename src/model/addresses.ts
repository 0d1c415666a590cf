import { isNodeAddress, withAddresses } from "../codec/j1939.js";
import type { Dictionary } from "../network/dictionary.js";
import { numberAttribute } from "../network/number-attributes.js";
import type { Scalar } from "../network/options.js";
import type { Bus } from "./bus.js";
import type { Side } from "./duty.js";
import type { Frame } from "./frame.js";

/** A frame's J1939 addresses. Null is any address, and what other frames have. */
export interface Addressing {
  /** The id under which it is played. */
  readonly sentId: number;
  /** The only source from which it counts. */
  readonly senderAddress: number | null;
  /** It counts only if it is for this address or for all. */
  readonly wantedDestination: number | null;
}

const usable = (address: number | null | undefined): number | null =>
  typeof address === "number" && isNodeAddress(address) ? address : null;

const stationIn = (attributes: Readonly<Dictionary<Scalar>>): number | null =>
  usable(numberAttribute(attributes, "NmStationAddress"));

/** What the file says of its nodes' addresses. */
export class Stations {
  readonly #stated = new Map<string, number>();
  readonly #used = new Map<string, number>();

  constructor({ nodes, frames }: Bus) {
    const stated = nodes.map((node) => stationIn(node.statedAttributes));
    for (const node of nodes) {
      const address = stationIn(node.statedAttributes);
      // Some editors write the default for every node.
      const isMeant = stationIn(node.ownAttributes) !== null || stated.indexOf(address) === stated.lastIndexOf(address);
      if (address !== null && isMeant) this.#stated.set(node.name, address);
    }
    for (const { j1939, senders } of frames.toReversed()) {
      if (j1939 && isNodeAddress(j1939.source)) for (const sender of senders) this.#used.set(sender, j1939.source);
    }
  }

  statedFor(nodes: readonly string[]): number | null {
    return nodes.map((node) => this.#stated.get(node)).find((address) => address !== undefined) ?? null;
  }

  /** Without the attribute, a node has the source in the ids of its other frames. */
  addressOf(nodes: readonly string[]): number | null {
    const used = nodes.map((node) => this.#used.get(node)).find((address) => address !== undefined);
    return this.statedFor(nodes) ?? used ?? null;
  }
}

/** The device's address has two names; each side prefers the one that it had first. 254 says that any will do. */
function givenAddress({ options }: Bus, side: Side): number | null {
  const [address, source] = [numberAttribute(options, "address"), numberAttribute(options, "sourceAddress")];
  return side === "node" ? (address ?? usable(source)) : (source ?? address);
}

function listedAddressOfMe(bus: Bus): number | null {
  const me = bus.nodes.filter((node) => node.isMe).map((node) => node.name);
  const own = bus.isInverted ? bus.receivedFrames : bus.sentFrames;
  const sources = own.map((frame) => usable(frame.j1939?.source));
  return bus.stations().statedFor(me) ?? sources.find((source) => source !== null) ?? null;
}

/** @internal That of the node named by `-me`. */
export const nodeAddressOf = (bus: Bus): number | null => usable(givenAddress(bus, "node")) ?? listedAddressOfMe(bus);

/** @internal */
export function addressingOf(frame: Frame, side: Side): Addressing {
  const { j1939, bus, id } = frame;
  if (!j1939) return { sentId: id, senderAddress: null, wantedDestination: null };
  const stations = bus.stations();
  const given = givenAddress(bus, side);
  const [source, destination] = [usable(j1939.source), usable(j1939.destination)];
  const listedSource = source ?? stations.statedFor(frame.senders);
  // No stack takes what is sent to the null address. A long group goes to all instead.
  const lacksDestination = j1939.destination === 0xfe && !frame.usesTransport && bus.options.exactIds !== true;
  const soleReceiver = lacksDestination && frame.receivers.length === 1 ? stations.addressOf(frame.receivers) : null;
  if (side === "node") {
    const own = bus.nodeAddress;
    return {
      sentId: withAddresses(id, given === null ? (source ?? own) : own, soleReceiver),
      senderAddress: listedSource,
      wantedDestination: j1939.destination === null ? null : given === null ? (destination ?? own) : own,
    };
  }
  const device = bus.isInverted ? (usable(given) ?? bus.nodeAddress) : usable(given);
  const isForDevice = frame.isSent && (lacksDestination || (destination !== null && usable(given) !== null));
  const played = withAddresses(id, source ?? stations.addressOf(frame.senders), isForDevice ? device : null);
  return {
    sentId: bus.options.exactIds === true ? id : played,
    senderAddress: given === null ? listedSource : usable(given),
    wantedDestination: null,
  };
}

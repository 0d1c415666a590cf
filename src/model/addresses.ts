import { isNodeAddress, j1939Of, NULL_ADDRESS, withAddresses } from "../codec/j1939.js";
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
    for (const frame of frames.toReversed()) {
      const source = usable(frame.j1939?.source);
      if (source !== null) for (const sender of frame.listedSenders()) this.#used.set(sender, source);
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

const namesOfMe = (bus: Bus): string[] => bus.nodes.filter((node) => node.isMe).map((node) => node.name);

/** A node that only `--sends` gives frames to has the address of the one whose place it takes. */
function listedAddressOfMe(bus: Bus): number | null {
  const own = bus.isInverted ? bus.receivedFrames : bus.sentFrames;
  const sources = own.map((frame) => usable(frame.j1939?.source));
  return bus.stations().addressOf(namesOfMe(bus)) ?? sources.find((source) => source !== null) ?? null;
}

/** Its id, with other addresses where a flag has made the node its sender, or no longer its sender. */
function reassignedId(frame: Frame, side: Side): number {
  const { bus, id, senders } = frame;
  const [me = ""] = namesOfMe(bus);
  const isMine = senders.includes(me);
  if (isMine === frame.listedSenders().includes(me) || bus.options.exactIds === true) return id;
  const stations = bus.stations();
  const listed = stations.addressOf([me]);
  const own = usable(givenAddress(bus, side)) ?? listed;
  const isOwn = (address: number | null): boolean => address !== null && (address === own || address === listed);
  const { source, destination } = j1939Of(id);
  const otherSender = isOwn(source) ? null : usable(source);
  const formerSender = otherSender ?? stations.addressOf(frame.listedSenders());
  const reassigned = isMine
    ? withAddresses(id, own, isOwn(destination) ? (formerSender ?? NULL_ADDRESS) : null)
    : withAddresses(id, otherSender ?? NULL_ADDRESS, usable(destination) === null ? null : own);
  // Where frames of one group are told apart by their addresses, another id would be taken for another frame.
  const route = bus.routes.find(({ mask, key }) => (reassigned & mask) === key);
  return route?.frame === frame ? reassigned : id;
}

/** A frame that `--receives` has left without a sender is played by the node that it was for. */
function playerOf(frame: Frame): number | null {
  const { bus, senders, receivers, j1939 } = frame;
  if (senders.length > 0 || frame.listedSenders().length === 0) return bus.stations().addressOf(senders);
  const peers = receivers.filter((node) => !namesOfMe(bus).includes(node));
  return usable(j1939?.destination) ?? bus.stations().addressOf(peers);
}

/** @internal That of the node named by `-me`. */
export const nodeAddressOf = (bus: Bus): number | null => usable(givenAddress(bus, "node")) ?? listedAddressOfMe(bus);

/** @internal */
export function addressingOf(frame: Frame, side: Side): Addressing {
  if (!frame.j1939) return { sentId: frame.id, senderAddress: null, wantedDestination: null };
  const { bus } = frame;
  const id = reassignedId(frame, side);
  const j1939 = j1939Of(id);
  const stations = bus.stations();
  const given = givenAddress(bus, side);
  const [source, destination] = [usable(j1939.source), usable(j1939.destination)];
  const listedSource = source ?? stations.statedFor(frame.senders);
  // No stack takes what is sent to the null address. A long group goes to all instead.
  const lacksDestination = j1939.destination === NULL_ADDRESS && !frame.usesTransport && bus.options.exactIds !== true;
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
  const played = withAddresses(id, source ?? playerOf(frame), isForDevice ? device : null);
  return {
    sentId: bus.options.exactIds === true ? id : played,
    senderAddress: given === null ? listedSource : usable(given),
    wantedDestination: destination,
  };
}

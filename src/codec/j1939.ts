export interface J1939 {
  readonly priority: number;
  readonly pgn: number;
  readonly source: number;
  /** Null for a broadcast (PDU2) group. */
  readonly destination: number | null;
}

/** What the transport protocol can carry: 255 packets of seven bytes. */
export const LONGEST_GROUP = 1785;

/** The lists of active and of earlier trouble codes, DM1 and DM2, grow beyond the eight bytes that files give them. */
const GROWING_GROUPS = [0xfeca, 0xfecb];

/** Whether a group on classic CAN can need the transport protocol, and fits it. */
export const usesTransport = ({ pgn }: J1939, size: number): boolean =>
  size > 8 ? size <= LONGEST_GROUP : GROWING_GROUPS.includes(pgn);

export function j1939Of(id: number): J1939 {
  const isBroadcast = ((id >>> 16) & 0xff) >= 240;
  return {
    priority: id >>> 26,
    pgn: (id >>> 8) & (isBroadcast ? 0x3ffff : 0x3ff00),
    source: id & 0xff,
    destination: isBroadcast ? null : (id >>> 8) & 0xff,
  };
}

/** That of a node that has none. */
export const NULL_ADDRESS = 0xfe;

/** 255 is for all. */
export const isNodeAddress = (address: number): boolean =>
  Number.isInteger(address) && address >= 0 && address < NULL_ADDRESS;

/** Null leaves an address as it is. */
export function withAddresses(id: number, source: number | null, destination: number | null): number {
  const addressed = destination === null ? id : (id & ~0xff00) | (destination << 8);
  return source === null ? addressed : (addressed & ~0xff) | source;
}

/** An extended id means `frame` if `id & mask` is `key`. */
export interface Route<F> {
  readonly mask: number;
  readonly key: number;
  readonly frame: F;
}

interface Extended {
  readonly id: number;
  readonly isJ1939: boolean;
}

const WHOLE_ID = 0x1fffffff;
const GROUP = 0x03ff0000;
const DESTINATION = 0xff00;
const SOURCE = 0xff;
// Files write the null address where any node may stand, and the global one for all.
const ANY_SOURCE = [0xfe, 0xff];
const ANY_DESTINATION = [0xff00, 0xfe00];

/** The bits of an id that name its group, and the addresses that it does not leave open. */
export function statedBitsOf(id: number): number {
  const isOpenToAll = j1939Of(id).destination !== null && ANY_DESTINATION.includes(id & DESTINATION);
  return GROUP | (isOpenToAll ? 0 : DESTINATION) | (ANY_SOURCE.includes(id & SOURCE) ? 0 : SOURCE);
}

/** The transport protocol's data and its control messages. */
export const TRANSPORT_ROUTES = [0xeb0000, 0xec0000].map((key) => ({ key, mask: GROUP }));

/** The bits of an address that a frame insists on: none if it has no rival in them, or stands for any node. */
function decisiveBits(id: number, rivals: ReadonlySet<number>, bits: number, wildcards: readonly number[]): number {
  return rivals.size === 1 || (id & bits) === wildcards.find((address) => rivals.has(address)) ? 0 : bits;
}

/**
 * The routes among the extended frames that have one PGN in their ids. The source tells them apart, and then the
 * destination. A frame that its route does not lead to, or that is not J1939, has its exact id.
 */
export function routesAmong<F extends Extended>(frames: readonly F[]): Route<F>[] {
  const destinationsBySource = new Map<number, Set<number>>();
  for (const { id } of frames.filter(({ isJ1939 }) => isJ1939)) {
    destinationsBySource.set(id & SOURCE, (destinationsBySource.get(id & SOURCE) ?? new Set()).add(id & DESTINATION));
  }
  const sources = new Set(destinationsBySource.keys());
  const maskOf = ({ id }: F): number => {
    const destinations = destinationsBySource.get(id & SOURCE) as Set<number>;
    const isBroadcast = j1939Of(id).destination === null;
    const third = isBroadcast ? DESTINATION : decisiveBits(id, destinations, DESTINATION, ANY_DESTINATION);
    return GROUP | third | decisiveBits(id, sources, SOURCE, ANY_SOURCE);
  };
  const taken = new Set<number>();
  return frames.map((frame) => {
    const addressed = frame.id & (GROUP | DESTINATION | SOURCE);
    const mask = frame.isJ1939 && !taken.has(addressed) ? maskOf(frame) : WHOLE_ID;
    if (frame.isJ1939) taken.add(addressed);
    return { mask, key: frame.id & mask, frame };
  });
}

const rankOf = ({ mask }: Route<unknown>): number => (mask & SOURCE ? mask + WHOLE_ID : mask);

/** In the order in which to try them: exact ids, then those that name a source, then a destination. */
export const inOrder = <F>(routes: readonly Route<F>[]): Route<F>[] => routes.toSorted((a, b) => rankOf(b) - rankOf(a));

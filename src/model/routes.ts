import { inOrder, j1939Of, type Route, routesAmong } from "../codec/j1939.js";
import { groupBy } from "../network/dictionary.js";
import type { FrameEntry, Network } from "../network/network.js";
import type { Frame } from "./frame.js";

/** @internal Frames that were left out keep their routes, so that no other frame is taken for them. */
export function routesOf(network: Network, kept: ReadonlyMap<FrameEntry, Frame>): Route<Frame | null>[] {
  const extended = network.allFrames.filter(({ isExtended }) => isExtended);
  // Of two frames with one id, the one that is kept counts.
  const keptIds = new Set(extended.filter((frame) => kept.has(frame)).map(({ id }) => id));
  const distinct = [...groupBy(extended, ({ id }) => id).values()].flatMap((twins) =>
    twins.filter((frame, place) => (keptIds.has(frame.id) ? kept.has(frame) : place === 0)),
  );
  const routes = [...groupBy(distinct, ({ id }) => j1939Of(id).pgn).values()]
    .filter((frames) => frames.some((frame) => frame.isJ1939 && kept.has(frame)))
    .flatMap(routesAmong);
  return inOrder(routes).map((route) => ({ ...route, frame: kept.get(route.frame) ?? null }));
}

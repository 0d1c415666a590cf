import { type AcceptanceFilter, joinedFilters, wholeIdMask } from "../codec/acceptance.js";
import { TRANSPORT_ROUTES } from "../codec/j1939.js";
import type { Bus } from "./bus.js";
import { numberAttribute } from "../network/number-attributes.js";

/** @internal For what the node receives, in as many banks as the option `banks` gives. */
export function acceptanceFiltersOf(bus: Bus): AcceptanceFilter[] {
  const routes = bus.routes.filter(({ frame }) => frame?.isReceived);
  const routed = new Set(routes.map(({ frame }) => frame));
  const exact = bus.receivedFrames
    .filter((frame) => !routed.has(frame))
    .map(({ id, isExtended }) => ({ id, mask: wholeIdMask(isExtended), isExtended }));
  const hasTransport = bus.frames.some((frame) => frame.usesTransport && (frame.isSent || frame.isReceived));
  const grouped = [...routes, ...(hasTransport ? TRANSPORT_ROUTES : [])].map(({ key, mask }) => ({
    id: key,
    mask,
    isExtended: true,
  }));
  return joinedFilters([...exact, ...grouped], numberAttribute(bus.options, "banks") || Infinity);
}

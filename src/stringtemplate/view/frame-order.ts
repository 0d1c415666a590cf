import { Fault } from "../../diagnostics/diagnostic.js";
import { didYouMean } from "../../diagnostics/nearest.js";
import { Command } from "../java/values.js";
import type { Frame } from "./frame.js";

export type Order = (a: Frame, b: Frame) => number;

export const byName: Order = (a, b) => {
  const [left, right] = [a.name.toLowerCase(), b.name.toLowerCase()];
  return left < right ? -1 : Number(left > right);
};
const byIsExtId: Order = (a, b) => Number(a.isExtId) - Number(b.isExtId);
export const byId: Order = (a, b) => a.id - b.id || byIsExtId(a, b);
const bySize: Order = (a, b) => a.size - b.size;

/** Unrelated frames come first, and a frame that is both sent and received comes last. */
function byDirection(middle: "isSent" | "isReceived", last: "isSent" | "isReceived"): Order {
  const rank = (frame: Frame): number => (frame[last] ? 2 : Number(frame[middle]));
  return (a, b) => rank(a) - rank(b);
}

const ORDERS = new Map<string, Order>([
  ...Object.entries({ byName, byId, byIsExtId, bySize }).flatMap(([name, order]): [string, Order][] => [
    [name, order],
    [`${name}Inverse`, (a, b) => order(b, a)],
  ]),
  // These two do the opposite of their names, and templates rely on that.
  ["sentFirst", byDirection("isReceived", "isSent")],
  ["receivedFirst", byDirection("isSent", "isReceived")],
]);

/** `bus.sortFrameAry`: sorts in place, so the order stays for the later outputs of the run. */
export const sortCommand = (frames: Frame[]): Command =>
  new Command((name) => {
    const order = ORDERS.get(name);
    if (order) return void frames.sort(order);
    throw new Fault("template-error", `sortFrameAry has no order '${name}'`, { hint: didYouMean(name, ORDERS.keys()) });
  });

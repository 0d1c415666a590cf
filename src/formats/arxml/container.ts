import { FrameBuilder } from "../building/frame-builder.js";
import { Flaw } from "../building/objects.js";
import type { DeclaredFrame } from "../database.js";
import type { Element } from "../xml/element.js";
import { FrameScope } from "./frame-scope.js";
import { addPdu, containedIn } from "./pdus.js";
import { addTiming } from "./timing.js";
import { commentOf, count, isMotorola, nameOf } from "./values.js";

/** False if it has no headers: its PDUs then have fixed places, like any others. */
export function readContainer(container: Element, scope: FrameScope): boolean {
  const { builder, documents } = scope;
  const type = container.child("HEADER-TYPE")?.text;
  if (type === "NO-HEADER") return false;
  if (type !== "SHORT-HEADER" && type !== "LONG-HEADER")
    throw new Flaw(container.at, `container ${nameOf(container).name} has no HEADER-TYPE that is known`, "syntax");
  const hasLongHeaders = type === "LONG-HEADER";
  const [order] = documents
    .elements("SYSTEM")
    .flatMap((system) => system.children("CONTAINER-I-PDU-HEADER-BYTE-ORDER"));
  if (!order) {
    const message = `no SYSTEM gives the byte order of the headers in frame ${builder.frame.name}; big-endian was taken`;
    scope.leaveOut(container, message, "if the SYSTEM is in another file, add that with --merge");
  }

  const pdus = new Map<number, DeclaredFrame>();
  scope.pdus.push(container);
  for (const { pdu, properties } of containedIn(container, scope)) {
    const id = count(properties?.child(`HEADER-ID-${type}`), hasLongHeaders ? 2 ** 32 - 1 : 2 ** 24 - 1);
    const size = scope.sizeOf(pdu) ?? 0;
    const fits = size + (hasLongHeaders ? 8 : 4) <= builder.frame.size && (hasLongHeaders || size < 256);
    const problem = !id ? "has no header id" : pdus.has(id) ? "has the header id of another" : !fits && "does not fit";
    if (problem)
      scope.leaveOut(pdu, `PDU ${nameOf(pdu).name} ${problem} in frame ${builder.frame.name}, so it is left out`);
    else if (id) pdus.set(id, readContained(pdu, id, size, scope));
  }
  builder.frame.container = { hasLongHeaders, isBigEndian: !order || isMotorola(order), pdus: [...pdus.values()] };
  return true;
}

function readContained(pdu: Element, id: number, size: number, outer: FrameScope): DeclaredFrame {
  const builder = new FrameBuilder(nameOf(pdu), { id, isExtended: false }, outer.builder.report);
  const scope = new FrameScope(builder, outer.documents);
  const { frame } = builder;
  frame.size = size;
  if (commentOf(pdu)) frame.comments.push(commentOf(pdu));
  addPdu(pdu, { byte: 0, depth: 0 }, scope);
  addTiming(scope);
  outer.contained.push(scope);
  return frame;
}

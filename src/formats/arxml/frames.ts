import type { BusBuilder, WrittenId } from "../building/bus-builder.js";
import { Flaw } from "../building/objects.js";
import { MAX_FRAME_SIZE } from "../frame-ids.js";
import { groupBy } from "../group-by.js";
import type { Element } from "../xml/element.js";
import { readContainer } from "./container.js";
import type { Documents } from "./documents.js";
import { FrameScope, MERGE_HINT } from "./frame-scope.js";
import { addPdu } from "./pdus.js";
import { addTiming } from "./timing.js";
import type { Traffic } from "./traffic.js";
import { commentOf, count, isTrue, nameOf, requiredCount } from "./values.js";

export function addFrames(channel: Element, bus: BusBuilder, documents: Documents, traffic: Traffic): void {
  // A frame may be triggered once for its sender and again for its receivers.
  const keyOf = (triggering: Element): string =>
    ["FRAME-REF", "IDENTIFIER", "CAN-ADDRESSING-MODE"].map((tag) => triggering.child(tag)?.text).join(" ");
  const seen = new Set<Element>();
  for (const triggerings of groupBy(channel.all("CAN-FRAME-TRIGGERING"), keyOf).values()) {
    const first = triggerings[0] as Element;
    const frame = documents.resolve(first.child("FRAME-REF"));
    if (!frame) {
      const { at, text = "frame" } = first.child("FRAME-REF") ?? { at: first.at };
      bus.report.warn("unknown-reference", at, `there is no ${text}, so ${nameOf(first).name} is left out`, MERGE_HINT);
    } else if (!first.child("IDENTIFIER")) {
      bus.report.warn("left-out", first.at, `frame ${nameOf(frame).name} has no single IDENTIFIER, so it is left out`);
    } else {
      // Under a second id, a frame has the name of its triggering.
      const name = { name: nameOf(seen.has(frame) ? first : frame).name, at: first.at };
      seen.add(frame);
      bus.addFrame(
        name,
        () => idOf(first),
        (builder) => fill(frame, triggerings, new FrameScope(builder, documents), traffic),
      );
    }
  }
}

function idOf(triggering: Element): WrittenId {
  const mode = triggering.child("CAN-ADDRESSING-MODE");
  if (mode && !/^(STANDARD|EXTENDED|)$/.test(mode.text))
    throw new Flaw(mode.at, `'${mode.text}' is no addressing mode`);
  const id = requiredCount(triggering, "IDENTIFIER", 2 ** 32 - 1);
  return { id, isExtended: mode?.text === "EXTENDED", at: triggering.at };
}

const isFdMark = (element: Element): boolean =>
  /^CAN-FRAME-[RT]X-BEHAVIOR$/.test(element.tag)
    ? element.text === "CAN-FD"
    : element.tag === "CAN-FD-FRAME-SUPPORT" && isTrue(element);

function fill(element: Element, triggerings: readonly Element[], scope: FrameScope, traffic: Traffic): void {
  const { builder } = scope;
  const { frame } = builder;
  frame.size = requiredCount(element, "FRAME-LENGTH", MAX_FRAME_SIZE);
  if (commentOf(element)) frame.comments.push(commentOf(element));
  const fdMark = triggerings.flatMap((triggering) => triggering.children()).find(isFdMark);
  if (fdMark) builder.setFormat(true, fdMark.at);

  const mappings = element.all("PDU-TO-FRAME-MAPPING");
  for (const mapping of mappings) {
    const pdu = scope.follow(mapping.child("PDU-REF"));
    const start = count(mapping.child("START-POSITION")) ?? 0;
    // A big-endian PDU may be given by the top bit of its first byte.
    if (start % 8 !== 0 && start % 8 !== 7) throw new Flaw(mapping.at, `a PDU starts with a byte, not at bit ${start}`);
    if (pdu?.tag === "CONTAINER-I-PDU" && mappings.length === 1 && start < 8 && readContainer(pdu, scope)) continue;
    if (pdu) addPdu(pdu, { byte: start >> 3, depth: 0 }, scope);
    scope.addUpdateBit(mapping, nameOf(pdu ?? mapping).name, { byte: 0, depth: 0 });
  }
  addTiming(scope);
  traffic.addNodes(scope, triggerings);
}

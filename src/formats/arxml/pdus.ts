import { Flaw, give, newSignal } from "../building/objects.js";
import { exact } from "../../codec/integer.js";
import type { Element } from "../xml/element.js";
import type { FrameScope, Placement } from "./frame-scope.js";
import { addSignals, signalAt } from "./signals.js";
import { count, isMotorola, isTrue, nameOf, requiredCount, whole } from "./values.js";

const MAX_DEPTH = 8;

export function addPdu(pdu: Element, place: Placement, scope: FrameScope): void {
  const { name, at } = nameOf(pdu);
  if (place.depth > MAX_DEPTH) throw new Flaw(at, `PDU ${name} holds itself, or lies too deep`, "bad-multiplexer");
  scope.builder.report.count("placed", 1, at);
  scope.pdus.push(pdu);
  const inner = { ...place, depth: place.depth + 1 };
  if (pdu.tag === "MULTIPLEXED-I-PDU") addMultiplexed(pdu, inner, scope);
  else if (pdu.tag === "SECURED-I-PDU") addSecured(pdu, inner, scope);
  else if (pdu.tag === "CONTAINER-I-PDU") addStaticContainer(pdu, inner, scope);
  else addSignals(pdu, place, scope);
}

export function containedIn(
  container: Element,
  scope: FrameScope,
): { pdu: Element; properties: Element | undefined }[] {
  return container.all("CONTAINED-PDU-TRIGGERING-REF").flatMap((reference) => {
    const pdu = scope.followToPdu(reference);
    // Newer releases keep the properties with the container.
    const properties = reference.above("CONTAINED-I-PDU-PROPS") ?? pdu?.child("CONTAINED-I-PDU-PROPS");
    return pdu ? [{ pdu, properties }] : [];
  });
}

function addStaticContainer(container: Element, place: Placement, scope: FrameScope): void {
  if (container.child("HEADER-TYPE")?.text !== "NO-HEADER") {
    const message = `container ${nameOf(container).name} is only a part of frame ${scope.builder.frame.name}, so its PDUs are left out`;
    return scope.leaveOut(container, message);
  }
  for (const { pdu, properties } of containedIn(container, scope)) {
    const offset = count(properties?.child("OFFSET"));
    if (offset === undefined)
      scope.leaveOut(pdu, `PDU ${nameOf(pdu).name} has no OFFSET in its container, so it is left out`);
    else addPdu(pdu, { ...place, byte: place.byte + offset }, scope);
    scope.addUpdateBit(properties, nameOf(pdu).name, place);
  }
}

function addMultiplexed(pdu: Element, place: Placement, scope: FrameScope): void {
  const partsOf = (tag: string): { part: Element; inner: Element | undefined }[] =>
    pdu.all(tag).map((part) => ({ part, inner: scope.follow(part.child("I-PDU-REF")) }));
  const [fixed, alternatives] = [partsOf("STATIC-PART"), partsOf("DYNAMIC-PART-ALTERNATIVE")];
  const start = 8 * place.byte + requiredCount(pdu, "SELECTOR-FIELD-START-POSITION");
  const field = newSignal(
    { name: `${nameOf(pdu).name}_Selector`, at: pdu.at },
    start,
    requiredCount(pdu, "SELECTOR-FIELD-LENGTH", 64),
  );
  field.isBigEndian = isMotorola(pdu.child("SELECTOR-FIELD-BYTE-ORDER"));
  // Where the parts repeat the selector as a signal, it has that name and those labels.
  const named = signalAt(
    field,
    [...fixed, ...alternatives].flatMap(({ inner }) => inner ?? []),
    place,
    scope,
  );
  if (named) Object.assign(field, { name: named.name, at: named.at, comments: named.comments, labels: named.labels });
  field.isMultiplexer = true;
  const multiplexer = scope.builder.add(field, place.selection);
  scope.selectors.push(multiplexer);

  for (const { inner } of fixed) if (inner) addPdu(inner, place, scope);
  for (const { part, inner } of alternatives) {
    const value = whole(part.child("SELECTOR-FIELD-CODE"));
    if (value === undefined) throw new Flaw(part.at, "this alternative has no SELECTOR-FIELD-CODE", "syntax");
    if (isTrue(part.child("INITIAL-DYNAMIC-PART"))) give(multiplexer, part.at, { GenSigStartValue: exact(value) });
    if (inner) addPdu(inner, { ...place, selection: { multiplexer, value } }, scope);
  }
  scope.selectors.pop();
}

/** A header, the payload, and then the fields of SecOC as big-endian signals. */
function addSecured(pdu: Element, place: Placement, scope: FrameScope): void {
  const { builder } = scope;
  const { name, at } = nameOf(pdu);
  let bit = 8 * place.byte;
  const addField = (suffix: string, length: number | undefined, start?: number): void => {
    if (!length) return;
    const signal = { ...newSignal({ name: `${name}_${suffix}`, at }, bit ^ 7, length), isBigEndian: true };
    give(signal, at, { GenSigStartValue: start });
    builder.add(signal, place.selection);
    bit += length;
  };
  const payload = scope.followToPdu(pdu.child("PAYLOAD-REF"));
  const hasPayload = !isTrue(pdu.child("USE-AS-CRYPTOGRAPHIC-I-PDU"));
  const size = !hasPayload ? 0 : payload && scope.sizeOf(payload);
  addField("Length", Number(/(08|16|32)-BIT$/.exec(pdu.child("USE-SECURED-PDU-HEADER")?.text ?? "")?.[1]), size);
  if (payload && hasPayload) addPdu(payload, { ...place, byte: bit / 8 }, scope);
  const message = `PDU ${name} is secured; generated code neither computes nor checks its authenticator`;
  builder.warn("protection", at, message);
  if (size === undefined) return;

  bit += 8 * size;
  const lengthOf = (tag: string, reference: string): number | undefined =>
    count(scope.follow(pdu.child(reference))?.child(tag) ?? pdu.child("SECURE-COMMUNICATION-PROPS", tag));
  addField("Freshness", lengthOf("FRESHNESS-VALUE-TX-LENGTH", "FRESHNESS-PROPS-REF"));
  addField("Authenticator", lengthOf("AUTH-INFO-TX-LENGTH", "AUTHENTICATION-PROPS-REF"));
  if (!hasPayload) addField("Link", count(pdu.child("SECURE-COMMUNICATION-PROPS", "MESSAGE-LINK-LENGTH")));
}

import { hasSameBits } from "../building/frame-builder.js";
import { Flaw, newSignal, type Open } from "../building/objects.js";
import type { DeclaredSignal } from "../database.js";
import type { Element } from "../xml/element.js";
import { pathOf } from "./documents.js";
import { addProtection, type Group } from "./e2e.js";
import type { FrameScope, Placement } from "./frame-scope.js";
import { addMeaning } from "./meaning.js";
import { commentOf, count, isMotorola, isTrue, nameOf, requiredCount, whole } from "./values.js";

const MAPPING = "I-SIGNAL-TO-I-PDU-MAPPING";

/** A signal or a group, as a mapping names it. */
interface Mapped {
  readonly mapping: Element;
  readonly element: Element;
  readonly system: Element | undefined;
  readonly isGroup: boolean;
}

function mappedIn(pdu: Element, scope: FrameScope): Mapped[] {
  return pdu.all(MAPPING).flatMap((mapping) => {
    const element = scope.follow(
      mapping.child("I-SIGNAL-REF") ?? mapping.child("SIGNAL-REF") ?? mapping.child("I-SIGNAL-GROUP-REF"),
    );
    const system = scope.follow(element?.child("SYSTEM-SIGNAL-REF"));
    return element
      ? [{ mapping, element, system, isGroup: [element, system].some((one) => one?.tag.endsWith("GROUP")) }]
      : [];
  });
}

function signalOf({ mapping, element, system }: Mapped, { byte }: Placement, scope: FrameScope): Open<DeclaredSignal> {
  const name = nameOf(element);
  const length = count(element.child("LENGTH") ?? system?.child("LENGTH"));
  if (length === undefined) throw new Flaw(name.at, `signal ${name.name} has no LENGTH`, "syntax");
  const start = 8 * byte + requiredCount(mapping, "START-POSITION");
  const signal = newSignal({ ...name, at: mapping.at }, start, length, commentOf(system) || commentOf(element));
  signal.isBigEndian = isMotorola(mapping.child("PACKING-BYTE-ORDER"));
  if (system && isTrue(system.child("DYNAMIC-LENGTH")))
    scope.leaveOut(system, `signal ${name.name} varies in length; code always has its ${length} bits`);
  addMeaning(signal, element, system, scope);
  return signal;
}

/** The first of those PDUs' signals that has the bits of `field`. */
export function signalAt(
  field: DeclaredSignal,
  pdus: readonly Element[],
  place: Placement,
  scope: FrameScope,
): DeclaredSignal | undefined {
  const isNear = ({ mapping }: Mapped): boolean =>
    Math.abs(8 * place.byte + (count(mapping.child("START-POSITION")) ?? Infinity) - field.startBit) < 8;
  return pdus
    .flatMap((pdu) => mappedIn(pdu, scope).filter((mapped) => !mapped.isGroup && isNear(mapped)))
    .map((mapped) => signalOf(mapped, place, scope))
    .find((signal) => hasSameBits(signal, field));
}

/** Of a PDU that holds signals, or nothing. */
export function addSignals(pdu: Element, place: Placement, scope: FrameScope): void {
  const { builder } = scope;
  const all = mappedIn(pdu, scope);
  // Groups name their members as I-signals in AUTOSAR 4, and as system signals in 3.
  const byPath = new Map<string, DeclaredSignal>();
  for (const mapped of all.filter(({ isGroup }) => !isGroup)) {
    const { mapping, element, system } = mapped;
    const read = signalOf(mapped, place, scope);
    const signal =
      scope.selectors.find((selector) => hasSameBits(selector, read)) ?? builder.add(read, place.selection);
    byPath.set(pathOf(element), signal).set(pathOf(system), signal);
    scope.mappings.push({ pdu, mapping, path: pathOf(element), signal });
    scope.addUpdateBit(mapping, read.name, place);
    if (element.find("TRANSFORMER-REF"))
      scope.leaveOut(element, `signal ${read.name} is serialised by a transformer; code gives its bytes as they are`);
  }
  const groups = all
    .filter(({ isGroup }) => isGroup)
    .map(({ mapping, element, system }): Group => {
      const references = system?.tag.endsWith("GROUP") ? system.all("SYSTEM-SIGNAL-REF") : element.all("I-SIGNAL-REF");
      const signals = references.flatMap((reference) => byPath.get(scope.documents.targetOf(reference)) ?? []);
      builder.frame.groups.push({ ...nameOf(element), repetitions: 1, signals });
      for (const signal of signals) scope.mappings.push({ pdu, mapping, path: pathOf(element), signal });
      scope.addUpdateBit(mapping, nameOf(element).name, place);
      return { element, signals };
    });
  addProtection(pdu, groups, place, scope);

  const pattern = pdu.child("UNUSED-BIT-PATTERN");
  const filling = whole(pattern);
  if (pattern && filling) {
    const hint = filling === 255n || filling === 1n ? "fill them with ones by -op unusedBits -ov 1" : undefined;
    scope.leaveOut(
      pattern,
      `PDU ${nameOf(pdu).name} fills its unused bits with ${pattern.text}, and code with 0`,
      hint,
    );
  }
}

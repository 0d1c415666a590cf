import type { FrameBuilder, Selection } from "../building/frame-builder.js";
import { give, newSignal } from "../building/objects.js";
import type { DeclaredSignal } from "../database.js";
import type { Element } from "../xml/element.js";
import type { Documents } from "./documents.js";
import { count } from "./values.js";

export const MERGE_HINT = "if it is in another file, add that with --merge";

/** Where in its frame a PDU lies, and when. */
export interface Placement {
  readonly byte: number;
  readonly selection?: Selection | undefined;
  /** The PDUs around it. */
  readonly depth: number;
}

/** A signal, once by its own mapping and again by that of its group. */
interface Mapping {
  readonly pdu: Element;
  readonly mapping: Element;
  /** Of what the mapping names. */
  readonly path: string;
  readonly signal: DeclaredSignal;
}

/** What the parts of the reader share while they fill one frame, or one PDU of a container. */
export class FrameScope {
  /** Those met so far, the outer before the inner. */
  readonly pdus: Element[] = [];
  readonly mappings: Mapping[] = [];
  /** Of the multiplexed PDUs that are being read. */
  readonly selectors: DeclaredSignal[] = [];
  /** One for each PDU of a container. */
  readonly contained: FrameScope[] = [];

  constructor(
    readonly builder: FrameBuilder,
    readonly documents: Documents,
  ) {}

  /** Warns of a reference that leads nowhere. */
  follow(reference: Element | undefined): Element | undefined {
    const target = this.documents.resolve(reference);
    if (reference?.text && !target) {
      const message = `there is no ${reference.text}; this reference was skipped`;
      this.builder.warn("unknown-reference", reference.at, message, MERGE_HINT);
    }
    return target;
  }

  /** A reference to a PDU may lead to its triggering first. */
  followToPdu(reference: Element | undefined): Element | undefined {
    const target = this.follow(reference);
    return target?.child("I-PDU-REF") ? this.follow(target.child("I-PDU-REF")) : target;
  }

  /** In bytes. Some AUTOSAR 3 files give bits, which shows in a length that the frame cannot hold. */
  sizeOf(pdu: Element): number | undefined {
    const length = count(pdu.child("LENGTH"));
    const isBits = pdu.tag === "SIGNAL-I-PDU" && length !== undefined && length > this.builder.frame.size;
    return isBits ? Math.ceil(length / 8) : length;
  }

  /** It starts at 1, since a receiver drops what is not marked as new. */
  addUpdateBit(owner: Element | undefined, name: string, { byte, selection }: Placement): void {
    const element = owner?.child("UPDATE-INDICATION-BIT-POSITION");
    const position = count(element);
    if (!element || position === undefined) return;
    const signal = newSignal({ name: `${name}_UB`, at: element.at }, 8 * byte + position, 1, `1 if ${name} is new`);
    give(signal, element.at, { GenSigStartValue: 1 });
    this.builder.add(signal, selection);
  }

  leaveOut({ at }: Element, message: string, hint?: string): void {
    this.builder.warn("left-out", at, message, hint);
  }
}

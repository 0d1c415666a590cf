import type { Element } from "./element.js";

/** Which parts of a kind of document go into its tree. */
export interface Dialect {
  readonly keeps: (tag: string, parent: Element) => boolean;
  /** Elements whose text may hold markup, which is dropped. */
  readonly texts: ReadonlySet<string>;
  readonly attributesOf: (all: Readonly<Record<string, string>>) => Readonly<Record<string, string>> | undefined;
}

// Most of a car maker's file is about software, diagnostics and other kinds of bus.
const ARXML_ELEMENTS = new RegExp(
  "^((CAN|J-1939)-CLUSTER|(CAN-)?FRAME|.*-PDU(-GROUP)?|(I|SYSTEM)-SIGNAL(-GROUP)?|ECU-INSTANCE|SYSTEM|NM-CONFIG|UNIT|PAYLOAD" +
    "|COMPU-METHOD|DATA-CONSTR|CONSTANT-SPECIFICATION|(SW-BASE|INTEGER|REAL|BOOLEAN|OPAQUE|CHAR|STRING|ARRAY)-TYPE" +
    "|(END-TO-END-PROTECTION|DATA-TRANSFORMATION|SECURE-COMMUNICATION-PROPS)-SET)$",
);
/** Of these only the name is kept, to say what is left out. */
export const ARXML_OTHERS = /^((LIN|FLEXRAY|ETHERNET|TTCAN)-CLUSTER|(ECUC-)?MODULE-CONFIGURATION(-VALUES)?)$/;
const ARXML_SKIPPED = new Set(["ADMIN-DATA", "ANNOTATIONS", "INTRODUCTION", "FIBEX-ELEMENTS", "MAPPINGS", "LONG-NAME"]);

const ARXML: Dialect = {
  keeps(tag, parent) {
    if (parent.tag === "ELEMENTS" && parent.parent?.tag === "AR-PACKAGE")
      return ARXML_ELEMENTS.test(tag) || ARXML_OTHERS.test(tag);
    if (parent.parent?.tag === "ELEMENTS" && ARXML_OTHERS.test(parent.tag)) return tag === "SHORT-NAME";
    return !ARXML_SKIPPED.has(tag);
  },
  texts: new Set(["L-2", "DISPLAY-NAME"]),
  attributesOf: (all) => ((all.BASE ?? all.L ?? all["INTERVAL-TYPE"]) === undefined ? undefined : all),
};

const KCD: Dialect = { keeps: () => true, texts: new Set(["Notes", "Document"]), attributesOf: (all) => all };

/** By the root element. */
export const DIALECTS: ReadonlyMap<string, Dialect> = new Map([
  ["AUTOSAR", ARXML],
  ["NetworkDefinition", KCD],
]);

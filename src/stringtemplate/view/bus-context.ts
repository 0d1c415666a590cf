import type { ObjectKind } from "../../formats/database.js";
import type { Entry, Network } from "../../network/network.js";
import type { View } from "../java/values.js";
import { AttributeTable } from "./attribute-table.js";
import { cleaned } from "./fields.js";

export type Annotations = Pick<Entry, "comments" | "attributeValues">;

/** What all objects of one bus are built from. */
export class BusContext {
  readonly attributes: AttributeTable;

  constructor(
    readonly network: Network,
    /** Gives the next serial number of the run. */
    readonly nextId: () => number,
  ) {
    this.attributes = new AttributeTable(network.database);
  }

  /** Of two objects with one name or id only the last has annotations; the other lacks even the defaults. */
  annotationFields(kind: ObjectKind, annotations: Annotations | undefined): View {
    const attribMap = annotations ? this.attributes.mapOf(kind, annotations.attributeValues) : null;
    const comments = annotations?.comments ?? [];
    return {
      desc: comments.length > 0 ? comments.map(cleaned).join(" ") : null,
      attribMap,
      noAttribs: attribMap?.size ?? 0,
    };
  }
}

import type { Attribute, Declared, ObjectKind } from "../../formats/database.js";
import type { Entry, Network } from "../../network/network.js";
import type { View } from "../java/values.js";
import { AttributeTable } from "./attribute-table.js";
import { cleaned } from "./fields.js";

export type Annotations = Pick<Entry, "comments" | "attributeValues"> & { readonly declared?: Declared };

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
    const attribMap = annotations ? this.attributes.mapOf(kind, valuesOf(annotations, kind)) : null;
    const comments = annotations?.comments ?? [];
    return {
      desc: comments.length > 0 ? comments.map(cleaned).join(" ") : null,
      attribMap,
      noAttribs: attribMap?.size ?? 0,
    };
  }
}

/** On a bus of several files, an object brings its file's defaults, and an enum's number is no longer that of the file. */
function valuesOf({ attributeValues, declared }: Annotations, kind: ObjectKind): readonly Attribute[] {
  if (!declared?.origin) return attributeValues;
  const defaults = declared.origin.attributeDefaults.filter((given) => given.kind === kind).reverse();
  return [...defaults, ...attributeValues].map((given) => ({ ...given, written: undefined }));
}

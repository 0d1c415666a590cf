import type { Scalar } from "../../formats/database.js";
import { KNOWN_ATTRIBUTES } from "../known-attributes.js";
import { commentOf, type Entry } from "../network.js";
import { differ, type Difference } from "./change.js";

/** These are compared by what they mean. */
const COMPARED_ELSEWHERE = /^(System\w+LongSymbol|VFrameFormat|CANFD_BRS|GenSigStartValue|FieldType|Baudrate(CANFD)?)$/;

/** Comments and attributes. A changed default counts only if the attribute has a meaning. */
export function annotationDifferences(old: Entry, now: Entry): Difference[] {
  const stated = [...old.attributeValues, ...now.attributeValues].map(({ name }) => name);
  const valueOf = ({ attributes }: Entry, name: string): Scalar | null => attributes[name] ?? null;
  return [
    ...[...new Set([...KNOWN_ATTRIBUTES.keys(), ...stated])]
      .filter((name) => (old.attributes[name] || now.attributes[name]) && !COMPARED_ELSEWHERE.test(name))
      .flatMap((name) => differ(name, valueOf(old, name), valueOf(now, name), "none")),
    ...differ("comment", commentOf(old), commentOf(now), "none"),
  ];
}

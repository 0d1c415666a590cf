import { didYouMean, suggestion } from "../../diagnostics/nearest.js";
import { meantField } from "../engine/foreign-words.js";
import { Problem } from "../engine/problem.js";
import { hintForList } from "../engine/scope.js";
import type { Group } from "../group/group.js";
import { typeOf } from "../group/options.js";
import { fieldNamesOf, fieldsOf, typeNamed } from "./model-types.js";
import { describeType, isUnknown, NULL, present, type Type, union, UNKNOWN } from "./types.js";

type Warn = (message: string, hint: string | undefined) => void;

function optionType(name: string, { options }: Group, warn: Warn): Type {
  const declaration = options.get(name);
  if (!declaration) {
    const hint = didYouMean(name, options.keys()) ?? "declare it under 'options' in group.yaml";
    if (options.size > 0) warn(`the group declares no option '${name}', so this is null`, hint);
    return typeNamed("scalar?");
  }
  const kind = ({ string: "text", boolean: "boolean", integer: "number", number: "number" } as const)[
    typeOf(declaration)
  ];
  return [{ kind, choices: declaration.choices }, ...(declaration.default === undefined ? NULL : [])];
}

/** The type of `owner.name`. Throws a `Problem` if no value of the owner's type has that field. */
export function fieldType(owner: Type, name: string, group: Group, warn: Warn): Type {
  if (isUnknown(owner)) return UNKNOWN;
  const types = present(owner).flatMap((shape): Type[] => {
    if (shape.kind === "map") return [shape.isOptions ? optionType(name, group, warn) : union(shape.item, NULL)];
    if (shape.kind === "list") return /^\d+$/.test(name) ? [union(shape.item, NULL)] : [];
    const field = fieldsOf(shape).get(name);
    return field ? [field] : [];
  });
  if (types.length > 0) return union(...types, present(owner).length < owner.length ? NULL : []);
  if (present(owner).length === 0) return owner;
  if (group.ignoresUnknownNames) return UNKNOWN;
  const isList = owner.some(({ kind }) => kind === "list");
  const hint = isList ? hintForList(name) : suggestion(meantField(name, fieldNamesOf(owner)));
  throw new Problem("unknown-name", `${describeType(owner)} has no field '${name}'`, hint);
}

import type { Annotated, Database, Declared, DeclaredSignal, DeclaredVariable, Scalar } from "../database.js";
import { AttributeTypes, LONG_NAMES } from "./attributes.js";
import type { AttributeValueStatement, DbcFile } from "./dbc-file.js";
import type { Targets } from "./targets.js";

/** Hands out the values of BA_ and BA_REL_, and with them the long names. */
export function linkAttributes(file: DbcFile, database: Database, targets: Targets): void {
  const types = new AttributeTypes(file);
  for (const given of types.defaults(targets.warnIn(undefined))) database.attributeDefaults.push(given);

  const withDefaults = new Set(file.attributeDefaults.map(({ name }) => name));
  const latest = new Map<Annotated, Map<string, Scalar>>();
  for (const statement of file.attributeValues) {
    const { name, at, target, node } = statement;
    if (node !== undefined) {
      linkRelation(statement, node, database, targets, types);
      continue;
    }
    const { objects, owner } = targets.any(target, at);
    if (objects.length === 0) continue;
    const warn = targets.warnIn(owner);
    const attribute = types.attributeOf(statement, target.kind, warn);
    const isLongName = name === LONG_NAMES[target.kind] && statement.value.text !== "";
    // The group `dbc` spells so a name that other tools refuse, and reading it back must add nothing.
    const isSpelling = isLongName && !withDefaults.has(name) && !/^[A-Za-z_]\w*$/.test(statement.value.text);
    for (const object of objects)
      object.attributeValues.push(isSpelling ? { ...attribute, value: undefined } : attribute);
    if (attribute.value === undefined) continue;
    for (const object of objects as readonly (Annotated & Partial<Declared>)[]) {
      const values = latest.get(object) ?? new Map<string, Scalar>();
      if ((values.get(name) ?? attribute.value) !== attribute.value) {
        const message = `attribute "${name}" of ${object.longName ?? object.name ?? "the bus"} has two values; the later one counts`;
        warn("repeated-value", at, message);
      }
      latest.set(object, values.set(name, attribute.value));
      if (isLongName) object.longName = statement.value.text;
    }
  }
}

function linkRelation(
  statement: AttributeValueStatement,
  node: string,
  database: Database,
  targets: Targets,
  types: AttributeTypes,
): void {
  const { target, at } = statement;
  if (targets.any({ kind: "node", name: node }, at).objects.length === 0) return;
  const { objects, owner } = targets.any(target, at);
  if (owner?.frame.isWanted === false) return;
  for (const object of objects) {
    database.relations.push({
      ...types.attributeOf(statement, "relation", targets.warnIn(undefined)),
      node,
      frame: owner?.frame,
      signal: target.kind === "signal" ? (object as DeclaredSignal) : undefined,
      variable: target.kind === "variable" ? (object as DeclaredVariable) : undefined,
    });
  }
}

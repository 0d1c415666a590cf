import { nearest, suggestion } from "../diagnostics/nearest.js";
import { typedValue } from "../formats/attribute-values.js";
import {
  type Annotated,
  type Database,
  type Declared,
  type ObjectKind,
  type Scalar,
  withPdus,
} from "../formats/database.js";
import { parseReal } from "../formats/numbers.js";
import type { Assignment, NamePattern } from "./assignment.js";
import { addAttributeName, attributeNamesIn, checkSpelling } from "./attribute-names.js";
import { knownAttribute } from "./known-attributes.js";
import { type Requests, WHOLE_NAME } from "./requests.js";

export interface Completion {
  /** For each known name, the file's own. */
  readonly attributeNames: ReadonlyMap<string, string>;
  /** Of two for one attribute, the later counts. */
  readonly assignments: readonly Assignment[];
}

const FORMS: Readonly<Partial<Record<ObjectKind, string>>> = { bus: "", frame: ".*:", signal: ".*/SIGNAL:" };

/** Adds to a database what a bus's settings say, before anything is worked out from it. */
export function complete(database: Database, { attributeNames, assignments }: Completion, requests: Requests): void {
  for (const [known, own] of attributeNames) addAttributeName(database, known, own, requests);
  if (assignments.length === 0) return;
  const inFile = attributeNamesIn(database);
  for (const assignment of assignments) {
    const { at, name } = assignment;
    checkName(assignment, inFile, requests);
    const value = valueOf(assignment, database);
    const aliases = [...attributeNames].filter(([, own]) => own === name).map(([known]) => known);
    const attributes = [name, ...aliases].map((name) => ({ name, at, value }));
    for (const object of objectsOf(assignment, database, requests)) object.attributeValues.push(...attributes);
  }
}

const kindOf = ({ frames, signals }: Assignment): ObjectKind => (signals ? "signal" : frames ? "frame" : "bus");

function checkName(assignment: Assignment, inFile: ReadonlySet<string>, requests: Requests): void {
  const { name, value } = assignment;
  const [text, setting] = [`--set '${assignment.text}'`, `set=${assignment.text}`];
  checkSpelling(name, inFile, { text, setting }, requests);
  const kind = kindOf(assignment);
  const kinds = knownAttribute(name)?.kinds ?? [kind];
  if (kinds.includes(kind)) return;
  const [wanted = kind] = kinds;
  const hint = `write --set '${FORMS[wanted]}${name}=${value}'`;
  requests.note(`${text}: ${name} has a meaning for a ${wanted}, not a ${kind}`, false, () => ({ hint, setting }));
}

function objectsOf(
  { text, frames, signals }: Assignment,
  database: Database,
  requests: Requests,
): readonly Annotated[] {
  if (!frames) return [database];
  const matching = <T extends Declared>(objects: readonly T[], { regex }: NamePattern): T[] =>
    objects.filter(({ name, longName }) => regex.test(name) || (longName !== undefined && regex.test(longName)));
  const owners = matching(withPdus(database.frames), frames);
  const members = signals ? owners.flatMap((frame) => frame.signals) : [];
  const found = signals ? matching(members, signals) : owners;
  requests.note(`--set '${text}' matches no ${signals ? "signal" : "frame"}`, found.length > 0, () => ({
    hint: signals && owners.length > 0 ? hintFor(signals, members) : hintFor(frames, database.frames),
    setting: `set=${text}`,
  }));
  return found;
}

/** In the type that the file defines, if it fits that. */
function valueOf(assignment: Assignment, { attributeDefinitions }: Database): Scalar {
  const { name, value: text } = assignment;
  const definition = attributeDefinitions.findLast((given) => given.name === name && given.kind === kindOf(assignment));
  const isLabel = definition?.type === "ENUM" && definition.parameters.some((label) => label.text === text);
  const isNumber = !isLabel && knownAttribute(name)?.type !== "text" && Number.isFinite(parseReal(text));
  return typedValue({ text, isNumber }, definition, () => undefined) ?? text;
}

function hintFor({ text }: NamePattern, objects: readonly Declared[]): string {
  const names = objects.map(({ name, longName }) => longName ?? name);
  const word = text.replace(/\.[*+]|[*^$]/g, "");
  const near = nearest(word, names) ?? names.find((name) => name.toLowerCase().includes(word.toLowerCase()));
  return suggestion(near) ?? WHOLE_NAME;
}

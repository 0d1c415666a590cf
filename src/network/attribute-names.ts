import { didYouMean } from "../diagnostics/nearest.js";
import { type Annotated, type Attribute, type AttributeKind, type Database, withPdus } from "../formats/database.js";
import { KNOWN_ATTRIBUTES, knownAttribute } from "./known-attributes.js";
import type { Requests } from "./requests.js";

function ownersIn(database: Database): [AttributeKind, readonly Pick<Annotated, "attributeValues">[]][] {
  const { nodes, variables, relations } = database;
  const frames = withPdus(database.frames);
  return [
    ["bus", [database]],
    ["node", nodes],
    ["variable", variables],
    ["frame", frames],
    ["signal", frames.flatMap((frame) => frame.signals)],
    ["relation", [{ attributeValues: relations }]],
  ];
}

export function attributeNamesIn(database: Database): Set<string> {
  const values = ownersIn(database).flatMap(([, owners]) => owners.flatMap((owner) => owner.attributeValues));
  return new Set([...database.attributeDefinitions, ...database.attributeDefaults, ...values].map(({ name }) => name));
}

/** A new name may be meant for the user's own templates, so only one that is near another is a mistake. */
export function checkSpelling(name: string, inFile: ReadonlySet<string>, request: Request, requests: Requests): void {
  const isMeant = knownAttribute(name) !== undefined || inFile.has(name);
  const hint = isMeant ? undefined : didYouMean(name, [...KNOWN_ATTRIBUTES.keys(), ...inFile]);
  if (isMeant || hint)
    requests.note(`${request.text}: ${name} is no known attribute`, isMeant, () => ({
      hint,
      setting: request.setting,
    }));
}

interface Request {
  /** As on the command line. */
  readonly text: string;
  readonly setting: string;
}

/** `--attribute-name`: all that the database says as `own` it now also says as `known`, over what it said there. */
export function addAttributeName(database: Database, known: string, own: string, requests: Requests): void {
  const [text, setting] = [`--attribute-name '${known}=${own}'`, `attributeNames.${known}=${own}`];
  const names = attributeNamesIn(database);
  const swap =
    knownAttribute(own) && !knownAttribute(known) && names.has(known)
      ? `the known name comes first: '${own}=${known}'`
      : undefined;
  requests.note(`${text}: the file has no attribute ${own}`, names.has(own), () => ({
    hint: swap ?? didYouMean(own, names),
    setting,
  }));
  if (!names.has(own) || known === own) return;
  if (swap) requests.note(`${text} seems to be the wrong way round`, false, () => ({ hint: swap, setting }));
  checkSpelling(known, names, { text, setting }, requests);

  const kinds = copyAttribute(database, own, known);
  const wanted = knownAttribute(known)?.kinds;
  if (wanted && kinds.size > 0 && !kinds.has("relation") && !wanted.some((kind) => kinds.has(kind))) {
    const message = `${text}: ${known} has a meaning for a ${wanted[0]}, but ${own} belongs to a ${[...kinds][0]}`;
    requests.note(message, false, () => ({ setting }));
  }
}

/** Gives the kinds of objects that have it. */
function copyAttribute(database: Database, from: string, to: string): Set<AttributeKind> {
  const { attributeDefinitions: definitions, attributeDefaults: defaults } = database;
  // The spelling stays behind: the number of a label holds only under its own definition.
  const copies = <T extends Attribute>(list: readonly T[]): T[] =>
    list.filter(({ name }) => name === from).map((given) => ({ ...given, name: to, written: undefined }));
  for (const given of definitions.filter(({ name }) => name === from)) {
    if (!definitions.some(({ name, kind }) => name === to && kind === given.kind))
      definitions.push({ ...given, name: to });
  }
  const kinds = new Set(copies(defaults).map(({ kind }) => kind));
  for (const copy of copies(defaults).reverse()) defaults.unshift(copy);
  for (const [kind, owners] of ownersIn(database)) {
    for (const { attributeValues } of owners) {
      for (const copy of copies(attributeValues)) {
        attributeValues.push(copy);
        kinds.add(kind);
      }
    }
  }
  return kinds;
}

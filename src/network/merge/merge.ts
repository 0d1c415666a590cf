import type { PlaceReporter } from "../../diagnostics/reporter.js";
import { locate } from "../../diagnostics/source.js";
import {
  type Database,
  type Declared,
  type DeclaredFrame,
  type DeclaredSignal,
  withPdus,
} from "../../formats/database.js";
import { flaggedId, hexId } from "../../formats/frame-ids.js";
import { groupBy } from "../dictionary.js";
import { conflict, joinAnnotations, nameOf } from "./annotations.js";
import { type Joins, joinFrames } from "./frames.js";

/** One database of several, whose objects it takes over. Each keeps the defaults of its own file. */
export function merge(parts: readonly Database[], report: PlaceReporter): Database {
  const [first, ...others] = parts as [Database, ...Database[]];
  if (others.length === 0) return first;
  for (const part of parts) {
    const frames = withPdus(part.frames);
    for (const object of [...part.nodes, ...part.variables, ...frames, ...frames.flatMap(({ signals }) => signals)])
      object.origin = part;
  }
  const joins: Joins = new Map();
  const frames = mergeFrames(parts, joins, report);
  const merged: Database = {
    ...first,
    comments: [...first.comments],
    attributeValues: [...first.attributeValues],
    nodes: joinNamesakes(
      parts.map(({ nodes }) => nodes),
      report,
    ),
    variables: joinNamesakes(
      parts.map(({ variables }) => variables),
      report,
    ),
    frames,
    valueTables: onceEach(
      parts.flatMap(({ valueTables }) => valueTables),
      ({ name, labels }) => [name, ...labels.map(({ value, label }) => `${value} ${label}`)].join("\n"),
    ),
    attributeDefinitions: onceEach(
      parts.flatMap(({ attributeDefinitions }) => attributeDefinitions),
      ({ kind, name }) => `${kind} ${name}`,
    ),
    attributeDefaults: commonDefaults(parts),
    relations: parts
      .flatMap(({ relations }) => relations)
      .map((relation) => ({
        ...relation,
        frame: (relation.frame && (joins.get(relation.frame) as DeclaredFrame | undefined)) ?? relation.frame,
        signal: (relation.signal && (joins.get(relation.signal) as DeclaredSignal | undefined)) ?? relation.signal,
      })),
    findings: parts.flatMap(({ findings }) => findings),
  };
  for (const other of others)
    joinAnnotations(
      { ...merged, name: "the bus", origin: first },
      { ...other, name: "the bus", origin: other },
      report,
    );
  return merged;
}

const onceEach = <T>(items: readonly T[], keyOf: (item: T) => string): T[] =>
  [...groupBy(items, keyOf).values()].map(([item]) => item as T);

function joinNamesakes<T extends Declared>(lists: readonly (readonly T[])[], report: PlaceReporter): T[] {
  return [...groupBy(lists.flat(), ({ name }) => name).values()].map(([kept, ...others]) => {
    for (const other of others) joinAnnotations(kept as T, other, report);
    return kept as T;
  });
}

/** Those of the bus itself, and those on which all files agree. */
function commonDefaults(parts: readonly Database[]): Database["attributeDefaults"] {
  const keyOf = ({ kind, name }: Database["attributeDefaults"][number]): string => `${kind} ${name}`;
  const byKey = parts.map(({ attributeDefaults }) => groupBy(attributeDefaults, keyOf));
  return onceEach(
    parts.flatMap(({ attributeDefaults }) => attributeDefaults),
    keyOf,
  ).filter(
    (given) =>
      given.kind === "bus" ||
      given.kind === "relation" ||
      byKey.every((defaults) => defaults.get(keyOf(given))?.[0]?.value === given.value),
  );
}

/** Two frames of one file are left to the checks of any file. */
function mergeFrames(parts: readonly Database[], joins: Joins, report: PlaceReporter): DeclaredFrame[] {
  const frames: DeclaredFrame[] = [];
  for (const part of parts) {
    const wanted = frames.filter(({ isWanted, isUnread }) => isWanted && !isUnread);
    const [byId, byName] = [groupBy(wanted, flaggedId), groupBy(wanted, nameOf)];
    for (const frame of part.frames) {
      const counts = frame.isWanted && !frame.isUnread;
      const [twin] = (counts && (byId.get(flaggedId(frame)) ?? byName.get(nameOf(frame)))) || [];
      if (!twin) frames.push(frame);
      else if (flaggedId(twin) === flaggedId(frame)) joinFrames(twin, frame, joins, report);
      else {
        const problem = `frame ${nameOf(frame)} has the id ${hexId(frame.id)} here, and ${hexId(twin.id)} in ${locate(twin.at).file}`;
        conflict(problem, twin, frame, `correct a file, or leave one out with -ex`, report);
      }
    }
  }
  return frames;
}

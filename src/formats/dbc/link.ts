import type { FileReporter } from "../../diagnostics/reporter.js";
import type { Database } from "../database.js";
import type { ReadSettings } from "../reader.js";
import type { DbcFile } from "./dbc-file.js";
import { checkFrameLine, fileFindings, openFrames, placed } from "./frames.js";
import { linkAttributes } from "./link-attributes.js";
import { labelsOf, linkGroups, linkLabels, linkMultiplexRanges, linkTopics, linkValueTypes } from "./link-signals.js";
import { Targets } from "./targets.js";

/** Hands each statement to the objects that it names by their ids. */
export function linkStatements(file: DbcFile, settings: ReadSettings, report: FileReporter): Database {
  const { source } = file;
  const frames = openFrames(file, settings);
  const database: Database = {
    at: source.place(0),
    version: file.version,
    comments: [],
    attributeValues: [],
    nodes: placed(file.nodes, source).map((node) => ({ ...node, comments: [], attributeValues: [] })),
    frames: frames.map(({ frame }) => frame),
    variables: file.variables.map((variable) => ({
      ...variable,
      at: source.place(variable.at),
      comments: [],
      attributeValues: [],
      labels: [],
    })),
    valueTables: file.valueTables.map(({ name, at, labels }) => {
      report.count("labels", labels.length, at);
      return { name, at: source.place(at), labels: labelsOf(labels, source) };
    }),
    attributeDefinitions: file.attributeDefinitions.map((definition, index) => {
      report.checkLimit("attributeDefinitions", index + 1, definition.at);
      return { ...definition, at: source.place(definition.at) };
    }),
    attributeDefaults: [],
    relations: [],
    findings: fileFindings(file, frames, settings),
  };

  const targets = new Targets(file, database, frames, report);
  linkAttributes(file, database, targets);
  for (const { target, at, text } of file.comments) {
    for (const object of targets.any(target, at).objects) object.comments.push(text);
  }
  for (const { id, at, senders } of file.senders) {
    const frame = targets.frame(id, at)?.frame;
    for (const sender of placed(senders, source)) frame?.senders.push(sender);
  }
  linkValueTypes(file, targets);
  linkMultiplexRanges(file, targets);
  linkGroups(file, targets);
  linkLabels(file, database, targets, report);
  if (file.topics.length > 0) linkTopics(file, frames, targets, report);

  frames.forEach(checkFrameLine);
  if (file.frames.length + file.findings.length === 0 && !file.hasGaps) {
    report.warn("no-frames", 0, "this file defines no frame");
  }
  return database;
}

import { Fault } from "../../diagnostics/diagnostic.js";
import { Source } from "../../diagnostics/source.js";
import { quietly } from "../../diagnostics/system-error.js";
import { type Job, type OutputJob, templateNames } from "../../job.js";
import { pathsIn } from "../engine/expression.js";
import { parseTemplate } from "../engine/syntax.js";
import type { Group, GroupOutput } from "./group.js";

/** One file from a root template, or the files of these entries inside a folder. */
export type Plan = { readonly root: string } | { readonly folder: string; readonly entries: readonly GroupOutput[] };

/** A path that names a node or only a bus is not meant for each frame. */
function eachIn(pattern: string): GroupOutput["each"] {
  // A fault in it is reported when it is rendered.
  const terms = quietly(() => parseTemplate(pattern))?.flatMap((node) =>
    typeof node === "object" && "term" in node ? [node.term] : [],
  );
  const starts = (terms ?? []).flatMap(pathsIn).map(({ names }) => names[0]);
  if (starts.includes("node")) return "node";
  return starts.every((name) => ["bus", "cluster", "options"].includes(name ?? "")) ? "bus" : "frame";
}

/** `template` is the file that `-t` named, if it named one. */
export function outputsFor(group: Group, template: string | undefined, job: Job, output: OutputJob): Plan {
  const [, folder = "", pattern] = /^((?:(?!\{\{).)*[/\\])?(.*?\{\{.*)$/s.exec(output.path) ?? [];
  if (template === undefined && group.outputs.length > 0) {
    if (pattern === undefined) return { folder: output.path, entries: group.outputs };
    throw new Fault("usage", `${output.template} names its files itself, so -o must name a folder, without tags`);
  }
  const root = output.templateName ?? template ?? templateNames(job, output).template;
  if (pattern === undefined) return { root };
  const source = Source.normalised("-o", pattern);
  const path = { text: pattern, locate: source.locate.bind(source) };
  return { folder: folder || ".", entries: [{ template: root, each: eachIn(pattern), path }] };
}

import { basename } from "node:path";
import type { Reporter } from "../../diagnostics/reporter.js";
import { type Job, type OutputJob, templateNames } from "../../job.js";
import { Cluster } from "../../model/cluster.js";
import { type Group, type GroupOutput, loadGroup } from "../group/group.js";
import { Library } from "../group/library.js";
import { resolveOptions, warnOfUnknownOptions } from "../group/options.js";
import { outputsFor } from "../group/outputs.js";
import { findGroup } from "../group/search.js";
import type { Sources } from "../group/sources.js";
import { Language } from "../language/language.js";
import { Findings } from "./findings.js";
import { OPTIONS, typeNamed } from "./model-types.js";
import { TemplateChecker } from "./template-checker.js";
import { TypeScope } from "./type-scope.js";
import { recordOf } from "./types.js";
import { warnOfUnused } from "./unused.js";

const SCOPES = { bus: ["Bus"], frame: ["Bus", "Frame"], node: ["Bus", "Node"] };

/** Undefined if the name of a file will choose it. */
function languageOf(group: Group, paths: readonly string[], { languages }: Sources): Language | undefined {
  const definition = group.language ?? languages.ofFiles(...paths);
  return definition && new Language(definition, new Cluster("", []), () => languages.base());
}

/** Checks every tag that an output's templates may ever render, against the types of the model. */
export async function lintOutput(job: Job, output: OutputJob, sources: Sources, reporter: Reporter): Promise<void> {
  const { folder, template } = findGroup(output.template, sources);
  const group = await loadGroup(folder, sources);
  resolveOptions(group.options, job.options, output.options);
  warnOfUnknownOptions(group.options, output.options ?? {}, output.template, reporter);

  const plan = outputsFor(group, template, job, output);
  const paths = "root" in plan ? [output.path, basename(plan.root)] : plan.entries.map(({ path }) => path.text);
  const library = new Library(group, sources);
  const findings = new Findings(folder, reporter);
  const checker = new TemplateChecker(group, library, languageOf(group, paths, sources), findings);

  const { cluster, info } = templateNames(job, output);
  const top = recordOf({ [cluster]: typeNamed("Cluster"), [info]: typeNamed("Info"), options: OPTIONS });
  const scopeFor = (each: GroupOutput["each"]): TypeScope =>
    (each ? SCOPES[each] : []).reduce(
      (outer, name) => outer.with(typeNamed(name), "value"),
      new TypeScope().with(top, "value"),
    );

  if (group.frames) checker.check(group.frames, scopeFor("frame"));
  if ("root" in plan) checker.check(library.root(plan.root), scopeFor(undefined));
  for (const { template: name, each, path, condition, locate } of "root" in plan ? [] : plan.entries) {
    const root = await reporter.attempt(() => library.root(name, locate));
    for (const part of [condition, path, root]) if (part) checker.check(part, scopeFor(each));
  }
  // Beside a template that is named alone lie others for other runs.
  if (template === undefined) warnOfUnused(group, library, checker, findings);
}

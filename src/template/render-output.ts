import { extname } from "node:path";
import { Fault } from "../diagnostics/diagnostic.js";
import { Reporter } from "../diagnostics/reporter.js";
import { clusterName, type Job, type OutputJob, streamOf, templateNames } from "../job.js";
import { type Dictionary, dictionary } from "../network/dictionary.js";
import { checkProtectionOptions } from "../network/protection-settings.js";
import type { Network } from "../network/network.js";
import type { Scalar } from "../network/options.js";
import { Bus } from "../model/bus.js";
import { Cluster } from "../model/cluster.js";
import { decoded, type EncodedFile } from "../output/encoded-file.js";
import { APPLICATION, VERSION } from "../product.js";
import type { SettingOf } from "./engine/blame.js";
import { Scope } from "./engine/scope.js";
import { type Group, type GroupOutput, loadGroup } from "./group/group.js";
import { Library } from "./group/library.js";
import { warnOfUnknownOptions } from "./group/options.js";
import { outputsFor } from "./group/outputs.js";
import { findGroup } from "./group/search.js";
import type { Sources } from "./group/sources.js";
import { warnOfIdleRenames } from "./language/idle-renames.js";
import { OutputOptions } from "./output-options.js";
import { Printer } from "./printer.js";

export interface RenderedFile extends EncodedFile {
  /** False for a file that a group writes beside its code, such as a Makefile. */
  readonly isCode: boolean;
}

interface Order {
  readonly job: Job;
  readonly output: OutputJob;
  readonly group: Group;
  /** The file that `-t` named, if it named one. */
  readonly template: string | undefined;
  readonly options: OutputOptions;
  readonly ofWhole: Dictionary<Scalar>;
}

/** Renders one `-o … -t …` of Mustache templates to its files. */
export async function renderMustacheOutput(
  job: Job,
  output: OutputJob,
  networks: readonly Network[],
  sources: Sources,
  reporter: Reporter,
): Promise<{ files: RenderedFile[]; options: OutputOptions }> {
  const { folder, template } = findGroup(output.template, sources);
  const group = await loadGroup(folder, sources);
  const options = new OutputOptions(job, output, group, networks);
  warnOfUnknownOptions(group.options, output.options ?? {}, output.template, reporter);
  for (const network of networks) checkProtectionOptions(networks, options.valuesOf(network), reporter);
  const order = { job, output, group, template, options, ofWhole: options.ofWhole };
  const files = renderGroup(order, networks, sources, reporter);
  await options.warnOfLost(async (ofWhole) => {
    const quiet = new Reporter();
    const others = await quiet.attempt(() => renderGroup({ ...order, ofWhole }, networks, sources, quiet));
    return quiet.errorCount > 0 || contentOf(others ?? []) !== contentOf(files);
  }, reporter);
  return { files, options };
}

const contentOf = (files: readonly RenderedFile[]): string => JSON.stringify(files.map(decoded));

function renderGroup(
  { job, output, group, template, options, ofWhole }: Order,
  networks: readonly Network[],
  sources: Sources,
  reporter: Reporter,
): RenderedFile[] {
  const cluster = new Cluster(
    clusterName(job),
    networks.map((network) => new Bus(network, options.ofBus(network))),
  );

  const names = templateNames(job, output);
  if (new Set([names.cluster, names.info, "options"]).size < 3) {
    throw new Fault("usage", "-tc and -ti must differ from each other and from 'options'");
  }
  const rootFor = (path: string): Scope => {
    const info = { application: APPLICATION, version: VERSION, output: path, template: output.template };
    return new Scope({ [names.cluster]: cluster, [names.info]: info, options: ofWhole });
  };
  const settingOf: SettingOf = (name, bus) => {
    const atHand = networks.filter((_, index) => !bus || cluster.buses[index] === bus);
    const given = dictionary(job.options, ...atHand.map(({ settings }) => settings.options), output.options)[name];
    return given === undefined ? undefined : `options.${name}=${given}`;
  };
  const library = new Library(group, sources);
  library.noteOutputs((job.outputs ?? []).map(({ path }) => path));
  const printer = new Printer(group, library, sources.languages, settingOf, cluster, reporter);
  const errorsBefore = reporter.errorCount;
  for (const bus of cluster.buses) {
    const scope = new Scope(bus, rootFor(output.path));
    for (const frame of bus.frames) if (printer.holds(group.frames, new Scope(frame, scope))) frame.reportFindings();
  }
  if (reporter.errorCount > errorsBefore) return [];

  const plan = outputsFor(group, template, job, output);
  if ("root" in plan) {
    const chunks = printer.print(plan.root, output.path, rootFor(output.path));
    warnOfIdleRenames(group.renamePlaces, printer.languages, networks, reporter);
    return [{ path: output.path, chunks, isCode: true }];
  }
  if (streamOf(output.path))
    throw new Fault("usage", `${output.template} writes several files, so -o must name a folder`);
  const files = plan.entries.flatMap((entry) =>
    objectsFor(entry, cluster).flatMap((objects) => {
      const scopeFor = (path: string): Scope =>
        objects.reduce<Scope>((outer, object) => new Scope(object, outer), rootFor(path));
      const path = printer.pathOf(entry, plan.folder, scopeFor(output.path));
      return path === undefined ? [] : [{ entry, path, scope: scopeFor(path) }];
    }),
  );
  library.noteOutputs(files.map(({ path }) => path));
  const rendered = files.map(({ entry, path, scope }) => {
    const isCode =
      !group.outputs.includes(entry) || (group.language?.extensions?.includes(extname(path)) ?? extname(path) !== "");
    const marks = entry.each === undefined ? group.marks : undefined;
    return { path, chunks: printer.print(entry.template, path, scope, entry.locate), isCode, marks };
  });
  warnOfIdleRenames(group.renamePlaces, printer.languages, networks, reporter);
  return rendered;
}

/** For each file, the objects in scope from the outermost inwards. */
function objectsFor({ each }: GroupOutput, { buses }: Cluster): object[][] {
  if (each === undefined) return [[]];
  return buses.flatMap((bus): object[][] =>
    each === "bus" ? [[bus]] : (each === "frame" ? bus.frames : bus.nodes).map((object) => [bus, object]),
  );
}

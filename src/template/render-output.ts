import { basename, extname, join } from "node:path";
import { Fault } from "../diagnostics/diagnostic.js";
import type { Reporter } from "../diagnostics/reporter.js";
import type { Location } from "../diagnostics/source.js";
import { isInside } from "../files/is-inside.js";
import { clusterName, type Job, type OutputJob, streamOf, templateNames } from "../job.js";
import { dictionary } from "../network/dictionary.js";
import { checkProtectionOptions } from "../network/protection-settings.js";
import type { Network } from "../network/network.js";
import { Bus } from "../model/bus.js";
import { Cluster } from "../model/cluster.js";
import type { EncodedFile } from "../output/encoded-file.js";
import { APPLICATION, VERSION } from "../product.js";
import type { SettingOf } from "./engine/blame.js";
import { Problem } from "./engine/problem.js";
import { Renderer, type Template } from "./engine/renderer.js";
import { Scope } from "./engine/scope.js";
import { type Group, type GroupOutput, loadGroup } from "./group/group.js";
import { Library } from "./group/library.js";
import { resolveOptions, warnOfUnknownOptions } from "./group/options.js";
import { findGroup } from "./group/search.js";
import type { Sources } from "./group/sources.js";
import type { BuiltInLanguages } from "./language/built-in.js";
import type { LanguageDefinition } from "./language/definition.js";
import { warnOfIdleRenames } from "./language/idle-renames.js";
import { Language } from "./language/language.js";

export interface RenderedFile extends EncodedFile {
  /** False for a file that a group writes beside its code, such as a Makefile. */
  readonly isCode: boolean;
}

const PLAIN_TEXT: LanguageDefinition = {};

/** Renders one `-o … -t …` of Mustache templates to its files. */
export async function renderMustacheOutput(
  job: Job,
  output: OutputJob,
  networks: readonly Network[],
  sources: Sources,
  reporter: Reporter,
): Promise<RenderedFile[]> {
  const { folder, template } = findGroup(output.template, sources);
  const group = await loadGroup(folder, sources);
  const options = resolveOptions(group.options, job.options, output.options);
  warnOfUnknownOptions(group.options, output.options ?? {}, output.template, reporter);
  const buses = networks.map((network) => ({
    network,
    options: resolveOptions(group.options, job.options, network.settings.options, output.options),
  }));
  for (const bus of buses) checkProtectionOptions(networks, bus.options, reporter);
  const cluster = new Cluster(
    clusterName(job),
    buses.map((bus) => new Bus(bus.network, bus.options)),
  );

  const names = templateNames(job, output);
  if (new Set([names.cluster, names.info, "options"]).size < 3) {
    throw new Fault("usage", "-tc and -ti must differ from each other and from 'options'");
  }
  const rootFor = (path: string): Scope => {
    const info = { application: APPLICATION, version: VERSION, output: path, template: output.template };
    return new Scope({ [names.cluster]: cluster, [names.info]: info, options });
  };
  const settingOf: SettingOf = (name, bus) => {
    const busOptions = networks[cluster.buses.findIndex((other) => other === bus)]?.settings.options;
    const given = dictionary(job.options, busOptions, output.options)[name];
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

  if (template !== undefined || group.outputs.length === 0) {
    const chunks = printer.print(output.templateName ?? template ?? names.template, output.path, rootFor(output.path));
    warnOfIdleRenames(group.renamePlaces, printer.languages, networks, reporter);
    return [{ path: output.path, chunks, isCode: true }];
  }
  if (streamOf(output.path))
    throw new Fault("usage", `${output.template} writes several files, so -o must name a folder`);
  const files = group.outputs.flatMap((entry) =>
    objectsFor(entry, cluster).flatMap((objects) => {
      const scopeFor = (path: string): Scope =>
        objects.reduce<Scope>((outer, object) => new Scope(object, outer), rootFor(path));
      const path = printer.pathOf(entry, output.path, scopeFor(output.path));
      return path === undefined ? [] : [{ entry, path, scope: scopeFor(path) }];
    }),
  );
  library.noteOutputs(files.map(({ path }) => path));
  const rendered = files.map(({ entry, path, scope }) => {
    const isCode = group.language?.extensions?.includes(extname(path)) ?? extname(path) !== "";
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

/** Renders a group's templates, each in the language of the file that it goes to. */
class Printer {
  readonly languages: Language[] = [];
  readonly #renderers = new Map<LanguageDefinition, Renderer>();
  /** A file's name is no markup, so nothing in it is escaped. */
  readonly #pathLanguage: LanguageDefinition | undefined;

  constructor(
    private readonly group: Group,
    private readonly library: Library,
    private readonly builtIns: BuiltInLanguages,
    private readonly settingOf: SettingOf,
    private readonly cluster: Cluster,
    private readonly reporter: Reporter,
  ) {
    this.#pathLanguage = group.language?.escape ? { ...group.language, escape: undefined } : group.language;
  }

  print(name: string, path: string, scope: Scope, locate?: () => Location): Buffer[] {
    const language = this.group.language ?? this.builtIns.ofFile(path) ?? this.builtIns.ofFile(basename(name));
    return this.#rendererFor(language).render(this.#template(name, locate), scope).chunks;
  }

  holds(condition: Template | undefined, scope: Scope): boolean {
    return !condition || this.#rendererFor(this.#pathLanguage).render(condition, scope).text !== "";
  }

  /** Undefined if the output's condition does not hold. */
  pathOf({ path, condition }: GroupOutput, folder: string, scope: Scope): string | undefined {
    if (!this.holds(condition, scope)) return undefined;
    const name = this.#rendererFor(this.#pathLanguage).render(path, scope).text;
    const isRelative = !/^[/\\]|^[A-Za-z]:|\p{Cc}|[/\\]$/u.test(name);
    const file = join(folder, name.replaceAll("\\", "/"));
    if (isRelative && isInside(folder, file) && !isInside(file, folder)) return streamOf(file) ? `./${file}` : file;
    const hint = "make names safe for paths with the filter ident or snake";
    throw new Fault("output-path", `'${name}' is no file name inside the output folder`, {
      location: path.locate(0),
      hint,
    });
  }

  #template(name: string, locate: (() => Location) | undefined): Template {
    try {
      return this.library.template(name);
    } catch (error) {
      throw error instanceof Problem
        ? new Fault(error.code, error.message, { location: locate?.(), hint: error.hint })
        : error;
    }
  }

  #rendererFor(definition = PLAIN_TEXT): Renderer {
    let renderer = this.#renderers.get(definition);
    if (!renderer) {
      const set = {
        ...this.group,
        settingOf: this.settingOf,
        partial: (name: string, caller: Template) => this.library.partial(name, caller),
        isOverridden: (name: string) => this.library.isOverridden(name),
      };
      const language = new Language(definition, this.cluster, () => this.builtIns.base());
      this.languages.push(language);
      renderer = new Renderer(set, language, this.reporter);
      this.#renderers.set(definition, renderer);
    }
    return renderer;
  }
}

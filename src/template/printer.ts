import { basename, join, sep } from "node:path";
import { Fault } from "../diagnostics/diagnostic.js";
import type { Reporter } from "../diagnostics/reporter.js";
import type { Location } from "../diagnostics/source.js";
import { isInside } from "../files/is-inside.js";
import { streamOf } from "../job.js";
import type { Cluster } from "../model/cluster.js";
import type { SettingOf } from "./engine/blame.js";
import { Renderer, type Template } from "./engine/renderer.js";
import type { Scope } from "./engine/scope.js";
import type { Group, GroupOutput } from "./group/group.js";
import type { Library } from "./group/library.js";
import type { BuiltInLanguages } from "./language/built-in.js";
import type { LanguageDefinition } from "./language/definition.js";
import { Language } from "./language/language.js";

const PLAIN_TEXT: LanguageDefinition = {};

/** Renders a group's templates, each in the language of the file that it goes to. */
export class Printer {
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
    const language = this.group.language ?? this.builtIns.ofFiles(path, basename(name));
    return this.#rendererFor(language).render(this.library.root(name, locate), scope).chunks;
  }

  holds(condition: Template | undefined, scope: Scope): boolean {
    return !condition || this.#rendererFor(this.#pathLanguage).render(condition, scope).text !== "";
  }

  /** Undefined if the output's condition does not hold. */
  pathOf({ path, condition }: GroupOutput, folder: string, scope: Scope): string | undefined {
    if (!this.holds(condition, scope)) return undefined;
    const name = this.#rendererFor(this.#pathLanguage).render(path, scope).text;
    const isRelative = !/^[/\\]|^[A-Za-z]:|\p{Cc}|[/\\]$/u.test(name);
    // Templates see the path, and their output is the same on every system.
    const file = join(folder, name.replaceAll("\\", "/")).replaceAll(sep, "/");
    if (isRelative && isInside(folder, file) && !isInside(file, folder)) return streamOf(file) ? `./${file}` : file;
    const hint = "make names safe for paths with the filter ident or snake";
    throw new Fault("output-path", `'${name}' is no file name inside the output folder`, {
      location: path.locate(0),
      hint,
    });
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

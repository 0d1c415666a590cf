import { extname, join } from "node:path";
import * as v from "valibot";
import { didYouMean } from "../../diagnostics/nearest.js";
import { entriesOf } from "../../files/disk.js";
import { YamlFile, type YamlPath } from "../../yaml/yaml-file.js";
import { BUILT_IN_FOLDER } from "../../product.js";
import { preparsed } from "../group/preparsed.js";
import { type LanguageDefinition, languageSchema, mergeDefinitions } from "./definition.js";

const FOLDER = join(BUILT_IN_FOLDER, "_languages");

const builtInNames = (): string[] =>
  entriesOf(FOLDER)
    .filter((file) => file.endsWith(".yaml") && !file.startsWith("_"))
    .map((file) => file.replace(/\.yaml$/, ""))
    .sort();

/** The built-in languages as one run reads them. Each file that is read goes to `inputs`. */
export class BuiltInLanguages {
  readonly #loaded = new Map<string, LanguageDefinition>();
  #comments: LanguageDefinition[] | undefined;

  constructor(private readonly inputs: Set<string>) {}

  /** `yaml` and `path` say where the name stands. */
  named(name: string, yaml: YamlFile, path: YamlPath): LanguageDefinition {
    if (builtInNames().includes(name)) return this.#load(name);
    throw yaml.fault(
      path,
      `there is no language '${name}'; the built-in ones are ${builtInNames().join(", ")}`,
      didYouMean(name, builtInNames()),
    );
  }

  /** That of the first path with a language; failing that, one that only has comments. */
  ofFiles(...paths: string[]): LanguageDefinition | undefined {
    const extensions = paths.map((path) => extname(path).toLowerCase()).filter(Boolean);
    for (const extension of extensions) {
      const name = builtInNames().find((candidate) => this.#load(candidate).extensions?.includes(extension));
      if (name !== undefined) return this.#load(name);
    }
    return extensions.flatMap((extension) => this.#commentsFor(extension) ?? [])[0];
  }

  #commentsFor(extension: string): LanguageDefinition | undefined {
    this.#comments ??= this.#file("_comments").read(v.array(languageSchema));
    return this.#comments.find(({ extensions }) => extensions?.includes(extension));
  }

  #file(name: string): YamlFile {
    const file = join(FOLDER, `${name}.yaml`);
    this.inputs.add(file);
    return new YamlFile(file, "bad-group", preparsed);
  }

  /** The operators that every language starts from. */
  base(): LanguageDefinition {
    return this.#load("_base");
  }

  #load(name: string): LanguageDefinition {
    let definition = this.#loaded.get(name);
    if (!definition) {
      const own = this.#file(name).read(languageSchema);
      this.#loaded.set(name, (definition = own.extends ? mergeDefinitions(this.#load(own.extends), own) : own));
    }
    return definition;
  }
}

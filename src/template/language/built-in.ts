import { extname, join } from "node:path";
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

  ofFile(path: string): LanguageDefinition | undefined {
    const extension = extname(path).toLowerCase();
    if (extension === "") return undefined;
    const name = builtInNames().find((candidate) => this.#load(candidate).extensions?.includes(extension));
    return name === undefined ? undefined : this.#load(name);
  }

  /** The operators that every language starts from. */
  base(): LanguageDefinition {
    return this.#load("_base");
  }

  #load(name: string): LanguageDefinition {
    let definition = this.#loaded.get(name);
    if (!definition) {
      const file = join(FOLDER, `${name}.yaml`);
      this.inputs.add(file);
      const own = new YamlFile(file, "bad-group", preparsed).read(languageSchema);
      this.#loaded.set(name, (definition = own.extends ? mergeDefinitions(this.#load(own.extends), own) : own));
    }
    return definition;
  }
}

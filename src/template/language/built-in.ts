import { readdirSync } from "node:fs";
import { extname, join } from "node:path";
import { didYouMean } from "../../diagnostics/nearest.js";
import { YamlFile, type YamlPath } from "../../yaml/yaml-file.js";
import { BUILT_IN_FOLDER } from "../../product.js";
import { type LanguageDefinition, languageSchema, mergeDefinitions } from "./definition.js";

const FOLDER = join(BUILT_IN_FOLDER, "_languages");
const loaded = new Map<string, LanguageDefinition>();

const builtInNames = (): string[] =>
  readdirSync(FOLDER)
    .map((file) => file.replace(/\.yaml$/, ""))
    .sort();

function load(name: string): LanguageDefinition {
  let definition = loaded.get(name);
  if (!definition) {
    const own = new YamlFile(join(FOLDER, `${name}.yaml`), "bad-group").read(languageSchema);
    loaded.set(name, (definition = own.extends ? mergeDefinitions(load(own.extends), own) : own));
  }
  return definition;
}

/** `yaml` and `path` say where the name stands. */
export function builtInLanguage(name: string, yaml: YamlFile, path: YamlPath): LanguageDefinition {
  if (builtInNames().includes(name)) return load(name);
  throw yaml.fault(
    path,
    `there is no language '${name}'; the built-in ones are ${builtInNames().join(", ")}`,
    didYouMean(name, builtInNames()),
  );
}

export function languageOfFile(path: string): LanguageDefinition | undefined {
  const extension = extname(path).toLowerCase();
  if (extension === "") return undefined;
  const name = builtInNames().find((candidate) => load(candidate).extensions?.includes(extension));
  return name === undefined ? undefined : load(name);
}

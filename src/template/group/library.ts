import { basename } from "node:path";
import { Fault } from "../../diagnostics/diagnostic.js";
import { didYouMean, suggestion } from "../../diagnostics/nearest.js";
import type { Location } from "../../diagnostics/source.js";
import { isInside } from "../../files/is-inside.js";
import { readSource } from "../../files/read-source.js";
import { BUILT_IN_FOLDER } from "../../product.js";
import { Problem } from "../engine/problem.js";
import type { Template } from "../engine/renderer.js";
import { Finder, type Place } from "./finder.js";
import type { Group } from "./group.js";
import { preparsed } from "./preparsed.js";
import { EXTENSION, type Search } from "./search.js";

const NOTHING: Template = { text: "", locate: () => ({ file: "", line: 1, column: 1, lineText: "" }) };

/** A group's templates by name, each read once. */
export class Library {
  readonly #finder: Finder;
  readonly #byName = new Map<string, Template | undefined>();
  readonly #byFile = new Map<string, Template>();
  readonly #origins = new Map<Template, { name: string; level: number }>();

  constructor(
    private readonly group: Group,
    private readonly search: Search,
  ) {
    this.#finder = new Finder(group, search);
  }

  /** These are never taken for plain files of the group. */
  noteOutputs(paths: readonly string[]): void {
    this.#finder.plainFiles.exclude(paths);
  }

  /** The template that a file starts from. `locate` says where it is asked for. */
  root(name: string, locate?: () => Location): Template {
    try {
      return this.#find(name, 0) ?? this.#refuse(`there is no template '${name}' in ${this.#finder.folders[0]}`, name);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      throw new Fault(error.code, error.message, { location: locate?.(), hint: error.hint });
    }
  }

  /** Of a file in the group's own folder. */
  templateIn(file: string, name: string): Template {
    return this.#templateAt(name, { file, level: 0, isPlain: !file.endsWith(EXTENSION) });
  }

  partial(name: string, caller: Template): Template {
    const origin = name === "super" ? this.#origins.get(caller) : undefined;
    const found = origin ? this.#find(origin.name, origin.level + 1) : this.#find(name.replace(/\.mustache$/, ""), 0);
    if (found || this.group.ignoresUnknownNames) return found ?? NOTHING;
    if (origin)
      throw new Problem(
        "no-template",
        `'${origin.name}' overrides nothing, so it has no super`,
        "set 'extends' in group.yaml",
      );
    return this.#refuse(`there is no partial '${name}'`, name);
  }

  isOverridden(name: string): boolean {
    const first = this.#finder.find(name, 0);
    return first !== undefined && this.#finder.find(name, first.level + 1) !== undefined;
  }

  #find(name: string, firstLevel: number): Template | undefined {
    const key = `${firstLevel} ${name}`;
    if (!this.#byName.has(key)) this.#byName.set(key, this.#search(name, firstLevel));
    return this.#byName.get(key);
  }

  #search(name: string, firstLevel: number): Template | undefined {
    const place = this.#finder.find(name, firstLevel);
    return place && this.#templateAt(name, place);
  }

  #templateAt(name: string, place: Place): Template {
    let template = this.#byFile.get(place.file);
    if (!template) {
      this.#byFile.set(place.file, (template = this.#read(name, place)));
      this.#origins.set(template, { name, level: place.level });
    }
    return template;
  }

  #read(name: string, { file, isPlain, level }: Place): Template {
    this.search.inputs.add(file);
    const source = readSource(file);
    if (isPlain) {
      const preamble = this.group.outputs.find(({ template }) => template === name)?.preamble;
      return { ...(preamble ?? NOTHING), verbatim: source.text };
    }
    const nodes = preparsed(source) as Template["nodes"];
    return {
      text: source.text,
      nodes,
      delimiters: this.group.delimiters[this.group.folders.indexOf(this.#finder.folders[level] ?? "")],
      isBuiltIn: isInside(BUILT_IN_FOLDER, file),
      locate: (offset) => source.locate(offset),
    };
  }

  #refuse(message: string, name: string): never {
    const names = this.#finder.namesNear(name);
    const inOtherFolder = names.find((other) => basename(other) === basename(name));
    throw new Problem("no-template", message, didYouMean(name, names) ?? suggestion(inOtherFolder));
  }
}

import { lstatSync, realpathSync } from "node:fs";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import { didYouMean } from "../../diagnostics/nearest.js";
import { readSource } from "../../diagnostics/read-source.js";
import { preparsed } from "../../preparsed.js";
import { Problem } from "../engine/problem.js";
import type { Template } from "../engine/renderer.js";
import type { Group } from "./group.js";
import { EXTENSION, findIn, isFile, type Search, statOf, templatesIn } from "./search.js";

const NOTHING: Template = { text: "", locate: () => ({ file: "", line: 1, column: 1, lineText: "" }) };

export function isInside(folder: string, path: string): boolean {
  const way = relative(resolve(folder), resolve(path));
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** A group's templates by name. Its own override those that it inherits; the search path comes last. */
export class Library {
  readonly #folders: readonly string[];
  readonly #byName = new Map<string, Template | undefined>();
  readonly #byFile = new Map<string, Template>();
  readonly #origins = new Map<Template, { name: string; level: number }>();

  constructor(
    private readonly group: Group,
    private readonly search: Search,
  ) {
    // A group that is also on the search path must not come up again as its own super.
    this.#folders = [...group.folders, ...search.path].filter(
      (folder, level, all) => all.findIndex((other) => resolve(other) === resolve(folder)) === level,
    );
  }

  template(name: string): Template {
    return this.#find(name, 0) ?? this.#refuse(`there is no template '${name}' in ${this.#folders[0]}`, name);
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

  #find(name: string, firstLevel: number): Template | undefined {
    const key = `${firstLevel} ${name}`;
    if (!this.#byName.has(key)) this.#byName.set(key, this.#search(name, firstLevel));
    return this.#byName.get(key);
  }

  #search(name: string, firstLevel: number): Template | undefined {
    const fileName = name + EXTENSION;
    const file = findIn(this.#folders.slice(firstLevel), fileName, this.search, (candidate) =>
      this.#isReadable(candidate, name),
    );
    if (file === undefined) return undefined;
    let template = this.#byFile.get(file);
    if (!template) {
      this.search.inputs.add(file);
      const source = readSource(file);
      const nodes = preparsed(source) as Template["nodes"];
      template = { text: source.text, nodes, locate: (offset) => source.locate(offset) };
      this.#byFile.set(file, template);
      const level = this.#folders.findLastIndex((folder) => join(folder, fileName) === file);
      this.#origins.set(template, { name, level });
    }
    return template;
  }

  /** `..` may not lead out of the search path, nor a link to anything but a template. */
  #isReadable(file: string, name: string): boolean {
    const entry = statOf(file, lstatSync);
    if (!entry?.isFile() && !isFile(file)) return false;
    const mayLeave = isAbsolute(name) || name.includes("..");
    const staysInside = !mayLeave || [".", ...this.#folders].some((folder) => isInside(folder, file));
    if (staysInside && (entry?.isFile() || realpathSync(file).endsWith(EXTENSION))) return true;
    throw new Problem("no-template", `'${name}' leads outside the template search path`, "add its folder with -I");
  }

  #refuse(message: string, name: string): never {
    const names = this.#folders.flatMap((folder) => templatesIn(folder));
    throw new Problem("no-template", message, didYouMean(name, names));
  }
}

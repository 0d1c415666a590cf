import { dirname, join } from "node:path";
import { Fault } from "../diagnostics/diagnostic.js";
import { didYouMean } from "../diagnostics/nearest.js";
import type { Reporter } from "../diagnostics/reporter.js";
import { entriesOf, isFile, isFolder, realPath } from "../files/disk.js";
import { findIn, type Search } from "../template/group/search.js";
import { readGroupSource } from "./group-source.js";
import { type Delimiters, Group } from "./mends/group.js";
import { Misc, STGroup } from "./mends/package.js";

/** An imported folder. Each `.st` file in it is one template, and each `.stg` file a subfolder of them. */
class Folder extends STGroup {
  constructor(private readonly open: (name: string, prefix: string) => Group | undefined) {
    super();
  }

  override load(name = ""): null {
    const prefix = Misc.getPrefix(name);
    const group = name && (this.open(`${Misc.getParent(name)}.stg`, prefix) ?? this.open(`${name}.st`, prefix));
    if (group && !this.imports.includes(group)) this.imports.push(group);
    return null;
  }
}

/** Finds the group files of one run, and compiles each once for all outputs. */
export class Library {
  readonly #groups = new Map<string, Group>();
  /** The chain of imports that is being read. */
  readonly #reading: string[] = [];

  constructor(
    private readonly search: Search,
    private readonly reporter: Reporter,
  ) {}

  /** What `-t` names. */
  group(name: string): Group {
    return this.#open(this.#find(name, ["."], isFile), ["<", ">"]);
  }

  #import(name: string, importing: Group): STGroup {
    const delimiters = [importing.delimiterStartChar, importing.delimiterStopChar] as const;
    const folders = [dirname(importing.source.file), "."];
    if (/\.stg?$/.test(name)) return this.#open(this.#find(name, folders, isFile), delimiters);
    const folder = this.#find(name, folders, isFolder);
    return new Folder((entry, prefix) => {
      const file = findIn([folder], `.${entry}`, this.search);
      return file === undefined ? undefined : this.#open(file, delimiters, prefix);
    });
  }

  #find(name: string, first: readonly string[], isWanted: (path: string) => boolean): string {
    const folders = [...new Set([...first, ...this.search.path])];
    // Templates written on Windows name their imports with backslashes.
    const portable = name.replace(/\\+/g, "/");
    const found = findIn(folders, portable, this.search, isWanted);
    if (found !== undefined) return found;
    const neighbours = folders
      .flatMap((folder) => entriesOf(join(folder, dirname(portable))))
      .filter((entry) => entry.endsWith(".stg"))
      .map((entry) => join(dirname(portable), entry));
    const places = folders.map((folder) => (folder === "." ? "the working directory" : folder));
    throw new Fault("no-template", `there is no template file '${name}'`, {
      notes: [`searched: ${places.join(", ")}`],
      hint: [didYouMean(portable, neighbours) ?? [], "add its folder with -I DIR or to CLASSPATH"].flat().join(" Or "),
    });
  }

  #open(file: string, delimiters: Delimiters, prefix = "/"): Group {
    const path = realPath(file);
    if (this.#reading.includes(path))
      throw new Fault("recursion", `${file} imports itself, directly or through others`);
    const key = [path, ...delimiters, prefix].join("\0");
    const known = this.#groups.get(key);
    if (known) return known;
    this.#reading.push(path);
    this.search.inputs.add(file);
    try {
      const source = readGroupSource(file, this.reporter);
      const group = new Group(source, delimiters, (name, from) => this.#import(name, from)).read(prefix);
      this.#groups.set(key, group);
      return group;
    } finally {
      this.#reading.pop();
    }
  }
}

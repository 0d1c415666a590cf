import { basename, dirname, extname, isAbsolute, join, resolve } from "node:path";
import { entriesOf, isFile, isLink, realPath } from "../../files/disk.js";
import { isInside } from "../../files/is-inside.js";
import { BUILT_IN_FOLDER } from "../../product.js";
import { Problem } from "../engine/problem.js";
import type { Group } from "./group.js";
import { isAboutGroup, mayBePlain, PlainFiles } from "./plain-files.js";
import { EXTENSION, findIn, type Search, templatesIn } from "./search.js";

export interface Place {
  readonly file: string;
  /** The index of its folder. */
  readonly level: number;
  readonly isPlain: boolean;
}

/** Which file a template's name means. A group's own override those that it inherits; the search path comes last. */
export class Finder {
  readonly folders: readonly string[];
  readonly plainFiles: PlainFiles;

  constructor(
    private readonly group: Group,
    private readonly search: Search,
  ) {
    // A group that is also on the search path must not come up again as its own super.
    this.folders = [...group.folders, ...search.path].filter(
      (folder, level, all) => all.findIndex((other) => resolve(other) === resolve(folder)) === level,
    );
    this.plainFiles = new PlainFiles(group, search);
  }

  find(name: string, firstLevel: number): Place | undefined {
    for (const [level, folder] of this.folders.entries()) {
      if (level < firstLevel) continue;
      const template = findIn([folder], name + EXTENSION, this.search, (file) => this.#isReadable(file, name));
      // An absolute name is the same file at every level, and so has no super.
      if (template) return { file: template, level: isAbsolute(name) ? this.folders.length : level, isPlain: false };
      if (level >= this.group.folders.length || this.#givesWay(name, level)) continue;
      const file = this.plainFiles.find(folder, name);
      if (file === undefined) continue;
      this.plainFiles.checkStaysInside(file, name);
      this.search.onTry?.(file, true);
      return { file, level, isPlain: true };
    }
    return undefined;
  }

  /** For suggestions. */
  namesNear(name: string): string[] {
    const plain = this.group.folders
      .flatMap((folder) => entriesOf(join(folder, dirname(name))))
      .filter(mayBePlain)
      .map((entry) => join(dirname(name), basename(entry, extname(entry))));
    return [...this.folders.flatMap((folder) => templatesIn(folder)), ...plain].filter((other) => other !== name);
  }

  /** A user's folder holds all sorts of files, and none should hide a template by the accident of its name. */
  #givesWay(name: string, level: number): boolean {
    const { length } = this.group.folders;
    const holds = (folder: string): boolean => isFile(join(folder, name + EXTENSION));
    if (isAboutGroup(name)) return this.folders.slice(level + 1).some(holds);
    if (!this.folders.slice(length).some(holds) || isInside(BUILT_IN_FOLDER, this.folders[level] ?? "")) return false;
    return (this.find(name, level + 1)?.level ?? 0) >= length;
  }

  /** `..` may not lead out of the search path, nor a link to anything but a template. */
  #isReadable(file: string, name: string): boolean {
    if (!isFile(file)) return false;
    const mayLeave = isAbsolute(name) || name.includes("..");
    const staysInside = !mayLeave || [".", ...this.folders].some((folder) => isInside(folder, file));
    if (staysInside && (!isLink(file) || realPath(file).endsWith(EXTENSION))) return true;
    throw new Problem("no-template", `'${name}' leads outside the template search path`, "add its folder with -I");
  }
}

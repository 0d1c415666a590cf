import { basename, dirname, extname, isAbsolute, join, resolve } from "node:path";
import { entriesOf, isFile, isLink, realPath } from "../../files/disk.js";
import { isInside } from "../../files/is-inside.js";
import { Problem } from "../engine/problem.js";
import type { Group } from "./group.js";
import { GROUP_FILE, type Search } from "./search.js";

/** Templates of either engine, and what compilers and editors leave beside a source. */
const NEVER_PLAIN = /^\.(mustache|stg|o|obj|d|a|so|exe|pyc|bak|orig|rej|swp|tmp)$/i;

/** By its name alone. */
export const mayBePlain = (fileName: string): boolean =>
  /^[^.].*\.[\w+]+$/.test(fileName) && !NEVER_PLAIN.test(extname(fileName)) && fileName !== GROUP_FILE;

/** Such a file is about the group that it lies in, so it must not take the place of an inherited template. */
export const isAboutGroup = (name: string): boolean => /^(README|LICEN[CS]E|CHANGELOG|NOTICE)(\.|$)/i.test(name);

/** The files of a group that are templates without tags. */
export class PlainFiles {
  readonly #excluded: Set<string>;
  readonly #entries = new Map<string, string[]>();

  constructor(
    private readonly group: Group,
    private readonly search: Search,
  ) {
    this.#excluded = new Set(group.modules.map((file) => resolve(file)));
  }

  /** What a run writes beside the templates must not become one in the next run. */
  exclude(outputs: readonly string[]): void {
    for (const file of outputs) this.#excluded.add(resolve(file));
  }

  /** `name` may have the file's extension, and needs it where two files differ in nothing else. */
  find(folder: string, name: string): string | undefined {
    if (isAbsolute(name) || name.split(/[/\\]/).some((part) => part.startsWith("."))) return undefined;
    const path = join(folder, name);
    const stem = basename(path);
    const files = this.#entriesOf(dirname(path))
      .filter((entry) => entry === stem || basename(entry, extname(entry)) === stem)
      .map((entry) => join(dirname(path), entry))
      .filter((file) => !this.#excluded.has(resolve(file)) && isFile(file));
    if (files.length === 0) this.search.onTry?.(`${path}.*`, false);
    if (files.length < 2 || files.includes(path)) return files.includes(path) ? path : files[0];
    const names = files.map((file) => name + extname(file));
    throw new Problem(
      "no-template",
      `'${name}' could be ${files.join(" or ")}`,
      `keep one of them, or give the extension where it is used, as in '${names[0]}'`,
    );
  }

  /** Through a link, a stranger's group could print any file. */
  checkStaysInside(file: string, name: string): void {
    const real = realPath(file);
    const isInGroup = this.group.folders.some((folder) => isInside(realPath(folder), real));
    if (isInGroup && (!isLink(file) || mayBePlain(basename(real)))) return;
    throw new Problem("no-template", `'${name}' is a link that leads outside the group`, `copy ${real} into it`);
  }

  #entriesOf(folder: string): string[] {
    let entries = this.#entries.get(folder);
    if (!entries) this.#entries.set(folder, (entries = entriesOf(folder).filter(mayBePlain)));
    return entries;
  }
}

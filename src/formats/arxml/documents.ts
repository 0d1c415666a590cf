import { groupBy } from "../group-by.js";
import type { Element } from "../xml/element.js";
import { isTrue } from "./values.js";

const MAX_BASES = 8;

export const rootOf = (element: Element): Element => (element.parent ? rootOf(element.parent) : element);

/** The same for its copies in several files. */
export function pathOf(element: Element | undefined): string {
  const name = element?.name ?? "";
  return element ? pathOf(element.parent) + (name && `/${name}`) : "";
}

/** ARXML files that refer to each other. A package may be opened in each. */
export class Documents {
  readonly #elements: Map<string, Element[]>;
  /** Made when a reference first leads through an element. */
  readonly #members = new Map<Element, Map<string, Element[]>>();
  readonly #indexes = new Map<unknown, unknown>();

  constructor(readonly roots: readonly Element[]) {
    const inPackages = (owner: Element): Element[] =>
      owner
        .all("AR-PACKAGE")
        .flatMap((folder) => [
          ...(folder.child("ELEMENTS")?.children() ?? []),
          ...folder.children().flatMap((list) => (list.tag.endsWith("PACKAGES") ? inPackages(list) : [])),
        ]);
    this.#elements = groupBy(roots.flatMap(inPackages), ({ tag }) => tag);
  }

  /** What the packages hold. */
  elements(tag: string | RegExp): Element[] {
    const matches = (other: string): boolean => (typeof tag === "string" ? other === tag : tag.test(other));
    return [...this.#elements].flatMap(([other, elements]) => (matches(other) ? elements : []));
  }

  /** For references that point the other way. Each is made once. */
  index<T>(make: (documents: Documents) => T): T {
    if (!this.#indexes.has(make)) this.#indexes.set(make, make(this));
    return this.#indexes.get(make) as T;
  }

  /** The reference's own file comes first. */
  resolve(reference: Element | undefined): Element | undefined {
    if (!reference) return undefined;
    const own = rootOf(reference);
    const names = this.targetOf(reference).split("/");
    let found = this.#descend(own, names, 1);
    for (const root of this.roots) found ??= this.#descend(root, names, 1);
    return found;
  }

  /** The absolute path. */
  targetOf(reference: Element, depth = 0): string {
    const { text, attributes } = reference;
    if (text.startsWith("/") || depth > MAX_BASES) return text;
    const isMeant = (base: Element): boolean =>
      attributes?.BASE === undefined
        ? isTrue(base.child("IS-DEFAULT"))
        : base.child("SHORT-LABEL")?.text === attributes.BASE;
    for (let folder = reference.above("AR-PACKAGE"); folder; folder = folder.above("AR-PACKAGE")) {
      const base = folder.child("REFERENCE-BASES")?.children().find(isMeant);
      const target = base?.child("PACKAGE-REF");
      if (base && target !== reference) return `${target ? this.targetOf(target, depth + 1) : pathOf(folder)}/${text}`;
    }
    return `/${text}`;
  }

  #descend(owner: Element, names: readonly string[], depth: number): Element | undefined {
    if (depth === names.length) return owner;
    let found: Element | undefined;
    for (const member of this.#membersOf(owner).get(names[depth] ?? "") ?? [])
      found ??= this.#descend(member, names, depth + 1);
    return found;
  }

  #membersOf(owner: Element): Map<string, Element[]> {
    const namedIn = (element: Element): Element[] =>
      element.children().flatMap((child) => (child.name ? [child] : child.first ? namedIn(child) : []));
    let members = this.#members.get(owner);
    if (!members) this.#members.set(owner, (members = groupBy(namedIn(owner), ({ name }) => name)));
    return members;
  }
}

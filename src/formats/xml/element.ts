import type { Place } from "../../diagnostics/source.js";

/** Linked to its neighbours, since lists of children would double the size of a tree of millions. */
export class Element {
  /** Empty if it has children. */
  text = "";
  /** The text of its `SHORT-NAME`, which a list of thousands should not be searched for. */
  name = "";
  first: Element | undefined = undefined;
  next: Element | undefined = undefined;

  constructor(
    readonly tag: string,
    readonly parent: Element | undefined,
    readonly attributes: Readonly<Record<string, string>> | undefined,
    private readonly file: Place["file"],
    private readonly offset: number,
  ) {}

  /** It does not keep the tree alive. */
  get at(): Place {
    return { file: this.file, offset: this.offset };
  }

  /** Each tag names a child of the one before. */
  child(tag: string, ...below: string[]): Element | undefined {
    let child = this.first;
    while (child && child.tag !== tag) child = child.next;
    return below.length === 0 ? child : child?.child(...(below as [string]));
  }

  children(tag?: string): Element[] {
    const children: Element[] = [];
    for (let child = this.first; child; child = child.next) if (!tag || child.tag === tag) children.push(child);
    return children;
  }

  /** At any depth, but not inside each other. */
  all(tag: string, found: Element[] = []): Element[] {
    for (let child = this.first; child; child = child.next) {
      if (child.tag === tag) found.push(child);
      else child.all(tag, found);
    }
    return found;
  }

  find(tag: string): Element | undefined {
    return this.all(tag)[0];
  }

  above(tag: string): Element | undefined {
    return this.parent?.tag === tag ? this.parent : this.parent?.above(tag);
  }
}

import { SaxesParser } from "saxes";
import { Fault } from "../../diagnostics/diagnostic.js";
import { PlaceReporter, type Reporter } from "../../diagnostics/reporter.js";
import { CONVERT } from "../foreign-formats.js";
import type { OpenInput } from "../input.js";
import { decodePieces } from "./decode.js";
import { type Dialect, DIALECTS } from "./dialects.js";
import { Element } from "./element.js";
import { PiecedText } from "./text.js";

/** The root of an ARXML or KCD file. No entity is expanded, and nothing is fetched. */
export function parseXml(input: OpenInput, reporter: Reporter): Element {
  const text = new PiecedText(input.file);
  const parser = new SaxesParser();
  const tree = new TreeBuilder(text, new PlaceReporter(reporter));
  /** Blanks before the declaration, which XML forbids and editors add. */
  let skipped: number | undefined;
  let isAtEnd = false;
  let start = 0;
  const position = (): number => parser.position + (skipped ?? 0);
  parser.on("opentagstart", ({ name }) => (start = position() - name.length - 2));
  parser.on("opentag", ({ name, attributes }) => tree.open(name, attributes, start));
  parser.on("closetag", () => tree.close());
  parser.on("text", (words) => tree.addText(words));
  parser.on("cdata", (words) => tree.addText(words));
  parser.on("error", ({ message }) => {
    const location = text.locate(Math.max(0, (isAtEnd ? text.length : position()) - 1));
    if (isAtEnd) throw new Fault("cut-off", "the file ends before its XML does", { location, hint: "fetch it again" });
    const problem = message.replace(/^\d+:\d+: |\.$/g, "");
    const hint = problem.includes("entity") ? "only XML's own entities are read; write & as &amp;" : "correct the file";
    throw new Fault("syntax", `this is not well-formed XML: ${problem}`, { location, hint });
  });
  for (const piece of decodePieces(input, text, reporter)) {
    const blanks = skipped === undefined ? Math.max(0, piece.indexOf("<")) : 0;
    skipped ??= blanks;
    // eslint-disable-next-line no-control-regex
    parser.write(piece.slice(blanks).replace(/(?<![\0\x1A])[\0\x1A]+\s*$/, ""));
  }
  isAtEnd = true;
  parser.close();
  return tree.root as Element;
}

class TreeBuilder {
  root: Element | undefined;
  #dialect: Dialect | undefined;
  #current: Element | undefined;
  /** The current element's last child. */
  #previous: Element | undefined;
  #depth = 0;
  /** How deep it is inside an element that is not kept. */
  #skipping = 0;
  /** Each tag once, without its prefix. */
  readonly #tags = new Map<string, string>();

  constructor(
    private readonly text: PiecedText,
    private readonly report: PlaceReporter,
  ) {}

  open(name: string, attributes: Record<string, string>, offset: number): void {
    const [parent, at] = [this.#current, { file: this.text, offset }];
    this.report.checkLimit("xmlDepth", ++this.#depth, at);
    if (this.#skipping > 0) return void this.#skipping++;
    let tag = this.#tags.get(name);
    if (tag === undefined) this.#tags.set(name, (tag = name.slice(name.indexOf(":") + 1)));
    const dialect = (this.#dialect ??= this.#dialectOf(tag, offset));
    if (parent && (dialect.texts.has(parent.tag) || !dialect.keeps(tag, parent))) return void this.#skipping++;

    this.report.count("xmlElements", 1, at);
    const element = new Element(tag, parent, dialect.attributesOf(attributes), this.text, offset);
    if (this.#previous) this.#previous.next = element;
    else if (parent) [parent.first, parent.text] = [element, ""];
    this.root ??= element;
    this.#current = element;
    this.#previous = undefined;
  }

  close(): void {
    this.#depth--;
    if (this.#skipping > 0) return void this.#skipping--;
    const element = this.#current as Element;
    element.text = element.text.trim();
    if (element.tag === "SHORT-NAME" && element.parent) element.parent.name = element.text;
    this.#previous = element;
    this.#current = element.parent;
  }

  addText(text: string): void {
    const element = this.#current;
    if (element && !element.first && (this.#skipping === 0 || this.#dialect?.texts.has(element.tag)))
      element.text += text;
  }

  #dialectOf(tag: string, offset: number): Dialect {
    const dialect = DIALECTS.get(tag);
    if (dialect) return dialect;
    const message = `this looks like ${tag === "FIBEX" ? "a FIBEX file" : "XML"}, but not like ARXML or KCD: its root is ${tag}`;
    throw new Fault("not-dbc", message, { location: this.text.locate(offset), hint: CONVERT });
  }
}

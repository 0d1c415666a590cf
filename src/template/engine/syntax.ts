import Mustache from "mustache";
import { reasonOf } from "../../diagnostics/system-error.js";
import { parseExpression, parsePartialCall, type PartialCall, type Term } from "./expression.js";
import { Problem } from "./problem.js";
import { type Delimiters, scanTags, withPlainSections } from "./tags.js";

interface Placed {
  /** The tag's offset in the template. */
  readonly at: number;
}

export interface ValueNode extends Placed {
  readonly kind: "value" | "unescaped";
  readonly term: Term;
  /** The white space that the tag's line begins with. */
  readonly indent: string;
}

export interface SectionNode extends Placed {
  readonly kind: "section" | "inverted";
  readonly term: Term;
  readonly body: readonly TemplateNode[];
}

export interface PartialNode extends Placed {
  readonly kind: "partial";
  readonly call: PartialCall;
  readonly indent: string;
  readonly isStandalone: boolean;
}

export type TagNode = ValueNode | SectionNode | PartialNode;
export type TemplateNode = string | TagNode;

/** `mustache` decides the structure and the white space; the insides of the tags are parsed here. */
export function parseTemplate(text: string, delimiters: Delimiters = ["{{", "}}"]): TemplateNode[] {
  const tags = scanTags(text, delimiters);
  const tagAt = new Map(tags.map((tag) => [tag.start, tag]));
  const nodesOf = (spans: Mustache.TemplateSpans): TemplateNode[] =>
    spans.flatMap(([type, value, at, , children]): TemplateNode[] => {
      if (type === "text") return [value];
      const tag = tagAt.get(at);
      if (!tag) throw new Problem("template-syntax", "this tag is malformed", undefined, at);
      if (type === "!" || type === "=") return [];
      const { sigil, body, bodyStart, indent, isStandalone } = tag;
      if (type === ">") return [{ kind: "partial", at, call: parsePartialCall(body, bodyStart), indent, isStandalone }];
      const term = parseExpression(body, bodyStart);
      return Array.isArray(children)
        ? [{ kind: sigil === "^" ? "inverted" : "section", at, term, body: nodesOf(children) }]
        : [{ kind: sigil === "" ? "value" : "unescaped", at, term, indent }];
    });
  return nodesOf(spansOf(withPlainSections(text, tags), delimiters));
}

function spansOf(text: string, delimiters: Delimiters): Mustache.TemplateSpans {
  try {
    // The package's shared writer would keep every text for good, which adds up under --watch.
    return new Mustache.Writer().parse(text, [...delimiters]) as Mustache.TemplateSpans;
  } catch (error) {
    throw new Problem("template-syntax", reasonOf(error), undefined, Number(/\d+$/.exec(reasonOf(error))?.[0] ?? 0));
  }
}

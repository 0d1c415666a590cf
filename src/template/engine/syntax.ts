import Mustache from "mustache";
import { reasonOf } from "../../diagnostics/system-error.js";
import { parseExpression, parsePartialCall, type PartialCall, type Term } from "./expression.js";
import { Problem } from "./problem.js";
import { scanTags, type Tag, withPlainSections } from "./tags.js";

export type TemplateNode =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "value"; readonly tag: Tag; readonly term: Term }
  | { readonly kind: "section"; readonly tag: Tag; readonly term: Term; readonly body: readonly TemplateNode[] }
  | { readonly kind: "partial"; readonly tag: Tag; readonly call: PartialCall };

/** `mustache` decides the structure and the white space; the insides of the tags are parsed here. */
export function parseTemplate(text: string): TemplateNode[] {
  const tags = scanTags(text);
  const tagAt = new Map(tags.map((tag) => [tag.start, tag]));
  const nodesOf = (spans: Mustache.TemplateSpans): TemplateNode[] =>
    spans.flatMap(([type, value, start, , children]): TemplateNode[] => {
      if (type === "text") return [{ kind: "text", text: value }];
      const tag = tagAt.get(start);
      if (!tag) throw new Problem("template-syntax", "this tag is malformed", undefined, start);
      if (type === "!" || type === "=") return [];
      if (type === ">") return [{ kind: "partial", tag, call: parsePartialCall(tag.body, tag.bodyStart) }];
      const term = parseExpression(tag.body, tag.bodyStart);
      return [
        Array.isArray(children)
          ? { kind: "section", tag, term, body: nodesOf(children) }
          : { kind: "value", tag, term },
      ];
    });
  return nodesOf(spansOf(withPlainSections(text, tags)));
}

function spansOf(text: string): Mustache.TemplateSpans {
  try {
    // The package's shared writer would keep every text for good, which adds up under --watch.
    return new Mustache.Writer().parse(text) as Mustache.TemplateSpans;
  } catch (error) {
    throw new Problem("template-syntax", reasonOf(error), undefined, Number(/\d+$/.exec(reasonOf(error))?.[0] ?? 0));
  }
}

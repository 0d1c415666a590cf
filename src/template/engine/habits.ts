import { Habit } from "./problem.js";
import type { Tag } from "./tags.js";

export const habitOf = (written: string, hint: string, at: number): Habit =>
  new Habit(`'${written}' is Handlebars, not Mustache`, hint, at);

const ELSE = "close the section and open an inverted one: {{#x}}…{{/x}}{{^x}}…{{/x}}";
const ENTRIES = "walk a map with {{#x | entries}}{{key}} {{value}}{{/x}}";

/** The way out for each block, with `x` for its value. */
const BLOCKS: Readonly<Record<string, string>> = {
  if: "write {{#x}}…{{/x}}, or {{#x | any}}…{{/x}} to run once for a list",
  unless: "write {{^x}}…{{/x}}",
  each: "write {{#x}}…{{/x}}; inside it the item is {{.}}, and its fields need no prefix",
  with: "write {{#x}}…{{/x}}",
};

/** Words that are legal names, so that a group may have given them a meaning. */
export const HABITUAL_NAMES: ReadonlyMap<string, string> = new Map([
  ...Object.entries(BLOCKS),
  ["else", ELSE],
  ["elseif", ELSE],
  ["elif", ELSE],
  ["this", "write {{.}} for the item, and {{name}} for its field"],
  ["@key", ENTRIES],
  ["@root", "the outermost names are in reach everywhere: {{cluster.name}}"],
]);

/** Tags that could never be valid: a pattern for the sigil and the body, and the way out. */
const FORMS: readonly (readonly [RegExp, string])[] = [
  [/^[#^/]?~|^(?!>).*~$/s, "remove the ~: a line with only section tags leaves no line, and a comment joins two lines"],
  [/^else\s+[^|\s]|^\^$/, ELSE],
  [/^#[>*]/, "a partial is a file of its own, and takes values as arguments: {{> name key=value}}"],
  [/^\{\{/, "to print braces, choose other delimiters: {{=<% %>=}}"],
  [/^[#^{&]?(\.|this)\/\w/, "write the name alone: {{name}}"],
  [/^[#^{&]?[\w.]+\.\[/, "write {{list.0}}, or {{map | get 'key'}}"],
  [/^[{&]?lookup\s+[^|\s]/, "write {{x | get key}}"],
  [/^>[^\s|]+\s+[\w.]+$/, "a partial sees the names around it: write {{#x}}{{> name}}{{/x}}, or {{> name key=x}}"],
];

function hintFor({ sigil, body }: Tag): string | undefined {
  const words = sigil + body.trim();
  const form = FORMS.find(([pattern]) => pattern.test(words));
  if (form) return form[1];
  const [, block = "", value = ""] = /^[#^](if|unless|each|with)\s+([^|\s].*)$/s.exec(words) ?? [];
  if (/^\w[\w.]*$/.test(value)) return BLOCKS[block]?.replace(/\bx\b/g, value);
  return block ? `${BLOCKS[block]}; a test is a filter, as in {{#size | gt 8}}…{{/size}}` : undefined;
}

/** Mustache ends a comment at the first }}, and would print the rest of it. */
const isCutComment = ({ body, end }: Tag, text: string): boolean =>
  body.startsWith("--") && body.includes("{{") && !body.endsWith("--") && text.includes("--}}", end);

export function refuseHabitualForm(tag: Tag, text: string): void {
  if (tag.sigil === "!" && isCutComment(tag, text))
    throw habitOf("{{!-- --}}", "a comment ends at the first }}; put tags out of use with {{#false}}", tag.start);
  const hint = tag.sigil === "!" || tag.sigil === "=" ? undefined : hintFor(tag);
  if (hint) throw habitOf(text.slice(tag.start, tag.end), hint, tag.start);
}

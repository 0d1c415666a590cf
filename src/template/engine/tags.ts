import { escapeRegex } from "../../network/pattern.js";
import { refuseHabitualForm } from "./habits.js";
import { Problem } from "./problem.js";

export type Delimiters = readonly [open: string, close: string];

export interface Tag {
  readonly sigil: string;
  readonly body: string;
  /** Offsets of the tag, and of its body. */
  readonly start: number;
  readonly end: number;
  readonly bodyStart: number;
  /** The white space that the tag's line begins with. */
  readonly indent: string;
  /** The line has nothing but tags that print no value, so Mustache removes it. */
  isStandalone: boolean;
}

const firstName = (tag: Tag): string => /^[\s(]*("[^"]*"|[^\s|)]*)/.exec(tag.body)?.[1] ?? "";

const headPattern = (open: string): RegExp => new RegExp(`${escapeRegex(open)}\\s*([#^/>{&=!]?)\\s*`, "y");

/** Finds the tags, and the faults for which the `mustache` package gives no useful position. */
export function scanTags(text: string, first: Delimiters): Tag[] {
  const tags: Tag[] = [];
  let [open, close] = first;
  let head = headPattern(open);
  for (let start = text.indexOf(open); start >= 0; start = text.indexOf(open, tags.at(-1)?.end)) {
    head.lastIndex = start;
    const sigil = head.exec(text)?.[1] ?? "";
    const closer = sigil === "{" ? `}${close}` : sigil === "=" ? `=${close}` : close;
    const bodyEnd = text.indexOf(closer, head.lastIndex);
    const body = text.slice(head.lastIndex, bodyEnd);
    if (
      bodyEnd < 0 ||
      (!"!=".includes(sigil || " ") && body.replace(/"[^"]*"/g, "").includes(open) && open !== close)
    ) {
      const hint = sigil === "{" ? "for a brace before a tag, put a blank between them" : undefined;
      throw new Problem("template-syntax", `this tag is not closed with ${closer}`, hint, start);
    }
    const indent = /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", start) + 1, start))?.[0] ?? "";
    tags.push({
      sigil,
      body,
      start,
      end: bodyEnd + closer.length,
      bodyStart: head.lastIndex,
      indent,
      isStandalone: false,
    });
    if (sigil !== "=") continue;
    const delimiters = body.trim().split(/\s+/);
    if (delimiters.length !== 2 || body.includes("=")) {
      throw new Problem("template-syntax", "new delimiters must be two words, as in {{=<% %>=}}", undefined, start);
    }
    [open = "", close = ""] = delimiters;
    head = headPattern(open);
  }
  for (const tag of tags) refuseHabitualForm(tag, text);
  checkNesting(tags);
  markStandalone(text, tags);
  return tags;
}

function checkNesting(tags: readonly Tag[]): void {
  const open: Tag[] = [];
  const unclosed = (tag: Tag, hint: string): Problem =>
    new Problem("template-syntax", `section '${firstName(tag)}' is not closed`, hint, tag.start);
  for (const tag of tags) {
    if (tag.sigil === "#" || tag.sigil === "^") open.push(tag);
    if (tag.sigil !== "/") continue;
    const section = open.pop();
    if (section && firstName(section) === firstName(tag)) continue;
    if (section && open.some((outer) => firstName(outer) === firstName(tag))) {
      throw unclosed(section, `put {{/${firstName(section)}}} before {{/${firstName(tag)}}}`);
    }
    const hint = section && `did you mean '${firstName(section)}'?`;
    throw new Problem(
      "template-syntax",
      `this closes '${firstName(tag)}', but no such section is open`,
      hint,
      tag.start,
    );
  }
  const last = open.pop();
  if (last) throw unclosed(last, `end it with {{/${firstName(last)}}}`);
}

function markStandalone(text: string, tags: readonly Tag[]): void {
  let line: Tag[] = [];
  let isBlank = true;
  for (let index = 0; index <= tags.length; index++) {
    const tag = tags[index];
    const pieces = text.slice(tags[index - 1]?.end ?? 0, tag?.start).split("\n");
    isBlank &&= pieces[0]?.trim() === "";
    if (pieces.length > 1 || !tag) {
      for (const member of line) member.isStandalone = isBlank;
      line = [];
      isBlank = pieces.at(-1)?.trim() === "";
    }
    if (tag) line.push(tag);
    if (tag && ["", "{", "&"].includes(tag.sigil)) isBlank = false;
  }
}

/** The text with one name in all section tags, and the same offsets: `mustache` wants a closing tag to repeat all of its opener. */
export function withPlainSections(text: string, tags: readonly Tag[]): string {
  let plain = "";
  for (const { sigil, body, bodyStart } of tags) {
    if (sigil && "#^/".includes(sigil) && body) plain += text.slice(plain.length, bodyStart) + "x".padEnd(body.length);
  }
  return plain + text.slice(plain.length);
}

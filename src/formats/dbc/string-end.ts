/** Where a string stands, which tells what may follow it. A final one, such as a comment, ends its statement. */
export type StringRole = "unit" | "label" | "final" | "other";

export interface StringEnd {
  /** Offset just past the string. */
  readonly end: number;
  readonly flaw?: "final-backslash" | "bare-quotes" | "unclosed";
}

const KEYWORD = String.raw`(?:[A-Z][A-Z_]*_(?![\w])|VERSION\b)`;
const LINE_END = String.raw`[ \t]*(?:\n|$|//|/\*|#)`;
const sticky = (pattern: string): RegExp => new RegExp(pattern, "y");

const AFTER_UNIT = sticky(String.raw`[^"\\\n/]*?(?:\n|$|//|/\*|\s${KEYWORD})`);
const AFTER_FINAL = sticky(String.raw`\s*;(?:${LINE_END}|[ \t]*${KEYWORD})|\s*$|\s+${KEYWORD}`);
const STATEMENT_END = sticky(String.raw`\s*;|${LINE_END}`);
const AFTER_OTHER = sticky(String.raw`${AFTER_FINAL.source}|\s*,\s*"|,?\s+[-+]?\d[\w.+]*\s*"`);
const FOLLOWERS = { unit: AFTER_UNIT, label: AFTER_OTHER, final: AFTER_FINAL, other: AFTER_OTHER };

/** One line, up to a quote after which nothing suggests that the text goes on, as in "17" wheel" or the unit "in"". */
const simpleUnless = (goesOn: RegExp): RegExp => sticky(String.raw`"[^"\n]*(?<!\\)"(?!${goesOn.source})`);
const SIMPLE = {
  unit: simpleUnless(/"/),
  label: simpleUnless(/[ \t]*(?![A-Z_]+_\s)[^\s\d;,+\-/#]/),
  final: simpleUnless(/(?!;\n)[^]/),
  other: simpleUnless(/$/),
};

const STATEMENT_LINE = /\n[ \t]*(?:(?:BO_|VAL_|SIG_\w+)\s+\d|(?:SG_|VAL_TABLE_|EV_)\s+\S|(?:CM_|BA_\w*)\s)/;
// A unit may hold a line break, but one that lacks its quote must not swallow the next definition.
const LIKE_SIGNAL_OR_FRAME = new RegExp(`${STATEMENT_LINE.source}|\\n[^\\n:]*:\\s*\\d`);
const BARE_QUOTE_REACH = 10_000;

function startsAt(offset: number, pattern: RegExp, text: string): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

/**
 * Finds the end of the string that opens at `open`. Some writers escape quotes with a backslash and others
 * escape nothing, so `\"` may close a string and a plain quote may not. The reading that leaves the
 * statement whole wins, and the escaped one goes first.
 */
export function findStringEnd(text: string, open: number, role: StringRole): StringEnd {
  if (startsAt(open, SIMPLE[role], text)) return { end: SIMPLE[role].lastIndex };

  const escaped: number[] = [];
  let plain = text.indexOf('"', open + 1);
  for (; plain >= 0 && text[plain - 1] === "\\"; plain = text.indexOf('"', plain + 1)) escaped.push(plain);
  const body = text.slice(open, plain < 0 ? undefined : plain);
  const spansLines = body.includes("\n");
  const isFollowed = (quote: number, pattern: RegExp): boolean => startsAt(quote + 1, pattern, text);
  const canClose = (quote: number): boolean => isFollowed(quote, FOLLOWERS[role]);
  const isPossible = plain >= 0 && !(role === "unit" && spansLines && LIKE_SIGNAL_OR_FRAME.test(body));
  // With a statement before it, the quote more likely opens that statement's text.
  const isDoubtful = spansLines && role === "final" && STATEMENT_LINE.test(body) && !isFollowed(plain, STATEMENT_END);
  if (isPossible && !isDoubtful && canClose(plain)) return { end: plain + 1 };

  const closer = escaped.find(canClose);
  if (closer !== undefined) return { end: closer + 1, flaw: "final-backslash" };
  if (plain < 0) return { end: text.length, flaw: "unclosed" };
  if (!isPossible || STATEMENT_LINE.test(body)) return { end: text.indexOf("\n", open), flaw: "unclosed" };
  const later = role === "other" ? undefined : laterQuotes(text, plain, role).find(canClose);
  return later === undefined ? { end: plain + 1 } : { end: later + 1, flaw: "bare-quotes" };
}

/** Those that may still belong to the string: in its line, or for a final string in its statement. */
function laterQuotes(text: string, from: number, role: StringRole): number[] {
  const [rest = ""] = text.slice(from + 1, from + BARE_QUOTE_REACH).split(role === "final" ? STATEMENT_LINE : "\n", 1);
  return Array.from(rest.matchAll(role === "final" ? /"(?=[ \t]*;)/g : /"/g), ({ index }) => from + 1 + index);
}

/** Where a string stands: a unit never spans lines, and only a comment can hold quotes that nobody escaped. */
export type StringRole = "unit" | "comment" | "other";

export interface StringEnd {
  /** Offset just past the string. */
  readonly end: number;
  readonly flaw?: "final-backslash" | "bare-quotes" | "unclosed";
}

const KEYWORD = String.raw`(?:[A-Z][A-Z_]*_(?![\w])|VERSION\b)`;
const LINE_END = String.raw`[ \t]*(?:\n|$|//|/\*)`;
const sticky = (pattern: string): RegExp => new RegExp(pattern, "y");

const AFTER_UNIT = sticky(String.raw`[^"\\\n/]*?(?:\n|$|//|/\*|\s${KEYWORD})`);
const AFTER_COMMENT = sticky(String.raw`\s*;(?:${LINE_END}|[ \t]*${KEYWORD})|\s*$|\s+${KEYWORD}`);
const AFTER_OTHER = sticky(String.raw`${AFTER_COMMENT.source}|\s*,\s*"|,?\s+[-+]?\d[\w.+]*\s*"`);
const FOLLOWERS = { unit: AFTER_UNIT, comment: AFTER_COMMENT, other: AFTER_OTHER };

const STATEMENT_LINE = /\n[ \t]*(?:(?:BO_|VAL_|SIG_\w+)\s+\d|(?:SG_|VAL_TABLE_|EV_)\s+\S|(?:CM_|BA_\w*)\s)/;
const BARE_QUOTE_REACH = 10_000;

/**
 * Finds the end of the string that opens at `open`. Some writers escape quotes with a backslash and others
 * escape nothing, so `\"` may close a string and a plain quote may not. The reading that leaves the
 * statement whole wins, and the escaped one goes first.
 */
export function findStringEnd(text: string, open: number, role: StringRole): StringEnd {
  const escaped: number[] = [];
  let plain = text.indexOf('"', open + 1);
  for (; plain >= 0 && text[plain - 1] === "\\"; plain = text.indexOf('"', plain + 1)) escaped.push(plain);
  const body = text.slice(open, plain < 0 ? undefined : plain);
  const spansLines = body.includes("\n");
  if (plain >= 0 && escaped.length === 0 && !spansLines && role !== "comment") return { end: plain + 1 };

  const canClose = (quote: number): boolean => {
    FOLLOWERS[role].lastIndex = quote + 1;
    return FOLLOWERS[role].test(text);
  };
  const isPossible = plain >= 0 && !(role === "unit" && spansLines);
  if (isPossible && canClose(plain)) return { end: plain + 1 };

  const closer = escaped.find(canClose);
  if (closer !== undefined) return { end: closer + 1, flaw: "final-backslash" };
  if (plain < 0) return { end: text.length, flaw: "unclosed" };
  if (!isPossible || STATEMENT_LINE.test(body)) return { end: text.indexOf("\n", open), flaw: "unclosed" };
  return (role === "comment" ? endAfterBareQuotes(text, plain) : undefined) ?? { end: plain + 1 };
}

function endAfterBareQuotes(text: string, from: number): StringEnd | undefined {
  const [rest = ""] = text.slice(from + 1, from + BARE_QUOTE_REACH).split(STATEMENT_LINE, 1);
  const closer = rest.search(/"[ \t]*;[ \t]*(\n|$)/);
  return closer < 0 ? undefined : { end: from + closer + 2, flaw: "bare-quotes" };
}

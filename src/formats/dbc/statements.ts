import { Token } from "antlr4ng";
import { LIMITS } from "../../diagnostics/limits.js";
import { Lex } from "./generated/lexer-table.js";
import type { StringRole } from "./string-end.js";
import type { Tokenizer } from "./tokenizer.js";

export type Statement = readonly [Token, ...Token[]];

export const isKeyword = (token: Token): boolean => token.type >= Lex.VERSION && token.type <= Lex.OBSOLETE;

export const isLabelList = (keyword: number): boolean => keyword === Lex.VAL_ || keyword === Lex.VAL_TABLE_;

/** Statements that end with their line. All others end with a semicolon, where the writer remembered it. */
const LINE_STATEMENTS: ReadonlySet<number> = new Set([
  Lex.VERSION,
  Lex.NS_,
  Lex.BS_,
  Lex.BU_,
  Lex.BO_,
  Lex.SG_,
  Lex.TP_,
]);

export const lacksSemicolon = (statement: Statement): boolean =>
  statement.at(-1)?.type !== Lex.SEMICOLON && !LINE_STATEMENTS.has(statement[0].type);

// What follows a keyword where it opens a statement, and not where it is a name or an entry of NS_.
const OPENINGS = new Map<number, RegExp>([
  [Lex.VERSION, /\s*(\/\*[^*]*\*\/\s*)?"/y],
  [Lex.NS_, /\s*:/y],
  [Lex.BS_, /\s*:/y],
  [Lex.BU_, /\s*:/y],
  [Lex.BO_, /\s+-?\d\w*\s+[^\s:"]+\s*:/y],
  [Lex.SG_, /\s+[^\s:"]+(\s+\w+)?\s*:\s*\d+\s*\|/y],
  [Lex.EV_, /[ \t]+[^\s:"]+\s*:\s*\d/y],
  [Lex.VAL_TABLE_, /[ \t]+[^\s;]+\s*(-?\d+\s*"|;)/y],
  [Lex.TP_, /[ \t]+\S+[ \t]+\S/y],
]);
const OTHER_OPENING = /[ \t]*("|\d|(BU_|BO_|SG_|EV_|BU_\w+_REL_)\s)/y;
const ONLY_NAMES = /[^\n:;"|()[\]=#/]*;?[ \t]*(\n|$|\/\/|\/\*)/y;
const ONLY_KEYWORDS = /([ \t,]+([A-Z_]+_|FILTER))*[ \t,;]*(\/\*[^*\n]*\*\/[ \t]*)?(\n|$|\/\/)/y;
const LIKE_KEYWORD = /^[A-Z][A-Z\d_]*_$/;
const LONGEST_SIGNAL_HEAD = 40;

function follows(pattern: RegExp, token: Token, text: string): boolean {
  pattern.lastIndex = token.stop + 1;
  return pattern.test(text);
}

const hasOpening = (token: Token, text: string): boolean =>
  follows(OPENINGS.get(token.type) ?? OTHER_OPENING, token, text);

/**
 * Cuts the tokens into statements, by semicolons where there are any and by keywords and lines where not.
 * One that is over the limit ends there, for the caller to refuse.
 */
export function* splitStatements(tokenizer: Tokenizer): Generator<Statement> {
  const { text } = tokenizer;
  let role: StringRole = "other";
  let current: [Token, ...Token[]] | undefined;
  for (let token = tokenizer.next(role); token.type !== Token.EOF; token = tokenizer.next(role)) {
    if (token.type === Lex.HASH_REMARK) yield [token];
    else if (current && current.length <= LIMITS.statementTokens.max && !opensNext(current, token, text))
      current.push(token);
    else {
      if (current) yield current;
      current = [token];
    }
    role = current ? roleAfter(current, token) : "other";
  }
  if (current) yield current;
}

function roleAfter(current: Statement, last: Token): StringRole {
  const head = current[0].type;
  if (last.type === Lex.CLOSE_BRACKET) return "unit";
  if (isLabelList(head)) return "label";
  const isValue = (head === Lex.BA_ || head === Lex.BA_DEF_DEF_) && current.length > 1;
  return isValue || head === Lex.CM_ || head === Lex.VERSION ? "final" : "other";
}

function opensNext(current: Statement, token: Token, text: string): boolean {
  const head = current[0];
  const last = current[current.length - 1] ?? head;
  if (token.type === Lex.SEMICOLON) return false;
  if (last.type === Lex.SEMICOLON || token.type === Lex.UNCLOSED_REMARK) return true;
  const opensLine = token.line > last.line;

  if (isKeyword(token)) {
    if (head.type === Lex.NS_) {
      const isLikely = opensLine || (token.type >= Lex.BS_ && token.type <= Lex.SG_);
      return (isLikely && !follows(ONLY_KEYWORDS, token, text)) || hasOpening(token, text);
    }
    if (isObjectKind(current, token)) return opensLine && hasOpening(token, text);
    if (opensLine) {
      const isListed = last.type === Lex.COMMA || (isNameList(head.type) && isListedWord(token, text));
      return !isListed || hasOpening(token, text);
    }
    const isDefinition = current.length > 1 && (token.type === Lex.BO_ || token.type === Lex.SG_);
    return (isWhole(current) || isDefinition) && hasOpening(token, text);
  }
  if (!opensLine) return false;
  if (!isKeyword(head)) return true;
  const looksLikeKeyword = token.type === Lex.NAME && LIKE_KEYWORD.test(token.text ?? "");
  if (!LINE_STATEMENTS.has(head.type)) return looksLikeKeyword;
  if (!isWhole(current) || token.type === Lex.COMMA || (current.length === 1 && token.type !== Lex.NAME)) return false;
  // Every kind of word comes before NAME in the lexer.
  const isNameLine = token.type <= Lex.NAME && follows(ONLY_NAMES, token, text);
  if (!isNameLine || (looksLikeKeyword && head.type !== Lex.NS_)) return true;
  return !takesMoreNames(current, last, token);
}

const isNameList = (keyword: number): boolean => keyword === Lex.BU_ || keyword === Lex.SIG_GROUP_;

/** FILTER and VERSION are likely names, unlike the keywords that end in an underscore. */
const isListedWord = (token: Token, text: string): boolean =>
  !token.text?.endsWith("_") && follows(ONLY_NAMES, token, text);

/** As the BO_ in `CM_ BO_ 1 "…"`. */
function isObjectKind(current: Statement, token: Token): boolean {
  if (token.type < Lex.BU_ || token.type > Lex.EV_) return false;
  const head = current[0].type;
  if (head === Lex.BA_) return current.length === 2 || (current.length === 4 && current[0].text === "BA_REL_");
  return current.length === 1 && (head === Lex.CM_ || head === Lex.BA_DEF_);
}

/** Whether all that the statement must have is there. */
function isWhole(current: Statement): boolean {
  const head = current[0].type;
  if (head === Lex.BO_) return current.length >= 5;
  if (head === Lex.SG_) return current.slice(0, LONGEST_SIGNAL_HEAD).some((token) => token.type === Lex.STRING);
  return LINE_STATEMENTS.has(head) || (current.at(-1)?.type === Lex.STRING && (head === Lex.CM_ || isLabelList(head)));
}

/** Whether a line of words goes on with a list, or is somebody's note. */
function takesMoreNames(current: Statement, last: Token, next: Token): boolean {
  const head = current[0].type;
  const isAttached = next.column > 0 || last.type === Lex.COMMA;
  if (head === Lex.BU_) return isAttached || last.type === Lex.COLON || next.line === last.line + 1;
  return head === Lex.NS_ || (isAttached && (head === Lex.SG_ || (head === Lex.BO_ && current.length === 5)));
}

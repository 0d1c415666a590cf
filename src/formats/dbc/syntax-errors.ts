import { DefaultErrorStrategy, type Parser, Token } from "antlr4ng";
import { DbcParser } from "./generated/DbcParser.js";
import { Lex } from "./generated/lexer-table.js";

const FORMS = new Map<number, readonly [what: string, example: string]>([
  [Lex.VERSION, ["version", 'VERSION "1.0"']],
  [Lex.NS_, ["symbol list", "NS_ : CM_ BA_ VAL_"]],
  [Lex.BS_, ["bit timing", "BS_:"]],
  [Lex.BU_, ["node list", "BU_: Engine Dash"]],
  [Lex.BO_, ["frame", "BO_ 256 Name: 8 Sender"]],
  [Lex.SG_, ["signal", 'SG_ Name : 0|8@1+ (0.5,0) [0|127.5] "unit" Receiver']],
  [Lex.EV_, ["environment variable", 'EV_ Name: 0 [0|1] "unit" 0 1 DUMMY_NODE_VECTOR0 Node;']],
  [Lex.VAL_TABLE_, ["value table", 'VAL_TABLE_ Name 0 "Off" 1 "On";']],
  [Lex.BO_TX_BU_, ["sender list", "BO_TX_BU_ 256 : Engine,Dash;"]],
  [Lex.ENVVAR_DATA_, ["variable size", "ENVVAR_DATA_ Name: 8;"]],
  [Lex.CM_, ["comment", 'CM_ SG_ 256 Signal "text";']],
  [Lex.BA_DEF_, ["attribute definition", 'BA_DEF_ BO_ "Name" INT 0 100;']],
  [Lex.BA_DEF_DEF_, ["attribute default", 'BA_DEF_DEF_ "Name" 0;']],
  [Lex.BA_, ["attribute", 'BA_ "Name" BO_ 256 10;']],
  [Lex.VAL_, ["label list", 'VAL_ 256 Signal 0 "Off" 1 "On";']],
  [Lex.SIG_GROUP_, ["signal group", "SIG_GROUP_ 256 Name 1 : SignalA SignalB;"]],
  [Lex.SIG_VALTYPE_, ["value type", "SIG_VALTYPE_ 256 Signal : 1;"]],
  [Lex.SG_MUL_VAL_, ["multiplex range", "SG_MUL_VAL_ 256 Signal Multiplexer 1-1, 4-7;"]],
  [Lex.TP_, ["topic", "TP_ Signal vehicle/engine/speed"]],
]);

export function formOf(keyword: Token): { what: string; hint: string } {
  const [what, example] = FORMS.get(keyword.type) ?? ["statement", "KEYWORD_ …;"];
  return { what, hint: `the form is: ${example}` };
}

/** The first token that does not fit its statement. */
export class Mismatch extends Error {
  constructor(
    readonly found: Token,
    /** In the user's terms; undefined where the statement should have ended. */
    readonly wanted: string | undefined,
  ) {
    super();
  }
}

function mismatchAt(parser: Parser): Mismatch {
  const expected = DbcParser._ATN.getExpectedTokens(parser.state, parser.context).toArray();
  const has = (type: number): boolean => expected.includes(type);
  const found = parser.getCurrentToken();
  if (has(Token.EOF)) return new Mismatch(found, undefined);
  if (has(Lex.STRING)) return new Mismatch(found, has(Lex.NUMBER) ? "a value" : "a text in quotes");
  if (has(Lex.TOPIC_WORD) || (has(Lex.NAME) && has(Lex.SG_))) return new Mismatch(found, "a name");
  if (has(Lex.NUMBER)) return new Mismatch(found, "a number");
  if (has(Lex.NAME)) return new Mismatch(found, "a name");
  return new Mismatch(found, expected.map((type) => parser.vocabulary.getDisplayName(type)).join(" or "));
}

/** ANTLR would go on by inventing or dropping tokens, which is how bits end up in the wrong place. */
export class StopAtMismatch extends DefaultErrorStrategy {
  override sync(): void {}
  override reportMatch(): void {}
  override reportError(): void {}
  override recover(parser: Parser): never {
    throw mismatchAt(parser);
  }
  override recoverInline(parser: Parser): never {
    throw mismatchAt(parser);
  }
}

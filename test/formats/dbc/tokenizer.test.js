import { CharStream, Token } from "antlr4ng";
import fc from "fast-check";
import { DbcLexer } from "../../../src/formats/dbc/generated/DbcLexer.js";
import { LITERALS } from "../../../src/formats/dbc/generated/lexer-table.js";
import { Tokenizer } from "../../../src/formats/dbc/tokenizer.js";

const describeToken = ({ type, text, start, line, column }) => ({ type, text, start, line, column });

function tokensOf(text) {
  const tokenizer = new Tokenizer(text);
  const tokens = [];
  for (let token; (token = tokenizer.next("other")).type !== Token.EOF;) tokens.push(describeToken(token));
  return tokens;
}

// Strings and topics are left out, since the grammar leaves their ends to the tokenizer.
const pieces = fc.oneof(
  fc.constantFrom(...LITERALS.filter((literal) => !['"', "TP_"].includes(literal)), "BA_", "BA_DEF_", "REL_", "CAT_"),
  fc.constantFrom(" ", "\n", "/*", "*/", "//", "#", "*", "/", ".", "0x", "1.#INF", "e", "0", "12", "a", "%", "\u00A0"),
  fc.integer({ min: 0x23, max: 0xd7ff }).map((code) => String.fromCharCode(code)),
);

test("the tables find the same tokens as ANTLR's own lexer", () => {
  const property = fc.property(fc.array(pieces, { maxLength: 30, size: "max" }), (parts) => {
    const text = parts.join("");
    expect(tokensOf(text)).toEqual(new DbcLexer(CharStream.fromString(text)).getAllTokens().map(describeToken));
  });
  fc.assert(property, { seed: 9, numRuns: 2000 });
});

test("so they do for the words of a topic", () => {
  const piece = fc.constantFrom("a", "1", " ", "\t", '"', "/", "#", "*", "BO_", "\u00E4");
  const property = fc.property(fc.array(piece, { maxLength: 15, size: "max" }), (parts) => {
    const text = `TP_ ${parts.join("")}`;
    const lexer = new DbcLexer(CharStream.fromString(text));
    const keyword = lexer.nextToken();
    lexer.mode = DbcLexer.TOPIC;
    expect(tokensOf(text)).toEqual([keyword, ...lexer.getAllTokens()].map(describeToken));
  });
  fc.assert(property, { seed: 9, numRuns: 1000 });
});

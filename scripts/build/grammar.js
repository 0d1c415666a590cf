import { readFileSync, writeFileSync } from "node:fs";
import { importSource } from "./bundles.js";
import { lexerTableOf } from "./lexer-table.js";
import { runTool } from "./tools.js";

const FOLDER = "src/formats/dbc/generated";

/** One token of look-ahead decides every choice, so the tables for prediction need not be set up in each run. */
function withoutPrediction(parser) {
  const lean = parser.replace(/^ *(this\.interpreter|private static readonly decisionsToDFA) = .*\n/gm, "");
  if (lean.includes("this.interpreter")) throw new Error("DbcParser.g4 needs more than one token of look-ahead");
  return lean;
}

export async function generateParser() {
  const grammars = ["grammar/DbcLexer.g4", "grammar/DbcParser.g4"];
  runTool("antlr-ng", "antlr-ng", "-D", "language=TypeScript", "-l", "false", "-w", "true", "-o", FOLDER, ...grammars);
  writeFileSync(`${FOLDER}/DbcParser.ts`, withoutPrediction(readFileSync(`${FOLDER}/DbcParser.ts`, "utf8")));
  const { DbcLexer } = await importSource(`${FOLDER}/DbcLexer.ts`);
  writeFileSync(`${FOLDER}/lexer-table.ts`, lexerTableOf(DbcLexer));
}

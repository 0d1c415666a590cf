import { writeFileSync } from "node:fs";
import { importSource } from "./bundles.js";
import { lexerTableOf } from "./lexer-table.js";
import { runTool } from "./tools.js";

const FOLDER = "src/formats/dbc/generated";

export async function generateParser() {
  const grammars = ["grammar/DbcLexer.g4", "grammar/DbcParser.g4"];
  runTool("antlr-ng", "antlr-ng", "-D", "language=TypeScript", "-l", "false", "-w", "true", "-o", FOLDER, ...grammars);
  const { DbcLexer } = await importSource(`${FOLDER}/DbcLexer.ts`);
  writeFileSync(`${FOLDER}/lexer-table.ts`, lexerTableOf(DbcLexer));
}

import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { toJsonSchema } from "@valibot/to-json-schema";
import { importSource } from "./bundles.js";
import { runTool } from "./tools.js";

export async function writeProjectSchema() {
  const { projectSchema } = await importSource("src/cli/project-schema.ts");
  const schema = { title: "dbcgen project file", ...toJsonSchema(projectSchema) };
  writeFileSync("dist/dbcgen.schema.json", `${JSON.stringify(schema, null, 2)}\n`);
}

/** tsc declares every module that the library runs; only those that its public types name are shipped. */
export function writeTypes() {
  runTool("typescript", "tsc", "-p", "scripts/tsconfig.types.json");
  const needed = new Set(["index.d.ts"]);
  for (const file of needed) {
    const text = readFileSync(join("dist/all-types", file), "utf8");
    for (const [, path] of text.matchAll(/"(\.\.?\/[^"]*)\.js"/g)) needed.add(join(dirname(file), `${path}.d.ts`));
    cpSync(join("dist/all-types", file), join("dist/types", file));
  }
  rmSync("dist/all-types", { recursive: true });
}

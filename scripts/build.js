// Generates the parser and the model's types, then makes all of dist/.
import { rmSync, writeFileSync } from "node:fs";
import { licencesOf, writeBundles } from "./build/bundles.js";
import { generateParser } from "./build/grammar.js";
import { writeModelFields } from "./build/model-fields.js";
import { writePreparsed } from "./build/preparsed.js";
import { writeProjectSchema, writeTypes } from "./build/types.js";

rmSync("dist", { recursive: true, force: true });
await generateParser();
writeModelFields();
await writePreparsed();
writeFileSync("dist/LICENSES.txt", licencesOf(await writeBundles()));
await writeProjectSchema();
if (!process.argv.includes("--no-types")) writeTypes();

// Generates the parser and the model's types, then makes all of dist/.
import { rmSync } from "node:fs";
import { writeBundles, writeLicences } from "./build/bundles.js";
import { generateParser } from "./build/grammar.js";
import { writeModelFields } from "./build/model-fields.js";
import { writePreparsed } from "./build/preparsed.js";
import { writeProjectSchema, writeTypes } from "./build/types.js";

rmSync("dist", { recursive: true, force: true });
await generateParser();
writeModelFields();
await writePreparsed();
writeLicences(await writeBundles());
await writeProjectSchema();
if (!process.argv.includes("--no-types")) writeTypes();

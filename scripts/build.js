// Generates the parser, then bundles the command and the library into dist/.
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { toJsonSchema } from "@valibot/to-json-schema";
import { build } from "esbuild";

const manifestOf = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));

function runTool(name, command, ...args) {
  const script = `node_modules/${name}/${manifestOf(`node_modules/${name}`).bin[command]}`;
  execFileSync(process.execPath, [script, ...args], { stdio: ["ignore", 2, 2] });
}

// V8 is slow to define the fields of a class with many subclasses, as ANTLR's contexts are, and quick to assign them.
const assignedFields = {
  name: "assigned fields",
  setup: ({ onLoad }) =>
    onLoad({ filter: /antlr4ng.*\.mjs$/ }, ({ path }) => ({ contents: readFileSync(path, "utf8"), loader: "ts" })),
};

// One file starts faster than hundreds of modules. The dependencies of package.json load on demand.
const bundle = {
  bundle: true,
  platform: "node",
  target: "node20",
  format: "esm",
  mainFields: ["module", "main"],
  external: Object.keys(manifestOf(".").dependencies),
  minifyWhitespace: true,
  minifySyntax: true,
  legalComments: "none",
  logLevel: "warning",
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
  plugins: [assignedFields],
};

function licencesOf(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  return [...folders].sort().map((folder) => {
    const { name, version, license } = manifestOf(folder);
    const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
    return [`${name} ${version} (${license})`, ...files.map((file) => readFileSync(`${folder}/${file}`, "utf8"))].join(
      "\n\n",
    );
  });
}

async function writeProjectSchema() {
  const { outputFiles } = await build({
    ...bundle,
    ...esmOnly,
    entryPoints: ["src/cli/project-schema.ts"],
    write: false,
  });
  const { projectSchema } = await import(
    `data:text/javascript;base64,${Buffer.from(outputFiles[0].text).toString("base64")}`
  );
  const schema = { title: "dbcgen project file", ...toJsonSchema(projectSchema) };
  writeFileSync("dist/dbcgen.schema.json", `${JSON.stringify(schema, null, 2)}\n`);
}

/** tsc declares every module that the library runs; only those that its public types name are shipped. */
function writeTypes() {
  runTool("typescript", "tsc", "-p", "scripts/tsconfig.types.json");
  const needed = new Set(["index.d.ts"]);
  for (const file of needed) {
    const text = readFileSync(join("dist/all-types", file), "utf8");
    for (const [, path] of text.matchAll(/"(\.\.?\/[^"]*)\.js"/g)) needed.add(join(dirname(file), `${path}.d.ts`));
    cpSync(join("dist/all-types", file), join("dist/types", file));
  }
  rmSync("dist/all-types", { recursive: true });
}

// Under Node, yaml offers only CommonJS, which a bundler cannot trim.
const esmOnly = { alias: { yaml: "./node_modules/yaml/browser/index.js" } };

rmSync("dist", { recursive: true, force: true });
const grammar = ["grammar/DbcLexer.g4", "grammar/DbcParser.g4"];
runTool(
  "antlr-ng",
  "antlr-ng",
  "-D",
  "language=TypeScript",
  "-l",
  "false",
  "-w",
  "true",
  "-o",
  "src/dbc/generated",
  ...grammar,
);

const { metafile } = await build({
  ...bundle,
  ...esmOnly,
  entryPoints: { gen: "src/cli/main.ts", index: "src/index.ts" },
  outdir: "dist",
  splitting: true,
  metafile: true,
});
writeFileSync("dist/gen.js", `#!/usr/bin/env node\n${readFileSync("dist/gen.js", "utf8")}`);
chmodSync("dist/gen.js", 0o755);
writeFileSync("dist/LICENSES.txt", licencesOf(Object.keys(metafile.inputs)).join("\n\n----\n\n"));
await writeProjectSchema();
if (!process.argv.includes("--no-types")) writeTypes();

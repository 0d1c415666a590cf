// One file starts faster than hundreds of modules. The dependencies of package.json load on demand.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { manifestOf } from "./tools.js";

// Each would bring in a part of ANTLR that nothing else needs.
const UNUSED_PARSER_METHODS =
  /^ {2}(compileParseTreePattern|getATNWithBypassAlts|getParseInfo|setProfile)\([^]*?^ {2}\}/gm;

// Set in each of a file's many rule contexts, though src/formats/dbc/statement-parser.ts builds no tree.
const UNUSED_CONTEXT_FIELDS = /start = null;\s*stop = null;\s*children = \[\];/;

// ANTLR's classes are marked as pure, so that those which nothing uses are left out, and lose the names that they give
// themselves. Read as TypeScript, their fields are assigned, which V8 does much faster than defining them.
const leanAntlr = {
  name: "lean ANTLR",
  setup: ({ onLoad }) =>
    onLoad({ filter: /antlr4ng.*\.mjs$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8")
        .replace(/^(var \w+ =) (class [^]*?^\});/gm, "$1 /* @__PURE__ */ (() => $2)();")
        .replace(UNUSED_PARSER_METHODS, "")
        .replace(UNUSED_CONTEXT_FIELDS, "")
        .replace(/static \{\s*__name\(this, "\w+"\);\s*\}/g, ""),
      loader: "ts",
    })),
};

// The command is handed a require of its own folder, and node:module takes time to load.
const givenRequire = {
  name: "given require",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:module$/ }, ({ path }) => ({ path, namespace: "given" }));
    onLoad({ filter: /^/, namespace: "given" }, () => ({ contents: "export const createRequire = () => require;" }));
  },
};

const SETTINGS = {
  bundle: true,
  platform: "node",
  target: "node20",
  format: "esm",
  mainFields: ["module", "main"],
  external: Object.keys(manifestOf(".").dependencies),
  // Under Node, yaml offers only CommonJS, which a bundler cannot trim.
  alias: { yaml: "./node_modules/yaml/browser/index.js" },
  minifyWhitespace: true,
  minifySyntax: true,
  legalComments: "none",
  logLevel: "warning",
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
  plugins: [leanAntlr],
};

/** The exports of a module of src/, for use in the build. */
export async function importSource(path) {
  const outfile = `dist/${path.replaceAll("/", "-")}.js`;
  await build({ ...SETTINGS, entryPoints: [path], outfile, external: ["antlr4ng"] });
  return import(pathToFileURL(outfile).href).finally(() => rmSync(outfile));
}

export const writeLibrary = () =>
  build({ ...SETTINGS, entryPoints: ["src/index.ts"], outdir: "dist", splitting: true });

/** Node.js loads module hooks from a file of their own. */
export const writeImportHooks = () =>
  build({ ...SETTINGS, entryPoints: ["src/template/group/import-hooks.ts"], outdir: "dist" });

/** src/cli/start.ts says why the command is a function in a script. Returns the files that went into it. */
export async function writeCommand() {
  const { outputFiles, metafile } = await build({
    ...SETTINGS,
    entryPoints: ["src/cli/main.ts"],
    format: "iife",
    globalName: "command",
    define: { "import.meta.url": "moduleUrl" },
    plugins: [leanAntlr, givenRequire],
    write: false,
    metafile: true,
  });
  // In ASCII, since that is read fastest. esbuild leaves the characters of regexes as they are.
  const body = outputFiles[0].text
    .replaceAll("await import(", "await importModule(")
    .replace(/[\u0080-\uFFFF]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
  const script = `(function(require,moduleUrl,importModule){"use strict";${body}return command})`;
  if (/[^#\w]import\(/.test(script)) throw new Error("each import() of the command must be awaited");
  writeFileSync("dist/command.js", script);

  const hash = createHash("sha256").update(script).digest("hex").slice(0, 16);
  const { outputFiles: starts } = await build({
    ...SETTINGS,
    entryPoints: ["src/cli/start.ts"],
    format: "cjs",
    define: { COMMAND_HASH: `"${hash}"` },
    write: false,
  });
  writeFileSync("dist/gen.cjs", `#!/usr/bin/env node\n${starts[0].text}`, { mode: 0o755 });
  return Object.keys(metafile.inputs);
}

export function writeLicences(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const licences = [...folders].sort().map((folder) => {
    const { name, version, license } = manifestOf(folder);
    const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
    const texts = files.map((file) => readFileSync(`${folder}/${file}`, "utf8"));
    return [`${name} ${version} (${license})`, ...texts].join("\n\n");
  });
  writeFileSync("dist/LICENSES.txt", licences.join("\n\n----\n\n"));
}

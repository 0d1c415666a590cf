// One file starts faster than hundreds of modules. The dependencies of package.json load on demand.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { manifestOf } from "./tools.js";

export const SETTINGS = {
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
};

/** The exports of a module of src/, for use in the build. */
export async function importSource(path) {
  const outfile = `dist/${path.replaceAll("/", "-")}.js`;
  await build({ ...SETTINGS, entryPoints: [path], outfile, external: ["antlr4ng"] });
  return import(pathToFileURL(outfile).href).finally(() => rmSync(outfile));
}

/** The library and the command share their chunks. Returns the files that went into them. */
export async function writeBundles() {
  const entryPoints = { index: "src/index.ts", main: "src/cli/main.ts" };
  await build({ ...SETTINGS, entryPoints: ["src/template/group/import-hooks.ts"], outdir: "dist" });
  const { metafile } = await build({ ...SETTINGS, entryPoints, outdir: "dist", splitting: true, metafile: true });
  await build({
    ...SETTINGS,
    entryPoints: ["src/cli/start.ts"],
    outfile: "dist/gen.cjs",
    format: "cjs",
    external: ["./main.js"],
  });
  return Object.keys(metafile.inputs);
}

/** Of the packages that these files belong to. */
export function licencesOf(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const licences = [...folders].sort().map((folder) => {
    const { name, version, license } = manifestOf(folder);
    const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
    const texts = files.map((file) => readFileSync(`${folder}/${file}`, "utf8"));
    return [`${name} ${version} (${license})`, ...texts].join("\n\n");
  });
  return licences.join("\n\n----\n\n");
}

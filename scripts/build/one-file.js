// For the builds that make one file of the whole package.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { build } from "esbuild";
import { SETTINGS } from "./bundles.js";

/** The texts of these files and of all below these folders, by their paths in the package. */
export function textsOf(...paths) {
  const below = (path) =>
    statSync(path).isFile()
      ? [path]
      : readdirSync(path)
          .sort()
          .flatMap((name) => below(join(path, name)));
  return Object.fromEntries(
    paths.flatMap(below).map((path) => [path.replaceAll(sep, "/"), readFileSync(path, "utf8")]),
  );
}

/** What stands for src/files/bundle.ts. `root` is code for the folder that the files seem to lie in. */
const bundleModule = (root, texts, packages) => `
import { join } from "node:path";
export const MEMORY = new Map(Object.entries(${JSON.stringify(texts)}).map(([name, text]) => [join(${root}, name), text]));
const LOADERS = { ${packages.map((name) => `"${name}": () => require("${name}")`)} };
export const requirePackage = (name) => LOADERS[name]();
`;

/** Gives the code, and the files that went into it. */
export async function bundleAll({ root, texts = {}, packages = [], alias, ...settings }) {
  const contents = bundleModule(root, texts, packages);
  const replace = (builder) =>
    builder.onLoad({ filter: /[/\\]src[/\\]files[/\\]bundle\.ts$/ }, () => ({ contents, resolveDir: resolve() }));
  const { outputFiles, metafile } = await build({
    ...SETTINGS,
    external: [],
    alias: { ...SETTINGS.alias, ...alias },
    plugins: [{ name: "bundle", setup: replace }],
    write: false,
    metafile: true,
    ...settings,
  });
  return { code: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

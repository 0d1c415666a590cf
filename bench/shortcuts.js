// What each shortcut of docs/architecture.md saves: the command, bundled with one module replaced by the plain way.
import { cpSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { build } from "esbuild";
import { SETTINGS } from "../scripts/build/bundles.js";
import { ROOT } from "../test/support/workspace.js";
import { inWorkspace, measure, row } from "./support.js";

const TURNS = 15;

export const headings = ["Without", "Run", "Times as long"];

/** Gives the path of a copy of the command. The module `name` of src/ is replaced by its namesake in shortcuts/. */
async function commandWithout(workspace, name) {
  const folder = workspace.path(name ? basename(name) : "as-it-is");
  for (const part of ["package.json", "templates", "dist/preparsed"])
    cpSync(join(ROOT, part), join(folder, part), { recursive: true });
  const replace = (builder) =>
    builder.onLoad({ filter: new RegExp(`/src/${name}\\.ts$`) }, ({ path }) => ({
      contents: readFileSync(join(ROOT, "bench/shortcuts", `${basename(name)}.js`)),
      resolveDir: dirname(path),
    }));
  const plugins = name ? [{ name, setup: replace }] : [];
  const outdir = join(folder, "dist");
  await build({ ...SETTINGS, absWorkingDir: ROOT, entryPoints: ["src/cli/main.ts"], outdir, splitting: true, plugins });
  return join(outdir, "main.js");
}

export const run = (small, large) =>
  inWorkspace(async (workspace) => {
    const cases = [
      ["The lexer table", "formats/dbc/tokenizer", small, "c"],
      ["The lexer table", "formats/dbc/tokenizer", large, "csv"],
      ["Shared parses", "formats/dbc/tree-cache", large, "csv"],
      ["Preparsed groups", "template/group/preparsed", small, "c"],
      ["Kept results of definitions", "template/engine/memo", large, "restbus -op playAll"],
    ];
    const [ours, rows] = [await commandWithout(workspace), []];
    for (const [title, name, dbc, group] of cases) {
      const plain = await commandWithout(workspace, name);
      const argsOf = (main) => [main, "-v", "ERROR", "-dbc", dbc, "-o", "out", "-t", ...group.split(" ")];
      const [fast, slow] = measure(
        workspace,
        [ours, plain].map((main) => [process.execPath, ...argsOf(main)]),
        TURNS,
      );
      // The last run was the plain one, and its files must be ours.
      workspace.run(process.execPath, [...argsOf(ours), "--check"]);
      rows.push(row(title, `${basename(dbc)} to ${group}`, (slow.seconds / fast.seconds).toFixed(2)));
    }
    return rows;
  });

import { build } from "esbuild";
import { ROOT, Workspace } from "./support/workspace.js";

const CASES = [
  ["src/model/a.ts", 'import "../codec/wire.js";', true],
  ["src/codec/a.ts", 'import "../network/load.js";', false],
  ["src/template/a.ts", 'import "../formats/dbc/parse.js";', false],
  ["src/network/a.ts", 'export type { Signal } from "../model/signal.js";', false],
  ["src/template/a.ts", 'await import("../stringtemplate/renderer.js");', false],
  ["src/output/a.ts", 'export * from "../generate.js";', false],
  ["src/job.ts", 'import "./network/load.js";', false],
  ["src/generate.ts", 'import "./cli/run.js";', false],
  ["src/unlisted/a.ts", 'import "../job.js";', false],
  ["src/model/a.ts", 'import "antlr4ng";', false],
  ["src/template/a.ts", 'import "node:fs";', false],
];

test("the linter lets imports run one way only", () => {
  // In a process of its own, since ESLint loads its configuration in a way that jest cannot follow.
  const program = `import { ESLint } from "eslint";
const linter = new ESLint();
for (const [filePath, text] of ${JSON.stringify(CASES)}) {
  console.log((await linter.lintText(text, { filePath }))[0].messages.map(({ ruleId }) => ruleId).join());
}`;
  const answers = new Workspace().run(process.execPath, ["--input-type=module", "-e", program], { cwd: ROOT });
  expect(answers).toBe(CASES.map(([, , isAllowed]) => (isAllowed ? "\n" : "rooms/one-way\n")).join(""));
});

test("no module of src/ imports itself by way of others, types aside", async () => {
  const entryPoints = ["src/cli/main.ts", "src/index.ts"];
  const settings = { absWorkingDir: ROOT, bundle: true, format: "esm", packages: "external", outdir: "none" };
  const { inputs } = (await build({ ...settings, entryPoints, metafile: true, write: false })).metafile;
  const [cycles, done] = [[], new Set()];
  const visit = (file, above) => {
    if (above.includes(file)) cycles.push([...above.slice(above.indexOf(file)), file].join(" > "));
    if (done.has(file)) return;
    done.add(file);
    for (const { path, external } of inputs[file].imports) if (!external) visit(path, [...above, file]);
  };
  for (const entry of entryPoints) visit(entry, []);
  expect(done).toContain("src/codec/segments.ts");
  expect(cycles).toEqual([]);
});

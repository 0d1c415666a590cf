import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { contentsOf, workspaceWith } from "./output/support.js";
import { ROOT } from "./support/workspace.js";

test("the built library returns diagnostics, and does not print, write or exit", () => {
  const program = `import { buildCluster, generate, readDbc } from "${pathToFileURL(join(ROOT, "dist/index.js"))}";
const buses = [{ dbc: "a.dbc" }];
const results = [
  await generate({ me: "Nobody", buses, outputs: [{ path: "out", template: "t.mustache" }, { path: "stdout", template: "t.mustache" }] }),
  await generate({ buses, outputs: [{ path: "out", template: "t.mustache" }, { path: "b", template: "nope" }] }),
  await buildCluster({ buses, includeNames: "(" }),
  await readDbc("missing.dbc"),
  await readDbc({ dbc: "b.dbc", content: new Uint8Array([80, 75, 3, 4, 0]) }),
];
console.log(JSON.stringify(results.map((result) => ({ ...result, diagnostics: result.diagnostics.map(({ code }) => code) }))));`;
  const workspace = workspaceWith({ "use.mjs": program });
  const before = contentsOf(workspace);
  const { status, stdout, stderr } = workspace.try(process.execPath, "use.mjs");
  const inputs = ["a.dbc", "t.mustache"];
  expect([status, stderr, contentsOf(workspace)]).toEqual([0, "", before]);
  expect(JSON.parse(stdout)).toEqual([
    { ok: true, files: ["out", "stdout"].map((path) => ({ path, content: "new" })), diagnostics: ["no-match"], inputs },
    { ok: false, files: [], diagnostics: ["no-template"], inputs },
    { cluster: null, diagnostics: ["usage"] },
    { bus: null, diagnostics: ["cannot-read"] },
    { bus: null, diagnostics: ["not-dbc"] },
  ]);
});

test("the command tells the package's version", () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  expect(workspaceWith().gen("--version")).toBe(`dbcgen ${version}\n`);
});

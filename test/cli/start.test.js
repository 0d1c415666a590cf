// What the build and the first run prepare must change nothing but the time that a run takes.
import { appendFileSync, chmodSync, cpSync, readdirSync, readFileSync, statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { generate } from "../../src/index.js";
import { builtInGroups } from "../../src/template/group/search.js";
import { AS_USER, needs } from "../support/tools.js";
import { ROOT, Workspace } from "../support/workspace.js";

const DBC = join(ROOT, "samples/hello/car.dbc");

/** A copy of the package that has never run. */
function installation() {
  const workspace = new Workspace();
  const filter = (path) => !/\.(cache|tmp)$/.test(path);
  for (const name of ["package.json", "dist", "templates"])
    cpSync(join(ROOT, name), workspace.path(name), { recursive: true, filter });
  const argsOf = (flags) => [workspace.path("dist/gen.cjs"), "-dbc", DBC, ...flags.split(" ")];
  return {
    workspace,
    argsOf,
    gen: (flags) => workspace.try(process.execPath, argsOf(flags)),
    caches: () => readdirSync(workspace.path("dist")).filter((name) => /\.(cache|tmp)$/.test(name)),
  };
}

const JOB = "-o stdout -t json";
const SUCCESS = { status: 0, stderr: "", stdout: expect.stringContaining("Engine") };

// Each size of run gets other V8 flags, and the cache must hold for all.
test.each([
  [0, 1],
  [0, 21],
  [20_000, 1],
  [600_000, 1],
])("the bytecode is saved once, with %i more bytes of input and %i outputs", (size, outputs) => {
  const { workspace, gen, caches } = installation();
  workspace.write({ "more.dbc": `BU_: A\nBO_ 1 More: 1 A\nCM_ "${"x".repeat(size)}";\n` });
  const job = `-dbc more.dbc${` ${JOB}`.repeat(outputs)}`;
  expect(gen(job)).toMatchObject(SUCCESS);
  const identities = () => caches().map((name) => statSync(workspace.path(`dist/${name}`)).ino);
  const first = identities();
  expect(gen(job)).toMatchObject(SUCCESS);
  expect([first.length, identities()]).toEqual([1, first]);
});

test("--check leaves no bytecode", () => {
  const { gen, caches } = installation();
  expect([gen("-o out -t json --check").status, caches()]).toEqual([1, []]);
});

test.each([0, 1000])("bytecode that was cut to %i bytes is replaced", (size) => {
  const { workspace, gen, caches } = installation();
  gen(JOB);
  const file = workspace.path(`dist/${caches()[0]}`);
  truncateSync(file, size);
  expect(gen(JOB)).toMatchObject(SUCCESS);
  expect(statSync(file).size).toBeGreaterThan(size);
});

needs(AS_USER[0])("a read-only installation runs", () => {
  const { workspace, argsOf, caches } = installation();
  chmodSync(workspace.path("dist"), 0o555);
  const result = workspace.try(AS_USER[0], [...AS_USER.slice(1), process.execPath, ...argsOf(JOB)]);
  chmodSync(workspace.path("dist"), 0o755);
  expect(result).toMatchObject(SUCCESS);
  expect(caches()).toEqual([]);
});

test("an edited built-in file counts as it is now", () => {
  const { workspace, gen } = installation();
  appendFileSync(workspace.path("templates/c/header.mustache"), "{{1 | add 41}}");
  expect([gen("-o out -t c").status, workspace.read("out/car.h").slice(-2)]).toEqual([0, "42"]);
  appendFileSync(workspace.path("templates/c/group.yaml"), "colour: red\n");
  expect(gen("-o out -t c").stderr).toContain("is no key here");
});

// Run from src/, nothing is preparsed: every group.yaml is checked and every branch compiled.
test.each(builtInGroups())("%s gives the same preparsed as parsed anew", async (template) => {
  const workspace = new Workspace();
  const path = workspace.path("out");
  const { files } = await generate({ buses: [{ dbc: DBC, me: "Dashboard" }], outputs: [{ path, template }] });
  workspace.gen(["-me", "Dashboard", "-dbc", DBC, "-o", path, "-t", template]);
  expect(files).not.toEqual([]);
  for (const file of files) expect(readFileSync(file.path, "utf8")).toBe(file.content);
});

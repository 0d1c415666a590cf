// What the build prepares must change nothing but the time that a run takes.
import { appendFileSync, chmodSync, cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { generate } from "../../src/index.js";
import { builtInGroups } from "../../src/template/group/search.js";
import { AS_USER, needs } from "../support/tools.js";
import { ROOT, Workspace } from "../support/workspace.js";

const DBC = join(ROOT, "samples/hello/car.dbc");

/** A copy of the package that has never run. */
function installation() {
  const workspace = new Workspace();
  for (const name of ["package.json", "dist", "templates"])
    cpSync(join(ROOT, name), workspace.path(name), { recursive: true });
  const argsOf = (flags) => [workspace.path("dist/gen.cjs"), "-dbc", DBC, ...flags.split(" ")];
  return {
    workspace,
    argsOf,
    gen: (flags) => workspace.try(process.execPath, argsOf(flags)),
    contents: () => readdirSync(workspace.dir, { recursive: true }),
  };
}

const JOB = "-o stdout -t json";
const SUCCESS = { status: 0, stderr: "", stdout: expect.stringContaining("Engine") };

test("a run leaves the installation as it is", () => {
  const { gen, contents } = installation();
  const before = contents();
  expect(gen(JOB)).toMatchObject(SUCCESS);
  expect(contents()).toEqual(before);
});

needs(AS_USER[0])("a read-only installation runs", () => {
  const { workspace, argsOf } = installation();
  chmodSync(workspace.path("dist"), 0o555);
  const result = workspace.try(AS_USER[0], [...AS_USER.slice(1), process.execPath, ...argsOf(JOB)]);
  chmodSync(workspace.path("dist"), 0o755);
  expect(result).toMatchObject(SUCCESS);
});

test("an edited built-in file counts as it is now", () => {
  const { workspace, gen } = installation();
  appendFileSync(workspace.path("templates/c/header.mustache"), "{{1 | add 41}}");
  expect([gen("-o out -t c").status, workspace.read("out/car.h").slice(-2)]).toEqual([0, "42"]);
  appendFileSync(workspace.path("templates/c/group.yaml"), "colour: red\n");
  expect(gen("-o out -t c").stderr).toContain("is no key here");
});

// Run from src/, nothing is preparsed: every group.yaml is checked and every template parsed.
test.each(builtInGroups())("%s gives the same preparsed as parsed anew", async (template) => {
  const workspace = new Workspace({ log: "(0) can0 100#0000000000000000\n" });
  const [path, log] = [workspace.path("out"), workspace.path("log")];
  const buses = [{ dbc: DBC, me: "Dashboard", learn: [log], against: [DBC] }];
  const { files } = await generate({ buses, outputs: [{ path, template }] });
  workspace.gen(["-me", "Dashboard", "-dbc", DBC, "--learn", log, "--against", DBC, "-o", path, "-t", template]);
  expect(files).not.toEqual([]);
  for (const file of files) expect(readFileSync(file.path, "utf8")).toBe(file.content);
});

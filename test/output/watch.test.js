import { spawn } from "node:child_process";
import { renameSync, rmSync } from "node:fs";
import { createInterface } from "node:readline";
import { ENV, GEN } from "../support/workspace.js";
import { DBC, workspaceWith } from "./support.js";

const watchers = [];
afterEach(() => watchers.splice(0).forEach((child) => child.kill()));

/** Gives a function that waits for the end of the next run, and tells whether it was "done" or "failed". */
function watch(workspace, args) {
  const child = spawn(process.execPath, [GEN, "--watch", ...args.split(" ")], { cwd: workspace.dir, env: ENV });
  watchers.push(child);
  const lines = createInterface({ input: child.stderr })[Symbol.asyncIterator]();
  return async () => {
    for (let line = await lines.next(); !line.done; line = await lines.next()) {
      const outcome = /^gen: (done|failed); watching/.exec(line.value)?.[1];
      if (outcome) return outcome;
    }
    return "ended";
  };
}

test("--watch follows each kind of input and survives errors", async () => {
  const workspace = workspaceWith({
    "g/group.yaml": "helpers: h.cjs",
    "g/h.cjs": "exports.mark = (text) => text + '1';",
    "g/renderCluster.mustache": "{{cluster.frames.0.name | mark}}",
  });
  const nextRun = watch(workspace, "-dbc a.dbc -o out -t g");
  const after = async (files) => {
    workspace.write(files);
    return `${await nextRun()} ${workspace.read("out")}`;
  };
  expect(await after({})).toBe("done Door1");
  expect(await after({ "a.dbc": "BU_: A\nBO_ 1 Door: 1 A\n SG_ Open : 0|" })).toBe("failed Door1");
  rmSync(workspace.path("a.dbc"));
  expect(await after({})).toBe("failed Door1");
  // As an editor saves.
  renameSync(workspace.write({ saved: DBC.replace("Door", "Gate") }).path("saved"), workspace.path("a.dbc"));
  expect(await after({})).toBe("done Gate1");
  expect(await after({ "g/h.cjs": "exports.mark = (text) => text + '2';" })).toBe("done Gate2");
  expect(await after({ "g/group.yaml": "helpers: h.mjs" })).toBe("failed Gate2");
  expect(await after({ "g/h.mjs": "export const mark = (" })).toBe("failed Gate2");
  expect(await after({ "g/h.mjs": "export const mark = () => 3;" })).toBe("done 3");
  expect(await after({ "g/renderCluster.mustache": "{{> later}}" })).toBe("failed 3");
  expect(await after({ "g/later.c": "plain" })).toBe("done plain");
  expect(await after({ "g/later.c": "edited" })).toBe("done edited");
  expect(await after({ "g/later.mustache": "4" })).toBe("done 4");
});

test.each([
  ["mjs", "import { step } from './step.mjs'; let n = 0; export const next = () => (n += step);", "export const step"],
  ["cjs", "const { step } = require('./step.cjs'); let n = 0; exports.next = () => (n += step);", "exports.step"],
])("--watch follows what a helpers module (%s) imports, and forgets its state", async (type, helpers, step) => {
  const workspace = workspaceWith({
    "g/group.yaml": `helpers: h.${type}`,
    [`g/h.${type}`]: helpers,
    "g/renderCluster.mustache": "{{0 | next}} {{0 | next}}",
  });
  const nextRun = watch(workspace, "-dbc a.dbc -o out -t g");
  const after = async (files) => {
    workspace.write(files);
    return `${await nextRun()} ${workspace.read("out")}`;
  };
  expect(await nextRun()).toBe("failed");
  expect(await after({ [`g/step.${type}`]: `${step} = 1;` })).toBe("done 1 2");
  expect(await after({ "a.dbc": `${DBC}\n` })).toBe("done 1 2");
  expect(await after({ [`g/step.${type}`]: `${step} = (` })).toBe("failed 1 2");
  expect(await after({ [`g/step.${type}`]: `${step} = 5;` })).toBe("done 5 10");
});

test("--watch waits for a faulty project file, and notices a new group.yaml", async () => {
  const workspace = workspaceWith({ "p.yaml": "version: [", "t.mustache": "{{options.a}}" });
  const nextRun = watch(workspace, "--config p.yaml");
  expect(await nextRun()).toBe("failed");
  workspace.write({ "p.yaml": "version: 1\nbuses: [{ dbc: a.dbc }]\noutputs: [{ path: out, template: t.mustache }]" });
  expect(await nextRun()).toBe("done");
  workspace.write({ "group.yaml": "options: { a: { default: 7 } }" });
  expect([await nextRun(), workspace.read("out")]).toEqual(["done", "7"]);
});

test("--watch does not wait after a mistake in the command line", async () => {
  expect(await watch(workspaceWith(), "-dbc a.dbc -o out")()).toBe("ended");
});

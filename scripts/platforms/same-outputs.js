// Jobs whose files, streams and exit code must be those of Node.js on Linux, byte for byte.
import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { containersArxml } from "../../test/support/arxml.js";
import { ROOT, Workspace } from "../../test/support/workspace.js";
import { check } from "../checks.js";
import { HOSTS, linux } from "./hosts.js";

const FILES = {
  "drive.log": "(0.1) can0 100#0100000000000000\r\n",
  "old.dbc": Buffer.from('BU_: Motor\r\nBO_ 256 Engine: 8 Motor\r\nCM_ BO_ 256 "Köln";\r\n', "latin1"),
  "boxes.arxml": containersArxml(),
  "my group/group.yaml":
    "extends: c\r\nhelpers: lib\\helpers.mjs\r\noutputs: [{ template: notes, path: 'ü\\notes.txt' }]",
  "my group/notes.mustache": "{{info.output}} {{cluster.frames | count | twice}} {{> parts/end}}",
  "my group/parts/end.txt": "the end\r\n",
  "my group/lib/helpers.mjs": 'import two from "./two.cjs"; export const twice = (value) => two * value;',
  "my group/lib/two.cjs": "module.exports = 2;",
  "project/dbcgen.yaml": `version: 1\r
buses: [{ name: body, dbc: ..\\hello\\car.dbc, me: Motor }]\r
outputs: [{ path: code, template: ../my group }, { path: code\\net.html, template: html }]`,
};

const GROUPS = readdirSync(join(ROOT, "templates")).filter((name) => !/^[_.]/.test(name));
const CAR = "-dbc hello/car.dbc";

// Each job is some commands in one folder. Those after "!" must fail.
const JOBS = {
  "the main job": [`-c cluster -b bus ${CAR} -o out/frames.c -t hello/frames.mustache -o stdout -t json`],
  "every built-in group": [
    `-me Dashboard ${CAR} --learn drive.log --against old.dbc ${GROUPS.map((name) => `-o out/${name} -t ${name}`).join(" ")}`,
  ],
  "an ARXML file and harnesses": [
    "-op harness boxes.arxml -o out/c -t c -o out/go -t go --list-outputs",
    "boxes.arxml -o out -t rust",
  ],
  "a project file with a user's group and helpers": ["--config project/dbcgen.yaml"],
  "a .stg project": ["-dbc stringtemplate/pump.dbc -o out/pump.h -t stringtemplate/getters.stg -I stringtemplate"],
  "--check": [
    `! ${CAR} -o out -t c --check`,
    `${CAR} -o out -t c`,
    `${CAR} -o out -t c --check`,
    `${CAR} -id 256 -o out -t c`,
  ],
  "--depfile": [`${CAR} -o out/a.txt -t hello/frames.mustache --depfile out/a.d`],
  "--new-group and --lint": ["--new-group lua --language lua", "-t lua --lint", `${CAR} -o out -t lua`],
  "help and mistakes": [
    "--help",
    "--list-templates",
    "-t c --help",
    "--version",
    "! -dbc none.dbc",
    `! ${CAR} -o out -t cc`,
  ],
};

export function newWorkspace() {
  const workspace = new Workspace(FILES);
  for (const name of ["hello", "stringtemplate"])
    cpSync(join(ROOT, "samples", name), workspace.path(name), { recursive: true });
  return workspace;
}

function resultOf(commands, run) {
  const workspace = newWorkspace();
  const runs = commands.map((command) => run(workspace, command.replace("! ", "").split(" ")));
  const names = readdirSync(workspace.dir, { recursive: true }).filter((name) =>
    statSync(workspace.path(name)).isFile(),
  );
  // Which of the package's own files a depfile names depends on where they lie.
  const contentOf = (name) =>
    name.endsWith(".d")
      ? workspace.read(name).match(/(?<=^|\s)(out|hello)\/[^\s:]+/g)
      : readFileSync(workspace.path(name), "latin1");
  return {
    runs: runs.map(({ status, stdout, stderr }) => ({ status, stdout, stderr })),
    files: Object.fromEntries(names.map((name) => [name, contentOf(name)])),
  };
}

export function checkSameOutputs() {
  for (const [title, commands] of Object.entries(JOBS)) {
    const expected = resultOf(commands, linux);
    check(`${title} works on Linux`, () =>
      expected.runs.forEach(({ status, stderr }, at) => assert.equal(status, Number(commands[at][0] === "!"), stderr)),
    );
    for (const { name, run } of HOSTS)
      check(`${title}: ${name}`, () => assert.deepEqual(resultOf(commands, run), expected));
  }
}

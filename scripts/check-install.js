// Installs the last commit as users do, from a tarball and from a git URL, into a project and globally, and tries
// each result. It needs the npm registry and takes minutes, so it is no part of `npm test`.
// --direct adds `npm install --global git+URL`, in which npm races with itself; see prepare.js.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { check, endChecks } from "./checks.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const SHIPPED = /^package\/(package\.json|README\.md|LICENSE|(cmake|dist|templates)\/.*)$/;
const DBC = 'BU_: Motor Dash\nBO_ 256 Engine: 2 Motor\n SG_ Speed : 0|16@1+ (0.25,0) [0|8000] "rpm" Dash\n';

const scratch = mkdtempSync(join(tmpdir(), "dbcgen-install-"));
const clone = join(scratch, "clone");
// Under `npm run`, these would carry this project's settings into the installs.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/.test(name)),
);

function run(cwd, program, ...args) {
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, env, encoding: "utf8" });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")}\n${error ?? stderr.slice(-2000)}`);
  return stdout;
}

const npm = (cwd, ...args) => run(cwd, "npm", ...args, "--no-audit", "--no-fund", "--prefer-offline");

function newFolder(name) {
  const folder = join(scratch, `${name} ä`);
  mkdirSync(folder);
  writeFileSync(join(folder, "car.dbc"), DBC);
  writeFileSync(join(folder, "t.stg"), 'renderCluster(cluster, info) ::= "<cluster.name>"\n');
  return folder;
}

function tryCommand(folder, bin) {
  const gen = (...args) => run(folder, join(bin, "gen"), ...args);
  const { version } = JSON.parse(readFileSync(join(clone, "package.json"), "utf8"));
  assert.equal(run(folder, join(bin, "dbcgen"), "--version"), `dbcgen ${version}\n`);
  writeFileSync(join(folder, "old.dbc"), "BU_: Dash\nBO_ 1 Engine: 8 Dash\n");
  writeFileSync(join(folder, "drive.log"), "(0.1) can0 100#0100000000000000\n");
  for (const group of readdirSync(join(clone, "templates")).filter((name) => !/^[_.]/.test(name))) {
    gen(..."-me Dash -dbc car.dbc --learn drive.log --against old.dbc".split(" "), "-o", `out/${group}`, "-t", group);
    assert.match(run(folder, "grep", "-rih", "engine", `out/${group}`), /engine/i);
  }
  // These two load the dependencies that are not bundled.
  assert.equal(gen("-c", "net", "-dbc", "car.dbc", "-o", "stdout", "-t", "t.stg"), "net");
  assert.match(gen("-dbc", "car.dbc", "--encoding", "cp437", "-o", "stdout", "-t", "json"), /Speed/);
  assert.ok(existsSync(join(gen("--cmake-dir").trim(), "dbcgen-config.cmake")));
}

function tryInProject(name, source) {
  const folder = newFolder(name);
  writeFileSync(join(folder, "package.json"), "{}");
  npm(folder, "install", "--save-dev", source);
  tryCommand(folder, join(folder, "node_modules/.bin"));
  assert.match(run(folder, "npx", "--no", "--", "gen", "-dbc", "car.dbc", "-o", "stdout", "-t", "json"), /Speed/);
  const program = 'import { readDbc } from "dbcgen"; console.log((await readDbc("car.dbc")).bus.frames[0].name)';
  assert.equal(run(folder, process.execPath, "--input-type=module", "-e", program), "Engine\n");
  for (const file of ["types/index.d.ts", "dbcgen.schema.json"])
    assert.ok(existsSync(join(folder, "node_modules/dbcgen/dist", file)));
}

function tryGlobally(name, sourceIn) {
  const folder = newFolder(name);
  npm(folder, "install", "--global", "--prefix", join(folder, "prefix"), sourceIn(folder));
  tryCommand(folder, join(folder, "prefix/bin"));
}

try {
  run(scratch, "git", "clone", "--quiet", ROOT, clone);
  const url = `git+${pathToFileURL(clone)}`;
  let tarball = "";
  check("npm ci and npm pack give a tarball with only what is needed", () => {
    npm(clone, "ci");
    tarball = join(clone, npm(clone, "pack", "--silent").trim());
    const files = run(clone, "tar", "-tzf", tarball).trim().split("\n");
    assert.deepEqual(
      files.filter((file) => !SHIPPED.test(file)),
      [],
    );
  });
  check("from the tarball, into a project", () => tryInProject("tarball", tarball));
  check("from the tarball, globally", () => tryGlobally("tarball global", () => tarball));
  check("from a git URL, into a project", () => tryInProject("git", url));
  check("from a git URL, globally, by way of npm pack", () =>
    tryGlobally("git packed", (folder) => npm(folder, "pack", "--silent", url).trim()),
  );
  if (process.argv.includes("--direct")) check("from a git URL, globally", () => tryGlobally("git global", () => url));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
endChecks();

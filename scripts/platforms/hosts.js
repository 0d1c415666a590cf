// The ways to run the command. Each takes a workspace, words and variables, and gives `{ status, stdout, stderr }`.
import { execFileSync, spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ENV, GEN, ROOT } from "../../test/support/workspace.js";
import { windowsNode } from "../build/windows-node.js";

const SCRATCH = mkdtempSync(join(tmpdir(), "dbcgen-platforms-"));
process.env.DBCGEN_SCRATCH = SCRATCH;

const WINE = { ...ENV, WINEPREFIX: join(SCRATCH, "wine"), WINEDEBUG: "-all", LANG: "C.UTF-8", LC_ALL: "C.UTF-8" };

export const onWindows = (path) => `Z:${path.replaceAll("/", "\\")}`;

/** Under Wine, Node.js cannot open a pipe of Linux as a stream, so all three are files. */
export function wine(workspace, words, env = {}, input = "/dev/null") {
  const [stdout, stderr] = ["stdout", "stderr"].map((name) => join(SCRATCH, name));
  const stdio = [openSync(input, "r"), openSync(stdout, "w"), openSync(stderr, "w")];
  const { status, error } = spawnSync("wine", words, {
    cwd: workspace.dir,
    env: { ...WINE, ...env },
    stdio,
    timeout: 300_000,
  });
  stdio.forEach((descriptor) => closeSync(descriptor));
  if (error) throw error;
  return { status, stdout: readFileSync(stdout, "utf8"), stderr: readFileSync(stderr, "utf8") };
}

export function startWine() {
  wine({ dir: SCRATCH }, ["winecfg", "-v", "win10"]);
  // Otherwise each run would start the server anew.
  spawnSync("wineserver", ["--persistent"], { env: WINE, stdio: "ignore" });
}

/** Ends the server of our own prefix. */
export function cleanUp() {
  spawnSync("wineserver", ["--kill"], { env: WINE, stdio: "ignore" });
  rmSync(SCRATCH, { recursive: true, force: true });
}

const built = (...flags) =>
  execFileSync(process.execPath, ["scripts/executable.js", ...flags], {
    cwd: ROOT,
    encoding: "utf8",
    stdio: "pipe",
  }).trim();

export const NODE_EXE = windowsNode();

export const linux = (workspace, words, env) => workspace.tryGen(words, { env });

const underWine = (name, command) => ({
  name,
  command,
  run: (workspace, words, env) => wine(workspace, [...command, ...words], env),
});

export const EXECUTABLE = built();

export const WINDOWS_HOSTS = [
  underWine("Node.js on Windows", [onWindows(NODE_EXE), onWindows(GEN)]),
  underWine("gen.exe", [onWindows(built("--windows"))]),
];

export const HOSTS = [
  {
    name: "gen without Node.js",
    run: (workspace, words, env) => workspace.try(EXECUTABLE, words, { env: { ...env, PATH: "" } }),
  },
  ...WINDOWS_HOSTS,
];

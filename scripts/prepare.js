// What npm runs after `npm ci`, before `npm pack`, and in its temporary clone of a git URL.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { join, relative } from "node:path";

const { env } = process;
const npm = (...args) => execFileSync(process.execPath, [env.npm_execpath, ...args], { encoding: "utf8" }).trim();
const npmHere = (...args) => npm(...args, "--global=false", "--location=project", "--prefix=.");

/**
 * `npm install --global git+URL` passes --global on to the install inside its clone. That one then fetches no build
 * tools, and it replaces the package's global folder, dependencies and all, by a link that outlives the clone.
 */
function mendGlobalGitInstall() {
  npmHere("ci", "--include=dev", "--ignore-scripts");
  const installed = join(npm("root", "--global"), env.npm_package_name);
  if (existsSync(installed) && realpathSync(installed) === realpathSync(".")) unlinkSync(installed);
  mkdirSync(installed, { recursive: true });
  const [, ...dependencies] = npmHere("ls", "--omit=dev", "--include=optional", "--all", "--parseable").split(/\r?\n/);
  for (const folder of dependencies) cpSync(folder, join(installed, relative(".", folder)), { recursive: true });
}

const isInGitClone = env._PACOTE_NO_PREPARE_ !== undefined;
const isGlobal = env.npm_config_global === "true" || env.npm_config_location === "global";
if (isInGitClone && isGlobal) mendGlobalGitInstall();

await import("./build.js");

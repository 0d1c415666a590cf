// What npm runs after `npm ci`, before `npm pack`, and in its temporary clone of a git URL.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";

const { env } = process;
const npm = (...args) => execFileSync(process.execPath, [env.npm_execpath, ...args], { encoding: "utf8" }).trim();

// `npm install --global git+URL` passes --global on to the install inside its clone. That one then fetches no build
// tools, and links the clone into the global folder, where the link outlives the clone. Both are put right here.
const isInGitClone = env._PACOTE_NO_PREPARE_ !== undefined;
if (isInGitClone && (env.npm_config_global === "true" || env.npm_config_location === "global")) {
  const installed = join(npm("root", "--global"), env.npm_package_name);
  if (existsSync(installed) && realpathSync(installed) === realpathSync(".")) {
    unlinkSync(installed);
    mkdirSync(installed);
  }
  npm("ci", "--global=false", "--location=project", "--prefix=.", "--include=dev", "--ignore-scripts");
}

await import("./build.js");

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

export const manifestOf = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));

export function runTool(name, command, ...args) {
  const script = `node_modules/${name}/${manifestOf(`node_modules/${name}`).bin[command]}`;
  execFileSync(process.execPath, [script, ...args], { stdio: ["ignore", 2, 2] });
}

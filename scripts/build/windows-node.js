import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { resolve } from "node:path";

/** A node.exe of this Node.js's major version, which reads what this one prepares: WINDOWS_NODE, or conda-forge's. */
export function windowsNode() {
  const [major] = process.versions.node.split(".");
  const folder = resolve(import.meta.dirname, `../../node_modules/.cache/windows-node-${major}`);
  const path = resolve(process.env.WINDOWS_NODE ?? `${folder}/node.exe`);
  if (!existsSync(path) && process.env.WINDOWS_NODE === undefined) {
    const request = ["create", "-qy", "-p", folder, "--platform", "win-64", "-c", "conda-forge", `nodejs=${major}`];
    spawnSync("micromamba", request, { stdio: ["ignore", "ignore", "inherit"] });
  }
  if (existsSync(path)) return path;
  console.error(`Set WINDOWS_NODE to the node.exe of Node.js ${major}, or install micromamba to have it fetched.`);
  process.exit(1);
}

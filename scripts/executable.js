// Makes one file that needs no Node.js, and prints its path last. With --windows it is the one for Windows.
import { execFileSync } from "node:child_process";
import {
  chmodSync,
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join, resolve } from "node:path";
import { inject } from "postject";
import { licencesOf } from "./build/bundles.js";
import { bundleAll, textsOf } from "./build/one-file.js";
import { manifestOf } from "./build/tools.js";
import { windowsNode } from "./build/windows-node.js";

const FUSE = "NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2";

const [flag, ...others] = process.argv.slice(2);
if (others.length > 0 || (flag !== undefined && flag !== "--windows")) {
  console.error("usage: npm run executable [-- --windows]");
  process.exit(2);
}
const isWindows = flag !== undefined || process.platform === "win32";
const node = isWindows && process.platform !== "win32" ? windowsNode() : process.execPath;
if (!readFileSync(node).includes(FUSE)) {
  console.error(`${node} cannot hold a program, as it loads Node.js from a library. Use a build from nodejs.org.`);
  process.exit(1);
}

const { code, inputs } = await bundleAll({
  entryPoints: ["src/cli/main.ts"],
  format: "cjs",
  root: "process.execPath",
  texts: textsOf("package.json", "templates", "cmake", "dist/preparsed", "dist/import-hooks.js"),
  packages: Object.keys(manifestOf(".").dependencies),
  define: { "import.meta.url": "MAIN_URL", "import.meta.resolve": "undefined" },
  banner: { js: 'const MAIN_URL = require("node:url").pathToFileURL(`${process.execPath}/dist/main.js`).href;' },
});

mkdirSync("out", { recursive: true });
const scratch = mkdtempSync("out/.executable-");
const [main, output, config, copy] = ["main.cjs", "blob", "sea.json", "copy"].map((name) => join(scratch, name));
const path = resolve(isWindows ? "out/gen.exe" : "out/gen");
try {
  writeFileSync(main, code);
  writeFileSync(config, JSON.stringify({ main, output, disableExperimentalSEAWarning: true }));
  execFileSync(process.execPath, ["--experimental-sea-config", config], { stdio: "pipe" });
  copyFileSync(node, copy);
  chmodSync(copy, 0o755);
  await inject(copy, "NODE_SEA_BLOB", readFileSync(output), { sentinelFuse: FUSE, machoSegmentName: "NODE_SEA" });
  renameSync(copy, path);
} finally {
  rmSync(scratch, { recursive: true });
}
writeFileSync("out/gen-licences.txt", licencesOf(inputs));
console.log(path);

// Makes the playground, one HTML file that works from disk, and prints its path last.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { licencesOf } from "./build/bundles.js";
import { bundleAll, textsOf } from "./build/one-file.js";
import { manifestOf } from "./build/tools.js";

const STAND_INS = "./playground/worker/node-stand-ins.ts";
const BROWSER = { platform: "browser", format: "iife", target: "es2022", mainFields: ["browser", "module", "main"] };
const read = (path) => readFileSync(path, "utf8");

const worker = await bundleAll({
  ...BROWSER,
  entryPoints: ["playground/worker/main.ts"],
  root: '"/dbcgen"',
  texts: textsOf("package.json", "templates"),
  packages: ["iconv-lite"],
  alias: {
    ...Object.fromEntries(["buffer", "fs", "module", "url"].map((name) => [`node:${name}`, STAND_INS])),
    "node:path": "path-browserify",
    "yargs-parser": "yargs-parser/browser",
  },
  // The page offers neither, so they are never loaded.
  external: ["./verify/verify.js", "./stringtemplate/renderer.js"],
  inject: [STAND_INS],
  define: { "import.meta.url": '"file:///dbcgen/dist/main.js"' },
});

const embedded = {
  worker: worker.code,
  network: read("samples/hello/car.dbc"),
  template: read("playground/example.mustache"),
};
const page = await bundleAll({
  ...BROWSER,
  entryPoints: ["playground/page/main.ts"],
  define: { EMBEDDED: JSON.stringify(embedded) },
});

// esbuild escapes the end tag of a script, but not this start of a comment, which could keep it from ending.
const script = page.code.replaceAll("<!--", "\\x3C!--");
const licences = licencesOf([...worker.inputs, ...page.inputs]).replaceAll("--", "- -");
const parts = {
  HASH: `sha256-${createHash("sha256").update(script).digest("base64")}`,
  VERSION: manifestOf(".").version,
  STYLE: `<style>${read("playground/style.css")}</style>`,
  SCRIPT: `<script>${script}</script>\n<!--\n${read("LICENSE")}\n${licences}\n-->`,
};
const path = resolve("out/playground.html");
mkdirSync("out", { recursive: true });
writeFileSync(
  path,
  read("playground/index.html").replace(/@([A-Z]+)@/g, (_, name) => parts[name]),
);
console.log(path);

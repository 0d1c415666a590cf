// Parses the built-in groups' files for src/template/group/preparsed.ts.
import { deepStrictEqual } from "node:assert";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import { importSource } from "./bundles.js";

export async function writePreparsed() {
  const { readSource } = await importSource("src/files/read-source.ts");
  const { parseTemplate } = await importSource("src/template/engine/syntax.ts");
  const { YamlFile } = await importSource("src/yaml/yaml-file.ts");
  const parsers = {
    ".mustache": ({ text }) => parseTemplate(text),
    ".yaml": ({ file }) => new YamlFile(file, "bad-group").content,
  };
  mkdirSync("dist/preparsed");
  for (const group of readdirSync("templates", { withFileTypes: true }).filter((entry) => entry.isDirectory())) {
    const entries = readdirSync(join("templates", group.name), { recursive: true })
      .filter((name) => extname(name) in parsers)
      .sort()
      .map((name) => readSource(join("templates", group.name, name)))
      .flatMap((source) => [source.text, jsonOf(parsers[extname(source.file)](source))]);
    writeFileSync(`dist/preparsed/${group.name}.txt`, entries.join("\0"));
  }
}

function jsonOf(parsed) {
  const json = JSON.stringify(parsed);
  deepStrictEqual(JSON.parse(json), parsed);
  return json;
}

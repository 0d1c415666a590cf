// Follows a page of docs/ as a reader would.
import { chmodSync, readdirSync, readFileSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { ENV, GEN, ROOT, Workspace } from "./workspace.js";

/** By their paths below docs/. */
export const PAGES = readdirSync(join(ROOT, "docs"), { recursive: true }).filter((name) => name.endsWith(".md"));

/** By its path, or by its name alone. */
export const pageText = (name) =>
  readFileSync(join(ROOT, "docs", PAGES.find((path) => basename(path) === name) ?? name), "utf8");

/** Each fenced block. `file` is set where the text before it ends in "`name`:". */
export function blocksOf(name) {
  const blocks = pageText(name).matchAll(/(?:`([^`\s]+)`:\n\n)?^```(\w+)\n([^]*?)^```$/gm);
  return Array.from(blocks, ([, file, language, text]) => ({ file, language, text }));
}

export const tutorialDbc = () => blocksOf("tutorial.md").find(({ file }) => file === "car.dbc").text;

/** The rows of the tables in a text, without their heads. */
export function rowsOf(text) {
  const rows = text.replace(/^\|.*\n\|[-| ]+\n/gm, "").match(/^\|.*\|$/gm) ?? [];
  return rows.map((row) =>
    row
      .split(/(?<!\\)\|/)
      .slice(1, -1)
      .map((cell) => cell.trim().replaceAll("\\|", "|")),
  );
}

export const codeIn = (cell) => Array.from(cell.matchAll(/`([^`]*)`/g), ([, code]) => code);

/** The text below a heading, up to the next one. */
export const sectionOf = (name, heading) =>
  pageText(name)
    .split(/^#+ /m)
    .find((section) => section.startsWith(`${heading}\n`));

/** The environment of a user who has installed `gen`. */
export function withGenOnPath() {
  const bin = new Workspace({ gen: `#!/bin/sh\nexec '${process.execPath}' '${GEN}' "$@"\n` });
  chmodSync(bin.path("gen"), 0o755);
  return { PATH: [bin.dir, ENV.PATH].join(delimiter) };
}

/** Saves the page's files and runs its `console` blocks, in their order. Each command must print what the page shows. */
export function follow(name, workspace = new Workspace({ "car.dbc": tutorialDbc() })) {
  const env = withGenOnPath();
  const transcripts = blocksOf(name).flatMap(({ file, language, text }) => {
    if (file) workspace.write({ [file]: text });
    if (language !== "console") return [];
    const seen = text.match(/^\$ .*/gm).map((line) => {
      return `${line}\n${workspace.try("sh", ["-c", `exec 2>&1; ${line.slice(2)}`], { env }).stdout}`;
    });
    return [{ shown: text, seen: seen.join("") }];
  });
  expect(transcripts.length).toBeGreaterThan(0);
  for (const { shown, seen } of transcripts) expect(seen).toBe(shown);
  return workspace;
}

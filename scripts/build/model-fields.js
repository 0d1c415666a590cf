// The tables of docs/custom-target/model.md are the one list of the model's types, and a test holds the model to them.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";

const FOLDER = "src/template/lint/generated";

const codeIn = (cell) => Array.from(cell.matchAll(/`([^`]*)`/g), ([, code]) => code);
const withoutMarkup = (cell) => cell.replace(/\[([^\]]*)\]\([^)]*\)/g, "$1").replace(/`|\\(?=\|)/g, "");

function fieldsIn(section) {
  const rows = Array.from(section.matchAll(/^\| (`.*?) \| `(.*?)` \|(.*)\|$/gm));
  return rows.flatMap(([, names, type, meaning]) =>
    codeIn(names).map((name) => [name, { type, meaning: withoutMarkup(meaning).trim() }]),
  );
}

/** For each type, its fields with their types and meanings. */
function modelFieldsIn(page) {
  const sections = new Map(
    page
      .split(/^## /m)
      .slice(1)
      .map((text) => [/^.*/.exec(text)[0], text]),
  );
  const common = fieldsIn(sections.get("Common fields"));
  sections.delete("Common fields");
  const entriesOf = (text) => [...(text.includes("(#common-fields)") ? common : []), ...fieldsIn(text)];
  return Object.fromEntries(Array.from(sections, ([name, text]) => [name, Object.fromEntries(entriesOf(text))]));
}

export function writeModelFields() {
  const json = JSON.stringify(modelFieldsIn(readFileSync("docs/custom-target/model.md", "utf8")));
  const type = "Readonly<Record<string, Readonly<Record<string, { type: string; meaning: string }>>>>";
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(`${FOLDER}/model-fields.ts`, `export const MODEL_FIELDS: ${type} = ${json};\n`);
}

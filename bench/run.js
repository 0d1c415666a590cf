// Prints the tables of docs/benchmarks.md.
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { reasonOf, table } from "./support.js";

const USAGE = `usage: npm run bench -- [--only PART] [--me NODE] [--comframework CHECKOUT] [--coderdbc PROGRAM] [DBC...]
The parts are loading, arxml, generator, shortcuts, c-codec, lean, com, languages, sql, restbus, learn and comframework.`;

const text = { type: "string" };
const options = { only: { ...text, multiple: true }, me: text, comframework: text, coderdbc: text };

function readArguments() {
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    process.exit(2);
  }
}

const { values, positionals } = readArguments();
// npm runs scripts in the project's folder, and says here where it was called.
const given = (path) => resolve(process.env.INIT_CWD ?? ".", path);
const files =
  positionals.length > 0 ? positionals.map(given) : [resolve(import.meta.dirname, "../samples/hello/car.dbc")];

// The arguments of each run of each part.
const PARTS = {
  loading: [[files, ...[values.comframework, values.coderdbc].map((path) => path && given(path))]],
  arxml: [[]],
  generator: files.map((file) => [file]),
  shortcuts: [[files[0], files.at(-1)]],
  "c-codec": files.map((file) => [file]),
  lean: [[files.at(-1), values.me]],
  com: [[]],
  languages: files.slice(-1).map((file) => [file]),
  sql: files.map((file) => [file]),
  restbus: [[files.at(-1), values.me]],
  learn: [[files.at(-1)]],
  comframework: values.comframework ? [[given(values.comframework)]] : [],
};

for (const part of values.only ?? Object.keys(PARTS)) {
  if (!Object.hasOwn(PARTS, part)) {
    console.error(`there is no part ${part}\n${USAGE}`);
    process.exit(2);
  }
  const { headings, run } = await import(`./${part}.js`);
  const rows = [];
  for (const args of PARTS[part]) {
    try {
      rows.push(...(await run(...args)));
    } catch (error) {
      console.error(`${part} failed${Array.isArray(args[0]) ? "" : ` on ${args[0]}`}: ${reasonOf(error)}`);
      process.exitCode = 1;
    }
  }
  if (rows.length > 0) console.log(`\n## ${part}\n\n${table(headings, rows)}`);
}

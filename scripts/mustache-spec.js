// Runs the required modules of the Mustache specification through the template engine, with HTML escaping and
// silence on unknown names. Usage: node scripts/mustache-spec.js FOLDER, where the folder holds its JSON files.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import Mustache from "mustache";

const REQUIRED = ["comments", "delimiters", "interpolation", "inverted", "partials", "sections"];
const SOURCE = new URL("../src/", import.meta.url);

/** Why the `mustache` package fails a case when it also does the rendering. The engine uses only its parser. */
const PACKAGE_FAULTS = {
  "interpolation: Dotted Names - Context Precedence":
    "Where a.b fails in the innermost context that has a, it tries the outer ones; the specification stops there.",
};

/** The library takes only DBC files as data, so the engine is bundled from its sources. */
async function importEngine() {
  const modules = [
    "engine/renderer",
    "engine/scope",
    "language/built-in",
    "language/language",
    "../diagnostics/reporter",
  ];
  const { outputFiles } = await build({
    stdin: {
      contents: modules.map((name) => `export * from "./template/${name}.js";`).join("\n"),
      resolveDir: fileURLToPath(SOURCE),
    },
    bundle: true,
    format: "esm",
    platform: "browser",
    external: ["node:*"],
    define: { "import.meta.url": JSON.stringify(new URL("product.ts", SOURCE)) },
    write: false,
  });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].text).toString("base64")}`);
}

const { Renderer, Scope, Language, BuiltInLanguages, Reporter } = await importEngine();

const html = new BuiltInLanguages(new Set()).ofFiles("page.html");

function renderWithEngine({ template, data, partials = {} }) {
  const templateOf = (text) => ({ text, locate: () => ({ file: "", line: 1, column: 1, lineText: "" }) });
  const known = new Map(Object.entries(partials).map(([name, text]) => [name, templateOf(text)]));
  const set = {
    filters: new Map(),
    definitions: new Map(),
    ignoresUnknownNames: true,
    partial: (name) => known.get(name) ?? templateOf(""),
  };
  return new Renderer(set, new Language(html), new Reporter()).render(templateOf(template), new Scope(data)).text;
}

const renderWithPackage = ({ template, data, partials }) => Mustache.render(template, data, partials);

/** Undefined if the case passes. */
function faultOf(render, test) {
  try {
    const text = render(test);
    return text === test.expected ? undefined : `gives ${JSON.stringify(text)}, not ${JSON.stringify(test.expected)}`;
  } catch (error) {
    return `throws: ${error.message}`;
  }
}

const [folder = ""] = process.argv.slice(2);
const missing = REQUIRED.find((module) => !existsSync(join(folder, `${module}.json`)));
if (missing) {
  console.error(`There is no ${join(folder, missing)}.json.\nUsage: node scripts/mustache-spec.js SPEC_FOLDER`);
  process.exit(2);
}

let [passed, failed] = [0, 0];
for (const module of REQUIRED) {
  for (const test of JSON.parse(readFileSync(join(folder, `${module}.json`), "utf8")).tests) {
    const title = `${module}: ${test.name}`;
    const [fault, packageFault] = [renderWithEngine, renderWithPackage].map((render) => faultOf(render, test));
    if (packageFault) {
      console.log(`note: the mustache package alone fails "${title}": it ${packageFault}`);
      if (title in PACKAGE_FAULTS) console.log(`  ${PACKAGE_FAULTS[title]}`);
    }
    if (fault) console.log(`FAIL ${title}: ${fault}`);
    if (fault) failed++;
    else passed++;
  }
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;

import { dirname, join, relative, sep } from "node:path";
import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

// Each room of src/, a folder or a single file, and the rooms that it may import. No room names one above it.
const ROOMS = {
  cli: ["generate", "template", "output", "yaml", "network", "codec", "diagnostics", "job", "product"],
  index: ["generate", "template", "output", "model", "codec", "diagnostics", "job"],
  generate: ["stringtemplate", "template", "output", "network", "diagnostics", "job"],
  stringtemplate: ["template", "output", "network", "formats", "codec", "diagnostics", "job", "product"],
  template: ["output", "yaml", "preparsed", "model", "network", "codec", "diagnostics", "job", "product"],
  output: ["diagnostics", "job"],
  yaml: ["preparsed", "diagnostics"],
  preparsed: ["diagnostics", "product"],
  model: ["network", "formats", "codec", "diagnostics", "job"],
  network: ["formats", "codec", "diagnostics", "job"],
  formats: ["codec", "diagnostics"],
  codec: [],
  diagnostics: [],
  job: [],
  product: [],
};

const roomOf = (path) =>
  relative(join(import.meta.dirname, "src"), path)
    .split(sep)[0]
    .replace(/\.[jt]s$/, "");

// no-restricted-imports sees neither import() nor where a relative path leads.
const oneWay = {
  create(context) {
    const room = roomOf(context.filename);
    const check = ({ source: node }) => {
      const path = String(node?.value);
      if (path.startsWith("antlr4ng") && !context.filename.includes(join("src", "formats", "dbc")))
        context.report({ node, message: "only formats/dbc may use ANTLR" });
      const target = path.startsWith(".") ? roomOf(join(dirname(context.filename), path)) : room;
      if (target === room || ROOMS[room]?.includes(target)) return;
      context.report({
        node,
        message: `imports run one way: ${room} may not import ${target}; see ROOMS in eslint.config.js`,
      });
    };
    return { "ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration, TSImportType": check };
  },
};

export default [
  { ignores: ["dist", "src/**/generated", ".venv", "**/out"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["templates/html/**"], languageOptions: { globals: globals.browser, sourceType: "script" } },
  { files: ["test/**"], languageOptions: { globals: globals.jest } },
  ...typescript.configs.strict.map((config) => ({ ...config, files: ["**/*.ts"] })),
  {
    files: ["src/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["src/**/*.ts"],
    ignores: ["src/cli/**"],
    rules: { "no-restricted-globals": ["error", "process", "console"] },
  },
  { files: ["src/**/*.ts"], plugins: { rooms: { rules: { "one-way": oneWay } } }, rules: { "rooms/one-way": "error" } },
];

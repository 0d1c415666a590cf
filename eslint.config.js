import { dirname, join, relative, sep } from "node:path";
import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

const BASE = ["files", "text", "diagnostics"];

// Each room of src/, a folder or a single file, and the rooms that it may import. No room names one above it.
const ROOMS = {
  cli: ["generate", "template", "output", "yaml", "network", "codec", "job", "product", ...BASE],
  index: ["generate", "template", "output", "model", "codec", "job", ...BASE],
  generate: ["verify", "stringtemplate", "template", "output", "network", "job", ...BASE],
  verify: ["template", "output", "network", "job", ...BASE],
  stringtemplate: ["template", "output", "network", "formats", "codec", "job", "product", ...BASE],
  template: ["output", "yaml", "model", "network", "codec", "job", "product", ...BASE],
  output: ["job", ...BASE],
  yaml: BASE,
  model: ["network", "formats", "codec", "job", ...BASE],
  network: ["formats", "codec", "job", ...BASE],
  formats: ["codec", ...BASE],
  product: ["files"],
  files: ["diagnostics"],
  codec: [],
  diagnostics: [],
  job: [],
  text: [],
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
      if (/^(node:)?fs\b/.test(path) && !["files", "output", "verify", "cli"].includes(room))
        context.report({ node, message: "read through files/disk.ts" });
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
  // These are parts of larger files.
  { files: ["templates/**/*.ts"], rules: { "@typescript-eslint/no-unused-vars": "off" } },
  {
    files: ["{src,playground}/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["src/**/*.ts"],
    ignores: ["src/cli/**"],
    rules: { "no-restricted-globals": ["error", "process", "console"] },
  },
  { files: ["templates/_starters/**"], rules: { "no-unused-vars": "off", "no-undef": "off" } },
  { files: ["src/**/*.ts"], plugins: { rooms: { rules: { "one-way": oneWay } } }, rules: { "rooms/one-way": "error" } },
];

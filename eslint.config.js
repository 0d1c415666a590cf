import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

// Each room of src/ and the rooms that it may import. No room names one above it, so there are no cycles.
const ROOMS = {
  cli: ["output", "template", "yaml", "model", "codec", "diagnostics"],
  stringtemplate: ["output", "template", "model", "dbc", "codec", "diagnostics"],
  template: ["output", "yaml", "model", "codec", "diagnostics"],
  output: ["diagnostics"],
  yaml: ["diagnostics"],
  model: ["dbc", "codec", "diagnostics"],
  dbc: ["diagnostics"],
  codec: [],
  diagnostics: [],
};

const roomRules = Object.entries(ROOMS).map(([room, allowed]) => {
  const others = Object.keys(ROOMS).filter((other) => other !== room && !allowed.includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${others.join("|")})/`, message: `${room}/ may import only: ${allowed.join(", ")}` },
    ...(room === "cli"
      ? []
      : [{ regex: "^(\\.\\./)+(generate|load-model|index)\\.js", message: "imports run one way" }]),
    ...(room === "dbc" ? [] : [{ regex: "^antlr4ng", message: "only dbc/ uses ANTLR" }]),
  ];
  return { files: [`src/${room}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
});

export default [
  { ignores: ["dist", "src/dbc/generated", ".venv", "**/out"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["test/**"], languageOptions: { globals: globals.jest } },
  ...typescript.configs.strict.map((config) => ({ ...config, files: ["**/*.ts"] })),
  {
    files: ["src/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["src/**/*.ts"],
    // Temporary files are named after the process that owns them.
    ignores: ["src/cli/**", "src/output/litter.ts"],
    rules: { "no-restricted-globals": ["error", "process", "console"] },
  },
  ...roomRules,
];

export default {
  roots: ["test"],
  testMatch: ["**/*.test.js"],
  extensionsToTreatAsEsm: [".ts"],
  // Fields are assigned, as in the build; that decides their order in JSON.
  transform: { "\\.ts$": ["@swc/jest", { jsc: { target: "es2023", transform: { useDefineForClassFields: false } } }] },
  // Sources import each other by the names that they will have when compiled.
  moduleNameMapper: { "^(\\.{1,2}/.*)\\.js$": "$1" },
  globalSetup: "./test/support/set-up.js",
  globalTeardown: "./test/support/tear-down.js",
  maxWorkers: "100%",
  testTimeout: 300_000,
};

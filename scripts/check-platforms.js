// Runs the command as the single executable, and on Windows under Wine, and compares with Node.js on Linux.
// It needs a build, wine, MinGW, CMake, and micromamba or WINDOWS_NODE.
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { ROOT, Workspace } from "../test/support/workspace.js";
import { check, endChecks } from "./checks.js";
import { cleanUp, EXECUTABLE, startWine } from "./platforms/hosts.js";
import { checkMingw } from "./platforms/mingw.js";
import { checkSameOutputs } from "./platforms/same-outputs.js";
import { checkWindowsRules } from "./platforms/windows-rules.js";

function buildWithCmake() {
  const workspace = new Workspace();
  cpSync(join(ROOT, "samples/cmake"), workspace.dir, { recursive: true });
  const folder = workspace.run(EXECUTABLE, "--cmake-dir", { env: { XDG_CACHE_HOME: workspace.path("cache") } }).trim();
  workspace.run("cmake", ["-B", "build", "-G", "Ninja", `-Ddbcgen_DIR=${folder}`]);
  assert.doesNotMatch(workspace.read("build/CMakeCache.txt"), /DBCGEN_NODE/);
  assert.match(workspace.run("cmake", "--build build"), /Generating \w+ with dbcgen/);
  assert.match(workspace.run("cmake", "--build build"), /no work to do/);
}

try {
  startWine();
  checkSameOutputs();
  checkWindowsRules();
  checkMingw();
  check("the CMake package works with the executable", buildWithCmake);
} finally {
  cleanUp();
}
endChecks();

import assert from "node:assert/strict";
import { hostileDbc, hostileNetwork } from "../../test/support/hostile-network.js";
import { FEATURES_DBC } from "../../test/support/languages.js";
import { Workspace } from "../../test/support/workspace.js";
import { check } from "../checks.js";
import { wine } from "./hosts.js";

// windows.h has a macro or a type for each of these.
const WORDS =
  "near far small interface pascal IN OUT OPTIONAL DELETE ERROR TRUE CONST BYTE min max hyper Yield GetMessage".split(
    " ",
  );
const CLASHING_DBC = [
  "BU_: A",
  ...WORDS.flatMap((frame, at) => [
    `BO_ ${at + 1} ${frame}: 8 A`,
    ...WORDS.map((name, place) => ` SG_ ${name} : ${3 * place}|3@1+ (1,0) [0|0] "" A`),
  ]),
  `VAL_ 1 far ${WORDS.slice(0, 8)
    .map((label, value) => `${value} "${label}"`)
    .join(" ")} ;\n`,
].join("\n");

const LINES = "100#0102030405600700\n101#01C8FEFF\n0CF004FE#0102000000000000\n";

const HEADERS = ["car", "clashing", "odd"].map((name) => `#include "${name}.hpp"\n`).join("");

const BUILDS = {
  c: ["x86_64-w64-mingw32-gcc -std=c99", "car.c clashing.c odd.c", "harness.c car.c clashing.c odd.c"],
  cpp: ["x86_64-w64-mingw32-g++ -std=c++17 -static", "user.cpp", "harness.cpp"],
};

export function checkMingw() {
  for (const [group, [command, sources, harness]] of Object.entries(BUILDS)) {
    check(`${group} builds with MinGW after windows.h, and answers as on Linux`, () => {
      const files = { "car.dbc": FEATURES_DBC, "clashing.dbc": CLASHING_DBC, "odd.dbc": hostileDbc(hostileNetwork()) };
      const workspace = new Workspace({ ...files, LINES, "user.cpp": HEADERS });
      workspace.gen(`-op harness car.dbc clashing.dbc odd.dbc -o . -t ${group}`);
      const [compiler, ...args] = command.split(" ");
      workspace.run(compiler, `${args.join(" ")} -include windows.h -Wall -Wextra -Werror -c ${sources}`);
      workspace.run(compiler, `${args.join(" ")} -o harness.exe ${harness}`);
      workspace.run("make", "-s CFLAGS=-O0 CXXFLAGS=-O0");
      const { stdout } = wine(workspace, ["harness.exe", "decode"], {}, workspace.path("LINES"));
      assert.match(stdout, /"frame":"Broadcast"/);
      assert.equal(stdout.replaceAll("\r\n", "\n"), workspace.run("./harness", "decode", { input: LINES }));
    });
  }
}

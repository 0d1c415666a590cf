// The short ways to test a check, as docs/control-unit/protection.md lists them.
import { needs } from "../support/tools.js";
import { Workspace } from "../support/workspace.js";
import { STRICT } from "./c/support.js";

const DBC = `BU_: Dut Peer
BO_ 1 Brake: 2 Peer
 SG_ Count : 0|4@1+ (1,0) [0|0] "" Dut
 SG_ Sum : 8|8@1+ (1,0) [0|0] "" Dut
`;

/** Each form meets these in turn: sound, repeated, with a bad checksum, after a lost count, and too short. */
const PAYLOADS = ["1, 1", "1, 1", "2, 99", "5, 5", "6"];
const ONLY_THE_SOUND = "10000";

function workspaceFor(group, files) {
  const workspace = new Workspace({ "net.dbc": DBC, ...files });
  workspace.gen(`-dbc net.dbc -s counter -re Count -s checksum -re Sum -o . -t ${group} -op checksum -ov sum`);
  return workspace;
}

const lines = (items, lineOf) => items.map(lineOf).join("\n");
const answersOf = (workspace, command) => workspace.run("sh", ["-c", command]).trim().split("\n");

/** Those of the forms, which stand one on a line in the file, of which the command complains. */
function flagged(workspace, command, file, forms) {
  const { stderr } = workspace.try("sh", ["-c", command]);
  const source = workspace.read(file).split("\n");
  const named = [...stderr.matchAll(new RegExp(`${file}:(\\d+):`, "g"))].map(([, line]) => source[line - 1]);
  return forms.filter((form) => named.some((line) => line.includes(`{ ${form} }`)));
}

describe.each(["gcc", "clang"])("%s", (compiler) => {
  needs(compiler)("C warns of an ignored check, unless it is cast to void", () => {
    const ignored = ["net_brake_check(data, 2, state);", "net_check(NET_BRAKE_TAG, data, 2, state);"];
    const forms = [...ignored, "(void)net_brake_check(data, 2, state);"];
    const workspace = workspaceFor("c", {
      "forms.c": `#include "net.h"\n${lines(forms, (form, n) => `void f${n}(const uint8_t *data, net_count_state_t *state) { ${form} }`)}\n`,
      "main.c": `#include <stdio.h>\n#include "net.h"\nint main(void) {\nnet_count_state_t state = { 0 };
${lines(PAYLOADS, (bytes) => `{ const uint8_t d[] = { ${bytes} }; printf("%d", net_brake_check(d, sizeof d, &state) == NET_OK); }`)}\n}\n`,
    });
    for (const language of ["c -std=c99", "c++ -std=c++11"])
      expect(flagged(workspace, `${compiler} -x ${language} -pedantic -c forms.c`, "forms.c", forms)).toEqual(ignored);
    expect(answersOf(workspace, `${compiler} ${STRICT} main.c net.c -o main && ./main`)).toEqual([ONLY_THE_SOUND]);
  });
});

describe.each(["g++", "clang++"])("%s", (compiler) => {
  needs(compiler)("C++ refuses a bad frame or warns, and a kept result has its verdict", () => {
    const safe = [
      "if (guard.check(data)) return 1; return 0;",
      "if (!guard.check(data)) return 0; return 1;",
      "return guard.check(data).has_value();",
      "return *guard.check(data) == CheckResult::kOk;",
    ];
    const reader =
      "const Result<CheckResult> r = guard.check(data); return r.has_value() ? int(*r) : 7 + int(r.error());";
    const kept = "if (auto r = guard.check(data)) return int(*r); return 9;";
    const doubtful = [kept, "guard.check(data); return 1;", "return guard.check(data).error() == Error::kNone;"];
    const forms = [...safe, reader, ...doubtful];
    const functions = (bodies) =>
      `#include <cstdio>\n#include <vector>\n#include "net.hpp"\nusing namespace net;
${lines(bodies, (body, n) => `int f${n}(FrameGuard<Brake>& guard, Bytes data) { ${body} }`)}\n`;
    const workspace = workspaceFor("cpp", {
      "main.cpp": `${functions(forms)}int main() {
const std::vector<std::vector<std::uint8_t>> payloads{${PAYLOADS.map((bytes) => `{${bytes}}`)}};
for (auto form : {${[...safe, reader, kept].map((_, n) => `f${n}`)}}) {
    FrameGuard<Brake> guard;
    for (const auto& data : payloads) std::printf("%d", form(guard, data));
    std::puts("");
}\n}\n`,
    });
    const build = `${compiler} -std=c++17 -Wall -Wextra -Wconversion main.cpp -o main`;
    expect(flagged(workspace, build, "main.cpp", forms)).toEqual(doubtful);
    expect(answersOf(workspace, "./main")).toEqual([...safe.map(() => ONLY_THE_SOUND), "02139", "02139"]);
  });
});

needs("rustc")("Rust warns of a verdict that is dropped, and accepts only a sound frame", () => {
  const dropped = ["guard.check(data);", "guard.check(data)?;", "guard.check(data).unwrap();", "guard.accepts(data);"];
  const forms = [...dropped, "assert_eq!(guard.check(data)?, CheckResult::Ok);"];
  const workspace = workspaceFor("rust", {
    "main.rs": `#![allow(dead_code)]\nmod net;\nuse net::*;
${lines(forms, (form, n) => `fn f${n}(guard: &mut FrameGuard, data: &[u8]) -> Result<(), Error> { { ${form} } Ok(()) }`)}
fn main() {\nlet mut guard = FrameGuard::new(Brake::ID).unwrap();
${lines(PAYLOADS, (bytes) => `print!("{}", u8::from(guard.accepts(&[${bytes}])));`)}\n}\n`,
  });
  expect(flagged(workspace, "rustc --edition 2021 main.rs", "main.rs", forms)).toEqual(dropped);
  expect(answersOf(workspace, "./main")).toEqual([ONLY_THE_SOUND]);
});

needs("go")("Go accepts only a sound frame", () => {
  const workspace = workspaceFor("go", {
    "go.mod": "module user\n\ngo 1.21\n",
    "main.go": `package main\nimport ("fmt"; net "user/net_bus")\nfunc main() {\nguard := net.NewFrameGuard(&net.BrakeInfo)
${lines(PAYLOADS, (bytes) => `if guard.Accepts([]byte{${bytes}}) { fmt.Print(1) } else { fmt.Print(0) }`)}\n}\n`,
  });
  expect(answersOf(workspace, "go run .")).toEqual([ONLY_THE_SOUND]);
});

needs("python3")("in Python only the verdict OK is true", () => {
  const workspace = workspaceFor("python", {
    "main.py": `import net\nguard = net.FrameGuard(net.Brake)
${lines(PAYLOADS.slice(0, -1), (bytes) => `result = guard.check(bytes([${bytes}])); print(result.name, bool(result))`)}\n`,
  });
  expect(answersOf(workspace, "python3 main.py")).toEqual([
    "OK True",
    "REPEATED False",
    "CHECKSUM False",
    "LOST False",
  ]);
});

needs("tsc")("TypeScript accepts only a sound frame", () => {
  const workspace = workspaceFor("typescript", {
    "main.ts": `import { Brake, FrameGuard } from "./net.js";\nconst guard = new FrameGuard(Brake);
console.log([${PAYLOADS.map((bytes) => `[${bytes}]`)}].map((bytes) => Number(guard.accepts(Uint8Array.from(bytes)))).join(""));\n`,
  });
  const command = "tsc --strict --target es2020 --module nodenext --skipLibCheck main.ts && node main.js";
  expect(answersOf(workspace, command)).toEqual([ONLY_THE_SOUND]);
});

// The same random frames in every language, against answers that share no code with ours.
import { fileURLToPath } from "node:url";
import { ask } from "../support/harness.js";
import { LANGUAGES } from "../support/languages.js";
import { needs } from "../support/tools.js";
import { Workspace } from "../support/workspace.js";
import { STRICT } from "./c/support.js";

const ORACLE = fileURLToPath(new URL("protection_cases.py", import.meta.url));
const SPECIALS = ["-s", "counter", "-re", "N.*Ctr.*", "-s", "checksum", "-re", "N.*Crc.*"];
const FLAGS = { CFLAGS: `-O0 ${STRICT}`, CXXFLAGS: "-Wall -Wextra -Wconversion -Werror" };

let cases;
for (const [group, tools] of LANGUAGES) {
  needs(...tools, "python:e2e,crccheck")(`${group} stamps and checks as the independent answers say`, () => {
    const workspace = new Workspace();
    cases ??= JSON.parse(workspace.run("python3", [ORACLE]));
    workspace.write({ "net.dbc": cases.dbc });
    const options = Object.entries(cases.options).flatMap(([name, value]) => ["-op", name, "-ov", value]);
    workspace.gen([
      "--strict",
      "--allow",
      "template-warning",
      "-dbc",
      "net.dbc",
      ...SPECIALS,
      "-o",
      ".",
      "-t",
      group,
      "-op",
      "harness",
      ...options,
    ]);
    workspace.run("make", "-s", { env: FLAGS });
    for (const mode of ["stamp", "check"]) {
      const answers = ask(
        workspace,
        workspace.path("harness"),
        mode,
        cases[mode].map(([, line]) => line),
      );
      expect(cases[mode].map(([name, line], index) => [name, line, answers[index]])).toEqual(cases[mode]);
    }
    expect(new Set(cases.check.map(([, , answer]) => answer))).toEqual(new Set(["ok", "checksum", "repeated", "lost"]));
    expect(ask(workspace, workspace.path("harness"), "check", ["100#00", "7FF#00"])).toEqual([
      expect.stringContaining("shorter"),
      expect.stringContaining("no such frame"),
    ]);
    const linters = {
      python: [
        ["mypy", "--strict net.py harness.py"],
        ["ruff", "check --no-cache ."],
      ],
      go: [
        ["go", "vet ./..."],
        ["sh", ["-c", "! gofmt -d . | grep ."]],
      ],
      rust: [["clippy-driver", "--edition 2021 -D warnings harness.rs -o linted"]],
      typescript: [
        ["tsc", "--project tsconfig.harness.json --noUncheckedIndexedAccess --noUnusedLocals --erasableSyntaxOnly"],
      ],
    };
    for (const [program, args] of linters[group] ?? []) workspace.run(program, args);
  });
}

const SIGNALS = ` SG_ NCrc : 0|8@1+ (1,0) [0|0] "" B\n SG_ NCtr : 8|4@1+ (1,0) [0|0] "" B\n`;
const said = (dbc, flags) => new Workspace({ "net.dbc": `BU_: A B\n${dbc}` }).tryGen(["-dbc", "net.dbc", ...flags]);

test.each(LANGUAGES)("%s names a checksum that has no algorithm", (group) => {
  const { status, stderr } = said(`BO_ 1 F: 2 A\n${SIGNALS}`, ["--strict", ...SPECIALS, "-o", "out", "-t", group]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("has a checksum but no algorithm")]);
});

test.each([
  ["P99", "that profile is not known"],
  ["P04", "no signal fits its CRC"],
  ["P01", "dataId is missing"],
])("an E2EProfile of %s that cannot be followed is a warning", (profile, message) => {
  const dbc = `BO_ 1 F: 8 A\n${SIGNALS}BA_DEF_ BO_ "E2EProfile" STRING;\nBA_ "E2EProfile" BO_ 1 "${profile}";\n`;
  expect(said(dbc, ["-o", "out", "-t", "c"])).toMatchObject({ status: 0, stderr: expect.stringContaining(message) });
});

const USERS = {
  cpp: [
    {
      "main.cpp": `#include <cstdio>\n#include "net.hpp"\nstd::uint64_t net::mine(std::uint32_t id, Bytes covered) { return id + covered.data[2] + covered.size; }
      int main() { std::printf("%d\\n", net::FrameGuard<net::F>{}.stamp({9, 0, 7})[0]); }`,
    },
    "g++ -std=c++17 main.cpp && ./a.out",
  ],
  python: [
    {
      "main.py": `import net\nnet.CHECKSUM_FUNCTIONS["mine"] = lambda id, data: id + data[2] + len(data)\nprint(net.FrameGuard(net.F).stamp(bytes([9, 0, 7]))[0])`,
    },
    "python3 main.py",
  ],
  rust: [
    {
      "main.rs": `mod net;\nfn mine(id: u32, bytes: &mut dyn Iterator<Item = u8>) -> u64 { bytes.map(|byte| u64::from(byte) + 1).sum::<u64>() + u64::from(id) }
      fn main() { let mut data = [9, 0, 7]; net::FrameGuard::new(net::F::ID).unwrap().stamp(&mut data).unwrap(); println!("{}", data[0]); }`,
    },
    "rustc --edition 2021 main.rs && ./main",
  ],
  typescript: [
    {
      "main.ts": `import { checksumFunctions, F, FrameGuard } from "./net.js";\nchecksumFunctions.set("mine", (id, data) => id + data[2] + data.length);
      console.log(new FrameGuard(F).stamp(Uint8Array.of(9, 0, 7))[0]);`,
    },
    "tsc --target es2020 --module nodenext --skipLibCheck main.ts && node main.js",
  ],
};

for (const [group, tools] of LANGUAGES.filter(([name]) => name in USERS)) {
  needs(...tools)(`${group} calls the user's function`, () => {
    const [files, command] = USERS[group];
    const workspace = new Workspace({ "net.dbc": `BO_ 1 F: 3 A\n${SIGNALS}`, ...files });
    workspace.gen([
      "-dbc",
      "net.dbc",
      ...SPECIALS,
      "-o",
      ".",
      "-t",
      group,
      "-op",
      "checksum",
      "-ov",
      "function name=mine",
    ]);
    expect(workspace.run("sh", ["-c", command])).toBe("11\n");
  });
}

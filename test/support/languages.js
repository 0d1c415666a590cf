// What the tests of the C++, Go, Python, Rust and TypeScript groups share.
import { readFileSync } from "node:fs";
import { containersArxml } from "./arxml.js";
import { hostileDbc, hostileNetwork } from "./hostile-network.js";
import { dbcOf, randomNetwork } from "./random-network.js";
import { Workspace } from "./workspace.js";

/** Each codec group, and the tools that its harness needs. */
export const LANGUAGES = [
  ["c", ["make", "cc"]],
  ["cpp", ["make", "g++"]],
  ["go", ["make", "go"]],
  ["python", ["make", "python3"]],
  ["rust", ["make", "rustc"]],
  ["typescript", ["make", "tsc"]],
];

/** Generates the harness of the group for these buses, and gives its path. */
export function builtHarness(workspace, buses, group, options = "") {
  const folder = `${group}${options.replace(/\W/g, "")}`;
  if (!workspace.has(`${folder}/harness`)) {
    workspace.gen(`${buses} -o ${folder} -t ${group} -op harness ${options}`);
    workspace.run("make", `-s -C ${folder}`, { env: { CFLAGS: "-O0 -Werror", CXXFLAGS: "-Werror" } });
  }
  return workspace.path(`${folder}/harness`);
}

/** Every kind of signal and frame, with the corners of each. */
export const FEATURES_DBC = readFileSync(new URL("../templates/fixtures/languages.dbc", import.meta.url), "utf8");

export const STRICT = "-op rangeChecks -ov both -op unusedBits -ov 1";

/** The fixture as the bus `car`, and as `sender`, which checks the ranges when it sends. */
export function carIn(group, files) {
  const workspace = new Workspace({ "car.dbc": FEATURES_DBC, ...files });
  workspace.gen(`-b car -dbc car.dbc -b sender -dbc car.dbc -op rangeChecks -ov send -o . -t ${group}`);
  return workspace;
}

/** In the folder `out`: the harness and a bus for each way to upset a checker. */
export function everythingIn(group) {
  const workspace = new Workspace({
    "car.dbc": FEATURES_DBC,
    "random.dbc": dbcOf(randomNetwork(5, 10)),
    "hostile.dbc": hostileDbc(hostileNetwork()),
    "boxes.arxml": containersArxml(),
    "empty.dbc": dbcOf({ frames: [] }),
  });
  const buses = [
    "-b car -dbc car.dbc",
    `-b strict -dbc car.dbc ${STRICT}`,
    "-b random -dbc random.dbc",
    `-b class -dbc hostile.dbc ${STRICT}`,
    "-b boxes -dbc boxes.arxml",
    "-b harness -dbc empty.dbc",
  ];
  workspace.gen(`${buses.join(" ")} -o out -t ${group} -op harness`);
  return workspace;
}

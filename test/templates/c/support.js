import { Workspace } from "../../support/workspace.js";

export const WARNINGS = "-Wall -Wextra -Wconversion -Wshadow -Wcast-qual -Wundef -pedantic -Werror";
export const STRICT = `-std=c99 ${WARNINGS} -Wmissing-prototypes -Wdouble-promotion`;
export const SANITIZERS = "-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all";
export const SPECIALS = ["-s", "counter", "-re", ".*Ctr", "-s", "checksum", "-re", ".*Crc"];

export const optionFlags = (options) => Object.entries(options).flatMap(([name, v]) => ["-op", name, "-ov", `${v}`]);

/** Generates the bus `net` into the folder `out`. */
export function generate(dbc, options = {}, busFlags = [], files = {}) {
  const workspace = new Workspace({ "net.dbc": dbc, ...files });
  workspace.gen(["-b", "net", "-dbc", "net.dbc", ...busFlags, "-o", "out", "-t", "c", ...optionFlags(options)]);
  return workspace;
}

export function makeHarness(workspace, flags = `-O0 ${STRICT}`, compiler = "gcc") {
  workspace.run("make", ["-s", "-C", "out", `CC=${compiler}`, `CFLAGS=${flags}`]);
  return "out/harness";
}

/** Compiles and runs the statements of `body`, whose asserts are the test. Gives what they print. */
export function runMain(workspace, body, { before = "", flags = "", sources = "out/net.c" } = {}) {
  const includes = ["assert", "math", "stdio", "stdlib", "string"].map((name) => `#include <${name}.h>`).join("\n");
  workspace.write({ "main.c": `${includes}\n#include "net.h"\n${before}\nint main(void) {\n${body}\nreturn 0;\n}\n` });
  workspace.run("sh", ["-c", `gcc ${STRICT} ${SANITIZERS} ${flags} -I. -Iout main.c ${sources} -o main`]);
  return workspace.run("./main");
}

// The C host and the Python package of one network, run side by side.
import { fileURLToPath } from "node:url";
import { Workspace } from "../../support/workspace.js";
import { build } from "../restbus/support.js";

const DBC = `BU_: Dut Rest
BO_ 256 Status: 1 Dut
 SG_ State : 0|8@1+ (1,0) [0|0] "" Rest
BO_ 512 Command: 1 Rest
 SG_ Request : 0|8@1+ (1,0) [0|0] "" Dut
BA_DEF_ BO_ "GenMsgCycleTime" INT 0 1000;
BA_ "GenMsgCycleTime" BO_ 256 10;
`;

/** Nothing is sent unless a command says so, or `cycle` is given in ms. */
export function twins(buses = ["pt"], cycle = 0) {
  const workspace = new Workspace({ "pt.dbc": `${DBC}BA_ "GenMsgCycleTime" BO_ 512 ${cycle};\n` });
  const inputs = buses.flatMap((name) => ["-b", name, "-dbc", "pt.dbc", "-inv"]);
  workspace.gen(["-me", "Dut", ...inputs, ..."-o sim -t restbus -o pysim -t restbus-python".split(" ")]);
  return build(workspace);
}

/** A case is `{ flags, files, input, isPiped }`. Gives `[c, python]` for each, as `{ status, frames, stdout, stderr }`. */
export function runTwins(workspace, cases) {
  const encoded = cases.map(({ flags, files, input = "", isPiped = false }) => ({
    flags: typeof flags === "string" ? flags.split(" ") : flags,
    files: Object.fromEntries(
      Object.entries({ ...files, input }).map(([name, content]) => [name, Buffer.from(content).toString("hex")]),
    ),
    isPiped,
  }));
  workspace.write({ "cases.json": JSON.stringify(encoded) });
  const results = workspace.run("python3", [fileURLToPath(new URL("run_twins.py", import.meta.url))]);
  return JSON.parse(results);
}

/** Gives the runs, which must be the same in both. */
export const runAlike = (workspace, cases) =>
  runTwins(workspace, cases).map(([c, python], index) => {
    expect({ index, ...python }).toEqual({ index, ...c });
    return c;
  });

// How many of the files each tool reads without an error.
import { join } from "node:path";
import { GEN } from "../test/support/workspace.js";
import { inWorkspace, row } from "./support.js";

const CANTOOLS = "import cantools, sys; cantools.database.load_file(sys.argv[1], strict=sys.argv[2] == 'strict')";
const PLAIN_DBC = `VERSION ""\nNS_ :\nBS_:\nBU_: ECU\nBO_ 1 F: 1 ECU\n SG_ S : 0|8@1+ (1,0) [0|255] "" ECU\n`;
const MARKER = "THE FILE WAS LOADED";

export const headings = ["Tool", "Files loaded", "Of"];

/** For each tool, a function that says whether it loads a file. */
function loaders(workspace, comFramework, coderdbc) {
  const succeeds = (program, ...args) => workspace.try(program, args).status === 0;
  const tools = {
    dbcgen: (dbc) => succeeds(process.execPath, GEN, "-dbc", dbc),
    cantools: (dbc) => succeeds("python3", "-c", CANTOOLS, dbc, "strict"),
    "cantools, not strict": (dbc) => succeeds("python3", "-c", CANTOOLS, dbc, "lax"),
  };
  if (coderdbc) {
    tools["c-coderdbc"] = (dbc) => {
      workspace.run("sh", ["-c", "rm -rf out; mkdir out"]);
      return succeeds(coderdbc, "-dbc", dbc, "-out", "out", "-drvname", "net") && workspace.has("out/lib/net.c");
    };
  }
  if (!comFramework) return tools;
  // Its exit code can be 0 after an error, so only a rendered template counts.
  workspace.write({ "marker.stg": `renderCluster(cluster, info) ::= "${MARKER}"\n` });
  const start = ["-cp", join(comFramework, "codeGenerator/dist/*"), "codeGenerator.main.CodeGenerator"];
  const job = (dbc) => ["-c", "c", "-me", "ECU", "-b", "b", "-dbc", dbc, "-o", "stdout", "-t", "marker.stg"];
  return { ...tools, comFramework: (dbc) => workspace.try("java", [...start, ...job(dbc)]).stdout.includes(MARKER) };
}

export const run = (files, comFramework, coderdbc) =>
  inWorkspace((workspace) =>
    Object.entries(loaders(workspace.write({ "plain.dbc": PLAIN_DBC }), comFramework, coderdbc)).map(
      ([name, loads]) => {
        // A tool that does not run must not pass for one that loads nothing.
        if (!loads("plain.dbc")) throw new Error(`${name} does not run; docs/benchmarks.md says what to install`);
        return row(name, files.filter(loads).length, files.length);
      },
    ),
  );

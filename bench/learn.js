// --learn on a million frames, beside python-can merely reading the same log.
import { basename } from "node:path";
import { GEN } from "../test/support/workspace.js";
import { inWorkspace, measure, row } from "./support.js";

const FRAMES = 1_000_000;
const READ = "import can; print(sum(1 for _ in can.CanutilsLogReader('drive.log')))";
const SCENARIO = `{{#cluster.frames | where "size | le 64" | map "codedSignals" | where "isInteger" | where "isMultiplexer" false | where "length | le 32"}}
{{#index | mod 3 | eq 0}}
random {{frame.name}}.{{name}} raw=0 raw={{rawMax}} every 0.03
{{/index}}
{{/cluster.frames}}
`;

export const headings = ["File", "Measure", "dbcgen", "python-can, only reading", "Ratio"];

export const run = (dbc) =>
  inWorkspace((workspace) => {
    workspace.write({ "scenario.mustache": SCENARIO });
    const everyFrame = ["-op", "playAll", "-op", "defaultCycle", "-ov", "20"];
    workspace.gen([
      "-dbc",
      dbc,
      "-o",
      "sim",
      "-t",
      "restbus",
      ...everyFrame,
      "-o",
      "random.txt",
      "-t",
      "scenario.mustache",
    ]);
    workspace.run("make", "-s -C sim CFLAGS=-O0");
    workspace.run("sh", ["-c", `sim/restbus --virtual --duration 1e6 <random.txt | head -n ${FRAMES} >drive.log`]);
    const learn = [
      process.execPath,
      GEN,
      "-v",
      "ERROR",
      "-dbc",
      dbc,
      "--learn",
      "drive.log",
      "-o",
      "stdout",
      "-t",
      "settings",
    ];
    const [ours, theirs] = measure(workspace, [learn, ["python3", "-c", READ]], 3);
    return [
      ["Seconds (target 10)", (run) => run.seconds],
      ["Peak memory, MB (target 300)", (run) => run.bytes / 1e6],
    ].map(([label, of]) =>
      row(basename(dbc), label, of(ours).toFixed(1), of(theirs).toFixed(1), (of(ours) / of(theirs)).toFixed(2)),
    );
  });

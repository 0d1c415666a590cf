// The C with only the parts that cantools generates, beside cantools'.
import { basename } from "node:path";
import { GEN } from "../test/support/workspace.js";
import { CANTOOLS, inWorkspace, measure, row, verdict } from "./support.js";

const TURNS = 5;

const quoted = (words) => words.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ");

function commandsFor(dbc, node) {
  const ours = [process.execPath, GEN, "-b", "bus", "-dbc", dbc, "-o", "out", "-t", "c"];
  const theirs = [...CANTOOLS, "generate_c_source", "--no-strict", "--database-name", "bus", "-o", "out", dbc];
  const parts = ["-op", "parts", "-ov", "conversions ranges"];
  return node
    ? [
        [...ours.toSpliced(2, 0, "-me", node), ...parts, "-op", "onlyMine", "-op", "directed"],
        [...theirs, "--node", node],
      ]
    : [[...ours, ...parts], theirs];
}

function objectBytes(workspace, command, prefix, flags) {
  workspace.run("sh", ["-c", `rm -rf out && ${quoted(command)} && ${prefix}gcc -w -Os ${flags} -c out/bus.c`]);
  const [text, data] = workspace.run(`${prefix}size`, "bus.o").split("\n")[1].trim().split(/\s+/);
  return Number(text) + Number(data);
}

export const headings = ["File", "Measure", "dbcgen", "cantools", "Ratio"];

export const run = (dbc, node = "Motor") =>
  inWorkspace((workspace) => {
    const builds = commandsFor(dbc).map((command) => ["sh", "-c", `${quoted(command)} && gcc -w -O2 -c out/bus.c`]);
    const seconds = measure(workspace, builds, TURNS).map((result) => result.seconds);
    const sizes = (prefix, flags) =>
      commandsFor(dbc, node).map((command) => objectBytes(workspace, command, prefix, flags));
    const line = (title, [ours, theirs], digits, target) =>
      row(basename(dbc), title, ours.toFixed(digits), theirs.toFixed(digits), verdict(ours / theirs, target));
    return [
      line("From DBC to object with -O2, seconds", seconds, 2, 0.33),
      line(`Object for ${node} with -Os, bytes`, sizes("", ""), 0, 0.7),
      line("The same for a Cortex-M4", sizes("arm-none-eabi-", "-mcpu=cortex-m4 -mthumb"), 0, 0.7),
    ];
  });

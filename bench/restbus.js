// The simulations' cost per frame, and their timing beside python-can's periodic sender.
import { basename, join } from "node:path";
import { ROOT } from "../test/support/workspace.js";
import { inWorkspace, median, row, verdict } from "./support.js";

export const headings = ["File", "Measure", "dbcgen", "python-can", "Ratio"];

const script = (name) => join(ROOT, "bench/restbus", name);

/** Plays the rest of the bus around `node`, or without one every frame. */
export const run = (dbc, node) =>
  inWorkspace((workspace) => {
    const [around, options] = node ? [["-me", node, "-inv"], []] : [[], ["-op", "playAll"]];
    const bus = ["-b", "bus", "-dbc", dbc, ...around];
    workspace.gen([...options, ...bus, "-o", "sim", "-t", "restbus", "-o", "pysim", "-t", "restbus-python"]);
    workspace.run("make", "-s -C sim CFLAGS=-O2");
    const objects = ["restbus", "restbus-network", "bus"].map((name) => `sim/${name}.o`);
    workspace.run("cc", ["-O2", "-Isim", script("core.c"), ...objects, "-o", "core"]);
    const cost = median(Array.from({ length: 5 }, () => Number(workspace.run("./core"))));
    const { frames, ours, python, theirs } = JSON.parse(workspace.run("python3", [script("jitter.py"), "sim/restbus"]));

    const flood = ["--set", ".*:GenMsgSendType=Cyclic", "--set", ".*:GenMsgCycleTime=1"];
    workspace.gen([...bus, ...flood, "-o", "pysim", "-t", "restbus-python", "-op", "playAll"]);
    const rates = JSON.parse(workspace.run("python3", [script("throughput.py")]));

    const jitter = (label, own, key, judge) => [
      `${label}, µs`,
      own[key].toFixed(0),
      theirs[key].toFixed(0),
      judge(own[key] / theirs[key]),
    ];
    const [againstTarget, plainly] = [(ratio) => verdict(ratio, 1), (ratio) => ratio.toFixed(2)];
    return [
      ["C core, ns per frame", cost.toFixed(0), "", ""],
      jitter("C jitter, median", ours, "median", againstTarget),
      jitter("C jitter, 99th percentile", ours, "p99", againstTarget),
      jitter("Python jitter, median", python, "median", plainly),
      jitter("Python jitter, 99th percentile", python, "p99", plainly),
      ["Python, frames a second", rates.ours.toFixed(0), rates.theirs.toFixed(0), plainly(rates.ours / rates.theirs)],
    ].map((cells) => row(`${basename(dbc)}, ${frames} frames`, ...cells));
  });

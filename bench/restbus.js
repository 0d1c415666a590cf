// The simulation's cost per frame, and its timing beside python-can's periodic sender.
import { basename, join } from "node:path";
import { ROOT } from "../test/support/workspace.js";
import { inWorkspace, median, row, verdict } from "./support.js";

export const headings = ["File", "Measure", "dbcgen", "python-can", "Ratio"];

/** Plays the rest of the bus around `node`, or without one every frame. */
export const run = (dbc, node) =>
  inWorkspace((workspace) => {
    const [around, options] = node ? [["-me", node, "-inv"], []] : [[], ["-op", "playAll"]];
    workspace.gen(["-b", "bus", "-dbc", dbc, ...around, "-o", "sim", "-t", "restbus", ...options]);
    workspace.run("make", "-s -C sim CFLAGS=-O2");
    const objects = ["restbus", "restbus-network", "bus"].map((name) => `sim/${name}.o`);
    workspace.run("cc", ["-O2", "-Isim", join(ROOT, "bench/restbus/core.c"), ...objects, "-o", "core"]);
    const cost = median(Array.from({ length: 5 }, () => Number(workspace.run("./core"))));
    const jitter = workspace.run("python3", [join(ROOT, "bench/restbus/jitter.py"), "sim/restbus"]);
    const { frames, ours, theirs } = JSON.parse(jitter);
    const name = `${basename(dbc)}, ${frames} frames`;
    const line = (label, key) =>
      row(
        name,
        `Jitter, ${label}, µs`,
        ours[key].toFixed(0),
        theirs[key].toFixed(0),
        verdict(ours[key] / theirs[key], 1),
      );
    return [
      row(name, "Core, ns per frame", cost.toFixed(0), "", ""),
      line("median", "median"),
      line("99th percentile", "p99"),
    ];
  });

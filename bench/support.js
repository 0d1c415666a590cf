import { Workspace } from "../test/support/workspace.js";
import { rmSync } from "node:fs";

/** cantools' command. Where matplotlib is installed, as for our samples, it would spend most of a short run loading that. */
export const CANTOOLS = [
  "python3",
  "-c",
  "import sys; sys.modules['matplotlib'] = None; import cantools; cantools._main()",
];

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const row = (...cells) => `| ${cells.join(" | ")} |`;

export const table = (headings, rows) => [row(...headings), row(...headings.map(() => "---")), ...rows].join("\n");

/** A ratio with its target, which is an upper bound unless `isLeast`. */
export function verdict(ratio, target, { isLeast = false } = {}) {
  const isMet = isLeast ? ratio >= target : ratio <= target;
  return `${ratio.toFixed(2)} (target ${target}: ${isMet ? "met" : "missed"})`;
}

export async function inWorkspace(job) {
  const workspace = new Workspace();
  try {
    return await job(workspace);
  } finally {
    rmSync(workspace.dir, { recursive: true, force: true });
  }
}

export const reasonOf = (error) =>
  error.code === "ENOENT" ? `${error.path} is missing; docs/benchmarks.md says what to install` : error.message;

// Node cannot ask for a child's peak memory.
const MEASURE = `import os, subprocess, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL).pid, 0)
print(time.perf_counter() - start, usage.ru_maxrss * 1024)
sys.exit(status != 0)`;

/** Median seconds and peak bytes of each command. They take turns, so that a busy machine slows them alike. */
export function measure(workspace, commands, count) {
  const once = (command) => {
    workspace.run("rm", "-rf out");
    return workspace
      .run("python3", ["-c", MEASURE, ...command])
      .split(" ")
      .map(Number);
  };
  const turns = Array.from({ length: count }, () => commands.map(once));
  return commands.map((_, index) => ({
    seconds: median(turns.map((turn) => turn[index][0])),
    bytes: Math.max(...turns.map((turn) => turn[index][1])),
  }));
}

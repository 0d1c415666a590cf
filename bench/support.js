import { Workspace } from "../test/support/workspace.js";
import { rmSync } from "node:fs";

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

import type { PlaceReporter } from "../diagnostics/reporter.js";
import type { Finding } from "../formats/database.js";
import { type Network, wayPast } from "./network.js";

const SHORTENED_START = 27;

/** Passes on what the reader found in frames, and adds the way past each error. */
export function reportFindings({ database, layouts, settings: { me }, report }: Network): void {
  for (const finding of database.findings) pass(finding, finding.frame, report);
  for (const frame of layouts) {
    for (const finding of frame.declared.findings) {
      // The line that was lost may be the one that makes the frame the node's own. Editors shorten a name at its end.
      const isUrgent =
        finding.severity === "error" &&
        me !== undefined &&
        (finding.unread?.includes(me.slice(0, SHORTENED_START)) ?? true);
      pass(finding, frame.declared, isUrgent ? report : frame.report);
    }
  }
}

function pass(finding: Finding, frame: Parameters<typeof wayPast>[0], report: PlaceReporter): void {
  const { at, message, hint } = finding;
  if (finding.severity === "warning") report.warn(finding.code, at, message, hint);
  else report.error(finding.code, at, message, hint === undefined ? wayPast(frame) : `${hint}; ${wayPast(frame)}`);
}

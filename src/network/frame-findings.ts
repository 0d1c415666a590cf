import type { FrameFinding } from "../formats/database.js";
import { groupBy } from "./dictionary.js";
import { flaggedId, frameIdOf } from "./frame-ids.js";
import { type FrameEntry, type Network, wayPast } from "./network.js";
import { type Candidate, isSelected, type Rule } from "./selection.js";

const SHORTENED_START = 27;

/** The frame that a finding of the reader names, as the filters see it. */
export const candidateOf = ({ frame: { id, name } }: FrameFinding): Candidate => ({
  id: id === undefined ? NaN : frameIdOf(id).id,
  names: name === undefined ? [] : [name],
});

/** Hands the reader's findings to their frames. Those in a frame that could not be read count unless it is filtered out. */
export function fileFindings(network: Network, rules: readonly Rule[]): void {
  const byId = groupBy([...network.frames, ...network.droppedFrames], flaggedId);
  for (const finding of network.database.findings) {
    const { id, name } = finding.frame;
    const frames = (id === undefined ? undefined : byId.get(flaggedId(frameIdOf(id))))?.filter(
      (frame) => name === undefined || frame.statement.name === name,
    );
    for (const frame of frames ?? []) file(finding, frame, network);
    if (!frames?.length && isSelected(candidateOf(finding), rules)) file(finding, undefined, network);
  }
}

function file(finding: FrameFinding, frame: FrameEntry | undefined, network: Network): void {
  const { at, message, hint } = finding;
  if (finding.severity === "warning") return (frame ?? network).report.warn(finding.code, at, message, hint);
  const { id, names } = candidateOf(finding);
  const past = wayPast(frame ?? { id: Number.isNaN(id) ? undefined : id, name: names[0] });
  // The line that was lost may be the one that makes the frame the node's own.
  const isUrgent = frame !== undefined && network.frames.includes(frame) && namesMe(finding.unread, network);
  const { report } = frame && !isUrgent ? frame : network;
  report.error(finding.code, at, message, hint === undefined ? past : `${hint}; ${past}`);
  if (frame) frame.hasGaps = true;
}

/** Editors keep the start of a long name when they shorten it. */
const namesMe = (text: string, { settings: { me } }: Network): boolean =>
  me !== undefined && text.includes(me.slice(0, SHORTENED_START));

import { flaggedId, hexId } from "../../formats/frame-ids.js";
import type { FrameEntry, SignalEntry } from "../network.js";
import { annotationDifferences } from "./annotations.js";
import { type ChangedFrame, differ, type Difference, type Pair, presence } from "./change.js";
import { pairUp } from "./pairing.js";
import { protectionDifferences } from "./protection.js";
import { pairSignals, signalDifferences } from "./signals.js";
import type { Version } from "./version.js";

type Versions = readonly [was: Version, is: Version];

const idText = ({ id, isExtended }: FrameEntry): string => `${hexId(id)}${isExtended ? " extended" : ""}`;
const formatText = ({ isFd }: FrameEntry): string => (isFd ? "CAN FD" : "classic");

function headersText({ declared: { container } }: FrameEntry): string | null {
  return container
    ? `${container.hasLongHeaders ? "long" : "short"}, ${container.isBigEndian ? "big" : "little"}-endian`
    : null;
}

/** The PDUs of a container follow it. */
export function compareFrames(
  olds: readonly FrameEntry[],
  news: readonly FrameEntry[],
  versions: Versions,
): ChangedFrame[] {
  const pairs = pairUp(olds, news, [(frame) => `${frame.name} ${flaggedId(frame)}`, ({ name }) => name, flaggedId]);
  return pairs
    .filter((pair) => versions[0].concerns(pair.old) || versions[1].concerns(pair.new))
    .flatMap((pair) => [
      { ...pair, changes: changesOf(pair, versions) },
      ...(pair.old && pair.new ? compareFrames(pair.old.pdus, pair.new.pdus, versions) : []),
    ])
    .filter(({ changes }) => changes.length > 0);
}

function changesOf({ old, new: now }: Pair<FrameEntry>, versions: Versions): ChangedFrame["changes"] {
  const [was, is] = versions;
  const frame = (now ?? old)?.name ?? "";
  const ofFrame = (difference: Difference): ChangedFrame["changes"][number] => ({
    frame,
    signal: "",
    ...difference,
    at: { old: old?.declared.at, new: now?.declared.at },
  });
  if (!old || !now) return presence(old && idText(old), now && idText(now)).map(ofFrame);

  const pairs = pairSignals(old.signals, now.signals);
  const successors = new Map(pairs.map((pair) => [pair.old, pair.new]));
  const mine = new Set<SignalEntry | undefined>([...was.signalsOf(old), ...is.signalsOf(now)]);
  const receivers = (signal: SignalEntry, version: Version): string =>
    version.names(signal.declared.receivers).join(", ");
  const ofSignals = pairs
    .filter((pair) => mine.has(pair.old) || mine.has(pair.new))
    .flatMap((signals) =>
      [
        ...signalDifferences(signals, successors),
        ...(signals.old && signals.new
          ? differ("receivers", receivers(signals.old, was), receivers(signals.new, is), "none")
          : []),
      ].map((difference) => ({
        ...ofFrame(difference),
        signal: (signals.new ?? signals.old)?.name ?? "",
        at: { old: (signals.old ?? old).declared.at, new: (signals.new ?? now).declared.at },
        signals,
      })),
    );
  return [...frameDifferences(old, now, versions).map(ofFrame), ...ofSignals];
}

function frameDifferences(old: FrameEntry, now: FrameEntry, [was, is]: Versions): Difference[] {
  // Code for one node has no functions for a direction that the node has lost.
  const nodes = (role: "senders" | "receivers"): Difference[] => {
    const [before, after] = [was[role](old), is[role](now)];
    return differ(role, before.join(", "), after.join(", "), was.hasMe(before) && !is.hasMe(after) ? "code" : "none");
  };
  return [
    ...presence(old.name, now.name),
    ...differ("id", idText(old), idText(now), "wire"),
    ...differ("size", old.declared.size, now.declared.size, "wire"),
    ...differ("format", formatText(old), formatText(now), "wire"),
    ...differ("J1939", old.isJ1939, now.isJ1939, old.isJ1939 ? "wire" : "none"),
    ...(old.isFd && now.isFd ? differ("bit rate switch", old.switchesBitrate, now.switchesBitrate, "none") : []),
    ...differ("headers", headersText(old), headersText(now), "wire"),
    ...protectionDifferences(old, now),
    ...nodes("senders"),
    ...nodes("receivers"),
    ...annotationDifferences(old, now),
  ];
}

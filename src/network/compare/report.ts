import type { Reporter } from "../../diagnostics/reporter.js";
import { locate, type Place } from "../../diagnostics/source.js";
import type { Network } from "../network.js";
import type { Change, Pair } from "./change.js";

const CONSEQUENCES = {
  wire: "old and new code disagree on the bus",
  code: "code written against the old file no longer builds",
};

/** Each change above `none` as an error. */
export function reportBreakingChanges({ comparison, database }: Network, reporter: Reporter): void {
  const ofBus = (comparison?.changes ?? []).map((change) => ({ ...change, at: { new: database.at } as Pair<Place> }));
  for (const { at, ...change } of [...ofBus, ...(comparison?.frames ?? []).flatMap(({ changes }) => changes)]) {
    if (change.severity === "none") continue;
    const [location, before] = [at.new ?? at.old, at.new && at.old].map((place) => place && locate(place));
    reporter.error("breaking-change", `${sentenceOf(change)}; ${CONSEQUENCES[change.severity]}`, {
      location,
      notes: before ? [`${before.file}:${before.line}:${before.column}: the old one is here`] : [],
    });
  }
}

function sentenceOf({ frame, signal, what, old, new: now }: Change): string {
  const subject = signal ? `signal ${signal} of frame ${frame}` : frame ? `frame ${frame}` : "the bus";
  if (what === "removed") return frame ? `${subject} was removed` : `bus ${old} was removed`;
  if (what === "renamed") return `${subject} was renamed from ${old}`;
  const shown = (value: Change["old"]): string =>
    value === null || value === "" ? "none" : typeof value === "string" ? `'${value}'` : String(value);
  return `${subject} changed its ${what} from ${shown(old)} to ${shown(now)}`;
}

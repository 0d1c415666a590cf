import { ProtectionError } from "../../codec/checksum-settings.js";
import { countingOf } from "../../codec/counter.js";
import { placeKey, segmentsOf } from "../../codec/segments.js";
import type { FrameEntry, GuardGroup } from "../network.js";
import { attributeOf, settingsOf } from "../protection-settings.js";
import type { Difference } from "./change.js";

/** For people, and for comparing: without the names, which may change. */
function describe(frame: FrameEntry, group: GuardGroup): { text: string; key: string } {
  const { checksum, counter, members } = group;
  const names = [...checksum, ...counter].map(({ name }) => name).join(", ");
  try {
    const settings = settingsOf(frame, group, {});
    const length = attributeOf(frame, group, "E2EDataLength");
    const [only, second] = counter;
    const counting = only && !second && countingOf(only.declared, settings);
    const usesMembers = !settings.has("bytes") && (frame.guards.length > 1 || attributeOf(frame, group, "E2EProfile"));
    const bytes = usesMembers ? members?.flatMap((signal) => segmentsOf(signal).map(({ index }) => index)) : undefined;
    const words = [
      ...[...settings]
        .filter(([key]) => key !== "maxDelta")
        .map(([key, value]) =>
          key === "algorithm" ? value : `${key}=${value.replace(/0x[\da-f]+/gi, (hex) => String(BigInt(hex)))}`,
        )
        .sort(),
      counting && `counts ${counting.first} to ${counting.last}`,
      bytes?.length && `bytes ${Math.min(...bytes)}-${Math.max(...bytes)}`,
      length && `length ${length}`,
    ]
      .filter(Boolean)
      .join(" ");
    return { text: `${names}: ${words}`, key: `${[...checksum, ...counter].map(placeKey).join(" ")} ${words}` };
  } catch (error) {
    if (!(error instanceof ProtectionError)) throw error;
    return { text: `${names}: ${error.message}`, key: "" };
  }
}

/** One side's check refuses what the other stamps. */
export function protectionDifferences(old: FrameEntry, now: FrameEntry): Difference[] {
  const [was = [], is = []] = [old, now].map((frame) => frame.guards.map((group) => describe(frame, group)));
  const joined = (groups: typeof was, field: "key" | "text"): string =>
    groups
      .map((group) => group[field])
      .sort()
      .join("; ");
  if (joined(was, "key") === joined(is, "key")) return [];
  return [{ what: "protection", old: joined(was, "text") || null, new: joined(is, "text") || null, severity: "wire" }];
}

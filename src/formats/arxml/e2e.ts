import { PROFILES, settingsOfProfile } from "../../codec/e2e.js";
import { segmentsOf, sharedBits } from "../../codec/segments.js";
import { give, newSignal } from "../building/objects.js";
import type { DeclaredSignal } from "../database.js";
import { groupBy } from "../group-by.js";
import type { Element } from "../xml/element.js";
import { type Documents, pathOf } from "./documents.js";
import type { FrameScope, Placement } from "./frame-scope.js";
import { count, nameOf, whole } from "./values.js";

export interface Group {
  readonly element: Element;
  readonly signals: DeclaredSignal[];
}

/** What either form of E2E says. */
interface Protection {
  readonly owner: Element;
  readonly profile: string;
  /** Has the offsets and the mode. */
  readonly description: Element;
  /** Has the ids and the length. */
  readonly data: Element;
  readonly group: Group | undefined;
  /** In bits within the PDU, if the file says so. */
  readonly offset: number | undefined;
}

const MODES = new Map(
  [
    ["ALL-16-BIT", "both"],
    ["ALTERNATING-8-BIT", "alt"],
    ["LOWER-8-BIT", "low"],
    ["LOWER-12-BIT", "nibble"],
  ].flatMap(([name, mode], number) => [name, String(number)].map((key) => [key, mode] as const)),
);

/** By the PDUs' paths. */
function protectedPdus(documents: Documents): Map<string, Element[]> {
  const sets = documents.elements("END-TO-END-PROTECTION-SET");
  return groupBy(
    sets.flatMap((set) => set.all("I-SIGNAL-I-PDU-REF")),
    (reference) => documents.targetOf(reference),
  );
}

function protectionsOf(pdu: Element, groups: readonly Group[], scope: FrameScope): Protection[] {
  const listed = (scope.documents.index(protectedPdus).get(pathOf(pdu)) ?? []).flatMap(({ parent: entry }) => {
    const owner = entry?.above("END-TO-END-PROTECTION");
    const data = owner?.child("END-TO-END-PROFILE");
    if (!entry || !owner || !data) return [];
    const named = pathOf(scope.follow(entry.child("I-SIGNAL-GROUP-REF")));
    const group = groups.find(({ element }) => pathOf(element) === named);
    const offset = count(entry.child("DATA-OFFSET")) ?? (group ? undefined : 0);
    return [{ owner, profile: data.child("CATEGORY")?.text ?? "", description: data, data, group, offset }];
  });
  const transformed = groups.flatMap((group) => {
    const data = group.element.find("END-TO-END-TRANSFORMATION-I-SIGNAL-PROPS-CONDITIONAL");
    const description = scope.follow(data?.child("TRANSFORMER-REF"))?.find("END-TO-END-TRANSFORMATION-DESCRIPTION");
    if (!data || !description) return [];
    const isWholePdu = count(data.child("DATA-LENGTH")) === 8 * (count(pdu.child("LENGTH")) ?? NaN);
    const profile = description.child("PROFILE-NAME")?.text ?? "";
    return [{ owner: group.element, profile, description, data, group, offset: isWholePdu ? 0 : undefined }];
  });
  return [...listed, ...transformed];
}

/** Marks the CRCs and counters of a PDU with the attributes that `--set` would give them. */
export function addProtection(pdu: Element, groups: readonly Group[], place: Placement, scope: FrameScope): void {
  for (const protection of protectionsOf(pdu, groups, scope)) {
    const problem = protect(protection, pdu, place, scope);
    if (problem === undefined) continue;
    const message = `frame ${scope.builder.frame.name} has the E2E profile '${protection.profile}', but ${problem}; it is not protected`;
    scope.builder.warn("protection", protection.owner.at, message, "name its signals with -s checksum and -s counter");
  }
}

const bytesOf = (signals: readonly DeclaredSignal[]): number[] =>
  signals.flatMap((signal) => segmentsOf(signal).map(({ index }) => index)).sort((a, b) => a - b);

/** Gives the reason if it cannot. */
function protect(protection: Protection, pdu: Element, place: Placement, scope: FrameScope): string | undefined {
  const { owner, description, data, group, offset } = protection;
  const settings = settingsOfProfile(protection.profile);
  if (settings === "" && protection.profile !== "") return undefined;
  const profile = PROFILES.get(settings?.split(" ")[0] ?? "");
  if (!profile) return "that profile is not known";
  const ids = data.all("DATA-ID").flatMap((id) => whole(id) ?? []);
  if (ids.length === 0) return "no DATA-ID";

  const inPdu = scope.mappings.filter((mapped) => mapped.pdu === pdu).map(({ signal }) => signal);
  const used = bytesOf(group?.signals ?? inPdu);
  const first = offset === undefined ? (used[0] ?? place.byte) : place.byte + Math.floor(offset / 8);
  const bits = count(data.child("DATA-LENGTH"));
  const end = group ? (used.at(-1) ?? first) : place.byte + (scope.sizeOf(pdu) ?? 0) - 1;
  const last = bits ? first + Math.ceil(bits / 8) - 1 : end;

  const fields = (["crc", "counter"] as const).map((role) => {
    const [byte, length] = profile[role];
    // Tools also fill in the offsets that a profile does not have.
    const given = /^e2e-p[01]1/.test(settings ?? "")
      ? count(description.child(`${role.toUpperCase()}-OFFSET`))
      : undefined;
    const start = 8 * first + (given ?? (count(description.child("OFFSET")) ?? 0) + 8 * byte);
    const name = { name: `${nameOf(group?.element ?? pdu).name}_${role === "crc" ? "Crc" : "Counter"}`, at: owner.at };
    const isBigEndian = profile.isBigEndian === true;
    const field = { ...newSignal(name, isBigEndian ? start ^ 7 : start, length), isBigEndian };
    const found = inPdu.find((signal) => signal.length === length && sharedBits(signal, field) === length);
    // A header need not be listed as signals, but then the file must say where it is.
    return { field, found, isFree: offset !== undefined && inPdu.every((signal) => sharedBits(signal, field) === 0) };
  });
  if (!fields.every(({ found }) => found) && !fields.every(({ isFree }) => isFree))
    return "no signals have the bits of its CRC and counter";
  const mode = MODES.get(description.child("DATA-ID-MODE")?.text);
  const nibble = count(description.child("DATA-ID-NIBBLE-OFFSET"));
  if (mode === "nibble" && nibble !== undefined && 8 * first + nibble !== ((fields[1]?.field.startBit ?? 0) ^ 4))
    return "its data id's nibble is not beside its counter";

  const [crc, counter] = fields.map(({ field, found }) => {
    if (!found) group?.signals.push(field);
    return found ?? scope.builder.add(field, place.selection);
  }) as [DeclaredSignal, DeclaredSignal];
  // The library of profile 1 adds 1 to this before each check.
  const deltaLessOne = count(description.child("MAX-DELTA-COUNTER-INIT"));
  give(crc, owner.at, {
    ChecksumAlgorithm: mode ? `${settings?.split(" ")[0]} dataIdMode=${mode}` : settings,
    ChecksumDataId: ids.join(),
    ChecksumBytes: `${first}-${last}`,
  });
  give(counter, owner.at, {
    CounterStep: 1,
    CounterMaxDelta:
      count(description.child("MAX-DELTA-COUNTER")) ?? (deltaLessOne === undefined ? undefined : deltaLessOne + 1),
  });
  return undefined;
}

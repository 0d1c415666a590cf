import { type ChecksumSettings, mergeSettings, parseSettings, ProtectionError } from "../codec/checksum-settings.js";
import { settingsOfProfile } from "../codec/e2e.js";
import { Fault } from "../diagnostics/diagnostic.js";
import { didYouMean } from "../diagnostics/nearest.js";
import type { Reporter } from "../diagnostics/reporter.js";
import type { Dictionary } from "./dictionary.js";
import { guardSignalsOf } from "./guards.js";
import type { Entry, FrameEntry, GuardGroup, Network } from "./network.js";
import type { Scalar } from "./options.js";

export type Options = Readonly<Dictionary<Scalar>>;

export const OPTION = "checksum";

/** Attributes, the setting that each stands for, and whether 0 is a value of it. */
const ATTRIBUTES = [
  ["E2EDataId", "dataId=", true],
  ["ChecksumAlgorithm", "", false],
  ["ChecksumBytes", "bytes=", false],
  ["ChecksumDataId", "dataId=", true],
  ["CounterModulus", "modulus=", false],
  ["CounterFirst", "first=", true],
  ["CounterLast", "last=", true],
  ["CounterStep", "step=", false],
  ["CounterMaxDelta", "maxDelta=", false],
] as const;

function settingsOfAttributes({ attributes, attributeValues }: Entry): string[] {
  const profile = settingsOfProfile(String(attributes.E2EProfile ?? ""));
  if (profile === undefined && !attributes.ChecksumAlgorithm)
    throw new ProtectionError(`the E2EProfile '${attributes.E2EProfile}' is not known`);
  const others = ATTRIBUTES.flatMap(([name, key, takesZero]) => {
    const value = attributes[name];
    // An INT attribute needs a default, and 0 is what editors put there.
    const isSet = value || (value === 0 && takesZero && attributeValues.some((given) => given.name === name));
    return isSet ? [`${key}${value}`] : [];
  });
  return [profile ?? "", ...others];
}

const entriesOf = (frame: FrameEntry, { checksum, counter }: GuardGroup): Entry[] => [frame, ...checksum, ...counter];

/** Of the group's signals, else of its frame. */
export const attributeOf = (frame: FrameEntry, group: GuardGroup, name: string): Scalar | undefined =>
  entriesOf(frame, group).findLast(({ attributes }) => attributes[name])?.attributes[name];

/** From the least to the most: the bus's option, attributes of the frame and the signals, then their own options. */
export function settingsOf(frame: FrameEntry, group: GuardGroup, options: Options): ChecksumSettings {
  const [, ...signals] = entriesOf(frame, group);
  const optionOf = (...names: string[]): string => String(options[[OPTION, ...names].join(".")] ?? "");
  const own = [optionOf(frame.name), ...signals.map(({ name }) => optionOf(frame.name, name))];
  const isChosen = own.some((text) => parseSettings(text).has("algorithm"));
  const ofFile = entriesOf(frame, group).flatMap((entry) =>
    settingsOfAttributes(isChosen ? { ...entry, attributes: { ...entry.attributes, E2EProfile: "" } } : entry),
  );
  return mergeSettings([optionOf(), ...ofFile, ...own]);
}

/** Finds mistakes in the options themselves, which no frame would otherwise show or each would repeat. */
export function checkProtectionOptions(networks: readonly Network[], options: Options, reporter: Reporter): void {
  const names = networks
    .flatMap(({ layouts }) => layouts.filter(({ guards }) => guards.length > 0))
    .flatMap((frame) => [frame.name, ...guardSignalsOf(frame).map(({ name }) => `${frame.name}.${name}`)]);
  for (const [name, value] of Object.entries(options)) {
    const isForFrame = name.startsWith(`${OPTION}.`);
    if (name !== OPTION && !isForFrame) continue;
    const frameName = name.slice(OPTION.length + 1);
    try {
      const isSet = (parseSettings(String(value)).get("algorithm") ?? "none") !== "none";
      if (isForFrame ? !names.includes(frameName) : isSet && names.length === 0) {
        const hint =
          didYouMean(frameName, names) ?? "name the signals with -s checksum -re REGEX and -s counter -re REGEX";
        reporter.warn("no-match", `option ${name} applies to no frame with a checksum or a counter`, { hint });
      }
    } catch (error) {
      throw error instanceof ProtectionError ? new Fault("bad-option", `option ${name}: ${error.message}`) : error;
    }
  }
}

import { mergeSettings, parseSettings, ProtectionError } from "../codec/checksum-settings.js";
import { type CounterSignal, ignoresLimits } from "../codec/counter.js";
import { type Field, type Protection, protectionOf } from "../codec/protection.js";
import { Fault } from "../diagnostics/diagnostic.js";
import { didYouMean } from "../diagnostics/nearest.js";
import type { PlaceReporter, Reporter } from "../diagnostics/reporter.js";
import type { Place } from "../diagnostics/source.js";
import type { Dictionary } from "../network/dictionary.js";
import { type Entry, type FrameEntry, type Network, wayPast } from "../network/network.js";
import type { Scalar } from "../network/options.js";

type Options = Readonly<Dictionary<Scalar>>;

/** What a signal must tell to serve as a counter or checksum. */
interface Guard extends Field, CounterSignal {
  readonly name: string;
  readonly isCoded: boolean;
  readonly isInteger: boolean;
  readonly isMultiplexed: boolean;
}

const OPTION = "checksum";

/** Attributes, the setting that each stands for, and whether 0 is a value of it. */
const ATTRIBUTES = [
  ["ChecksumAlgorithm", "", false],
  ["ChecksumBytes", "bytes=", false],
  ["ChecksumDataId", "dataId=", true],
  ["CounterModulus", "modulus=", false],
  ["CounterFirst", "first=", true],
  ["CounterLast", "last=", true],
  ["CounterStep", "step=", false],
] as const;

function settingsOfAttributes({ attributes, attributeValues }: Entry): string[] {
  return ATTRIBUTES.flatMap(([name, key, takesZero]) => {
    const value = attributes[name];
    // An INT attribute needs a default, and 0 is what editors put there.
    const isSet = value || (value === 0 && takesZero && attributeValues.some((given) => given.name === name));
    return isSet ? [`${key}${value}`] : [];
  });
}

/** From the least to the most: the option for the bus, attributes of the frame and its two signals, its own option. */
function settingTexts(frame: FrameEntry, options: Options): string[] {
  const entries = [frame, ...["checksum", "counter"].flatMap((role) => frame.special.get(role) ?? [])];
  const [general, own] = [options[OPTION], options[`${OPTION}.${frame.name}`]];
  return [String(general ?? ""), ...entries.flatMap(settingsOfAttributes), String(own ?? "")];
}

export function frameProtection<Signal extends Guard>(
  frame: FrameEntry,
  special: Readonly<Dictionary<Signal>>,
  options: Options,
  report: PlaceReporter,
): Protection<Signal> | null {
  const placeOf = (role: string): Place => (frame.special.get(role) ?? frame).declared.at;
  const usable = (role: string): Signal | undefined => {
    const signal = special[role];
    if (!signal || (signal.isCoded && signal.isInteger && !signal.isMultiplexed)) return signal;
    const message = `signal ${signal.name} cannot serve as the ${role}: it must be an integer that is always present`;
    report.warn("protection", placeOf(role), message);
    return undefined;
  };
  const signals = { counter: usable("counter"), checksum: usable("checksum") };
  if (!signals.counter && !signals.checksum) return null;
  try {
    const settings = mergeSettings(settingTexts(frame, options));
    const protection = protectionOf(signals, frame.declared.size, settings);
    if (protection?.counter && ignoresLimits(protection.counter.signal, settings)) {
      const { signal, first, last } = protection.counter;
      const message = `counter ${signal.name} runs from ${first} to ${last}, since its limits [${signal.min}|${signal.max}] may be an editor's default`;
      const hint = `if they are meant, give its ends with --set '${frame.name}:CounterFirst=N' and CounterLast`;
      report.warn("protection", placeOf("counter"), message, hint);
    }
    const checksum = protection?.checksum;
    const at = placeOf("checksum");
    if (checksum && checksum.width > checksum.signal.length) {
      report.warn(
        "protection",
        at,
        `signal ${checksum.signal.name} holds only the lowest ${checksum.signal.length} bits of ${checksum.algorithm}`,
      );
    } else if (checksum?.algorithm === "e2e-p05" && checksum.signal.isBigEndian) {
      report.warn(
        "protection",
        at,
        `e2e-p05 puts the low byte first, but signal ${checksum.signal.name} is Motorola; the DBC was followed`,
      );
    }
    return protection;
  } catch (error) {
    if (!(error instanceof ProtectionError)) throw error;
    const hint = `set the option ${OPTION}.${frame.name}, ${wayPast(frame)}`;
    report.error("bad-protection", frame.declared.at, `cannot protect frame ${frame.name}: ${error.message}`, hint);
    return null;
  }
}

/** Finds mistakes in the options themselves, which no frame would otherwise show or each would repeat. */
export function checkProtectionOptions(networks: readonly Network[], options: Options, reporter: Reporter): void {
  const names = networks.flatMap(({ frames }) =>
    frames.filter(({ special }) => special.has("checksum") || special.has("counter")).map(({ name }) => name),
  );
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

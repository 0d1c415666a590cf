import { didYouMean } from "../diagnostics/nearest.js";
import type { Reporter } from "../diagnostics/reporter.js";
import type { Job, OptionValues, OutputJob } from "../job.js";
import { type Dictionary, dictionary } from "../network/dictionary.js";
import type { Network } from "../network/network.js";
import { type Scalar, typedOption } from "../network/options.js";
import { type Group, takesAnyOption } from "./group/group.js";
import { declarationOf, declaredValue, resolveOptions } from "./group/options.js";

type Options = Dictionary<Scalar>;

/** An option that stands in a bus group. */
interface BusOption {
  readonly network: Network;
  readonly name: string;
  readonly given: OptionValues[string];
  readonly setting: string;
}

/** They are facts about the bus, and right there whether an output shows them or not. */
const BUS_FACTS = ["bitrate", "dataBitrate"];

const busOptionsOf = (networks: readonly Network[]): BusOption[] =>
  networks.flatMap((network) =>
    Object.entries(network.settings.options ?? {}).map(([name, given]) => ({
      network,
      name,
      given,
      setting: `options.${name}=${given}`,
    })),
  );

/** Options that remember which of the `watched` names anyone has asked for. */
class WatchedOptions {
  readonly shown: Options;
  readonly read = new Set<string>();

  constructor(
    readonly values: Options,
    watched: Iterable<string>,
  ) {
    this.shown = dictionary(values);
    for (const name of watched) {
      const get = (): Scalar | undefined => {
        this.read.add(name);
        return values[name];
      };
      Object.defineProperty(this.shown, name, { get, enumerable: name in values });
    }
  }
}

/** One output's options, for the whole and for each bus, and what became of those that stand in a bus group. */
export class OutputOptions {
  readonly #whole: WatchedOptions;
  readonly #buses: ReadonlyMap<Network, WatchedOptions>;

  constructor(
    job: Job,
    private readonly output: OutputJob,
    private readonly group: Group,
    private readonly networks: readonly Network[],
  ) {
    this.#buses = new Map(
      networks.map((network) => {
        const { options = {} } = network.settings;
        const values = resolveOptions(group.options, job.options, options, output.options);
        return [network, new WatchedOptions(values, Object.keys(options))];
      }),
    );
    const names = new Set(busOptionsOf(networks).map(({ name }) => name));
    const whole = resolveOptions(group.options, job.options, output.options);
    for (const name of [...names].filter((name) => declarationOf(name, group.options))) {
      const [value, ...others] = new Set(networks.map((network) => this.valuesOf(network)[name]));
      if (value !== undefined && others.length === 0) whole[name] = value;
    }
    this.#whole = new WatchedOptions(whole, names);
  }

  /** For templates where no bus is at hand. A declared option on which all buses agree holds here too. */
  get ofWhole(): Options {
    return this.#whole.shown;
  }

  /** For the model and templates. */
  ofBus(network: Network): Options {
    return this.#of(network).shown;
  }

  /** The same, for a look that is no use of them. */
  valuesOf(network: Network): Options {
    return this.#of(network).values;
  }

  /**
   * After rendering: of each bus's option in whose place a template has read another value.
   * `changesFiles` tells whether the output would differ under other options of the whole.
   */
  async warnOfLost(changesFiles: (ofWhole: Options) => Promise<boolean>, reporter: Reporter): Promise<void> {
    for (const { network, name, setting } of busOptionsOf(this.networks)) {
      const [whole, bus] = [this.#whole, this.#of(network)];
      if (!whole.read.has(name) || whole.values[name] === bus.values[name]) continue;
      // In a built-in group, all that is written must agree. A user's template may well show both values.
      const isLost = declarationOf(name, this.group.options)?.isBuiltIn
        ? await changesFiles(dictionary(whole.values, { [name]: bus.values[name] as Scalar }))
        : !bus.read.has(name);
      if (!isLost) continue;
      const message = `${this.output.template} has one ${name} for all buses, so that option of bus ${network.name} belongs after -o`;
      reporter.warn("idle-option", message, { setting });
    }
  }

  /** After rendering: what this output has made of a bus's option. */
  fateOf({ network, name, given }: BusOption): "heeded" | "overridden" | "unknown" {
    const { group } = this;
    const bus = this.#of(network);
    const declaration = declarationOf(name, group.options);
    const value = declaration ? declaredValue(declaration, given) : typedOption(given);
    if (!Object.is(value, bus.values[name])) return "overridden";
    const isRead = bus.read.has(name) || this.#whole.read.has(name);
    const isKnown = declaration !== undefined || BUS_FACTS.includes(name);
    return isRead || isKnown || takesAnyOption(group) ? "heeded" : "unknown";
  }

  get declaredNames(): string[] {
    return [...this.group.options.keys()];
  }

  #of(network: Network): WatchedOptions {
    return this.#buses.get(network) as WatchedOptions;
  }
}

/** Of each bus's option that none of a run's outputs has heeded. */
export function warnOfIdleOptions(
  networks: readonly Network[],
  outputs: readonly OutputOptions[],
  reporter: Reporter,
): void {
  for (const option of busOptionsOf(networks)) {
    const { network, name, setting } = option;
    const fates = outputs.map((output) => output.fateOf(option));
    if (fates.includes("heeded")) continue;
    if (fates.includes("overridden")) {
      const message = `option ${name} of bus ${network.name} has no effect, since the one after -o beats it`;
      reporter.warn("idle-option", message, { hint: "put a value for the other buses before the first -b", setting });
    } else {
      const hint = didYouMean(name, [...outputs.flatMap((output) => output.declaredNames), ...BUS_FACTS]);
      reporter.warn("unknown-option", `no output has the option '${name}' of bus ${network.name}`, { hint, setting });
    }
  }
}

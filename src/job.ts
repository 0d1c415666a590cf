/** Option values by name. Text is typed as on the command line: "3" is a number unless the group declares a string. */
export type OptionValues = Readonly<Record<string, string | number | boolean>>;

/** What stands before the first group as a default, and in a bus group for that bus. */
export interface BusSettings {
  readonly me?: string | undefined;
  /** Regexes for the whole names of frames that this node sends and receives, whatever the file says. */
  readonly sends?: string | undefined;
  readonly receives?: string | undefined;
  /** Regexes for whole frame names. */
  readonly includeNames?: string | undefined;
  readonly excludeNames?: string | undefined;
  /** For each name of a special signal, a regex for whole signal names. */
  readonly special?: Readonly<Record<string, string>> | undefined;
  readonly encoding?: string | undefined;
  readonly motorolaStartBit?: "msb" | "lsb" | undefined;
  /** Attributes over what the file says: "NAME=VALUE", "FRAME:NAME=VALUE" or "FRAME/SIGNAL:NAME=VALUE". */
  readonly set?: readonly string[] | undefined;
  /** For a known attribute, such as GenMsgCycleTime, the file's own name. */
  readonly attributeNames?: Readonly<Record<string, string>> | undefined;
  readonly options?: OptionValues | undefined;
}

export interface BusJob extends BusSettings {
  /** By default that of the channel, or else the file's name without its extension. */
  readonly name?: string | undefined;
  /** A DBC, ARXML, KCD or SYM file. */
  readonly dbc: string;
  /** The file's content, if it is not to be read from disk. */
  readonly content?: string | Uint8Array | undefined;
  /** Further files of the same bus. */
  readonly merge?: readonly string[] | undefined;
  /** Which bus to take from a file with several. Without this and a name, all are opened. */
  readonly channel?: string | undefined;
  /** The files of an earlier version to compare the bus with. */
  readonly against?: readonly string[] | undefined;
  /** Recordings of the bus, from which to take what the file leaves open. */
  readonly learn?: readonly string[] | undefined;
  readonly invert?: boolean | undefined;
  /** Ids, or ranges such as "0x100:0x1FF". */
  readonly includeIds?: readonly (string | number)[] | undefined;
  readonly excludeIds?: readonly (string | number)[] | undefined;
}

/** What stands before the first group as a default, and in an output group for that output. */
export interface OutputSettings {
  readonly templateName?: string | undefined;
  readonly clusterArgument?: string | undefined;
  readonly infoArgument?: string | undefined;
  readonly wrapColumn?: number | undefined;
  readonly options?: OptionValues | undefined;
}

export interface OutputJob extends OutputSettings {
  /** A file, a folder for a group with several outputs, "stdout" or "stderr". */
  readonly path: string;
  readonly template: string;
  /** A command that reads each file on standard input and prints it formatted. */
  readonly format?: string | undefined;
}

/** One run of the generator. The command line and the project file both describe this. */
export interface Job extends BusSettings, OutputSettings {
  readonly cluster?: string | undefined;
  readonly buses: readonly BusJob[];
  readonly outputs?: readonly OutputJob[] | undefined;
  readonly templatePath?: readonly string[] | undefined;
  readonly strict?: boolean | undefined;
  readonly allow?: readonly string[] | undefined;
  /** Either of these checks the outputs' templates instead of generating. No bus is read for them. */
  readonly lint?: boolean | undefined;
  readonly verify?: boolean | undefined;
  /** How the command prints findings. The library gives them as data anyway. */
  readonly diagnostics?: "text" | "json" | "sarif" | undefined;
}

/** Those that it reads from disk. */
export const filesOf = ({ dbc, content, merge = [], against = [], learn = [] }: BusJob): string[] => [
  ...(content === undefined ? [dbc] : []),
  ...merge,
  ...against,
  ...learn,
];

/** A bus with the job's defaults filled in. */
export function busWithDefaults(job: Job, bus: BusJob): BusJob {
  return {
    ...bus,
    me: bus.me ?? job.me,
    sends: bus.sends ?? job.sends,
    receives: bus.receives ?? job.receives,
    includeNames: bus.includeNames ?? job.includeNames,
    excludeNames: bus.excludeNames ?? job.excludeNames,
    special: { ...job.special, ...bus.special },
    encoding: bus.encoding ?? job.encoding,
    motorolaStartBit: bus.motorolaStartBit ?? job.motorolaStartBit,
    set: [...(job.set ?? []), ...(bus.set ?? [])],
    attributeNames: { ...job.attributeNames, ...bus.attributeNames },
  };
}

export interface TemplateNames {
  readonly template: string;
  readonly cluster: string;
  readonly info: string;
}

export function templateNames(job: Job, output: OutputJob): TemplateNames {
  return {
    template: output.templateName ?? job.templateName ?? "renderCluster",
    cluster: output.clusterArgument ?? job.clusterArgument ?? "cluster",
    info: output.infoArgument ?? job.infoArgument ?? "info",
  };
}

export const checksTemplates = ({ lint, verify }: Job): boolean => lint === true || verify === true;

export const clusterName = (job: Job): string => job.cluster ?? "cluster";

export const isStringTemplate = (output: OutputJob): boolean => output.template.endsWith(".stg");

export function streamOf(path: string): "stdout" | "stderr" | undefined {
  // Through /dev, a rename would replace the file that the stream is redirected to.
  const name = path.toLowerCase().replace(/^\/dev\//, "");
  return name === "stdout" || name === "stderr" ? name : undefined;
}

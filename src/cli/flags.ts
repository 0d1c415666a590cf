export type Context = "global" | "bus" | "output";

export interface Flag {
  readonly long: string;
  readonly short?: string;
  /** What its value is called; a flag without one is a switch. */
  readonly value?: string;
  /** Where it may stand. Its first context is where the help lists it; none means anywhere. */
  readonly contexts: readonly Context[];
  readonly isRepeatable?: boolean;
  readonly about: string;
}

type Row = readonly [names: string, value: string, contexts: string, about: string];

// A value that ends in "…" marks a flag that may be repeated in its group.
const ROWS: readonly Row[] = [
  ["c cluster-name", "NAME", "global", "Name of the whole (default: cluster)"],
  ["config", "FILE", "global", "Read the job from a project file"],
  ["vt string-template-verbose", "", "global", "Trace the search for templates"],

  ["b bus-name", "NAME", "bus", "Open a bus group"],
  ["dbc network-file-name", "FILE", "bus", "Or --input: its DBC, ARXML, KCD or SYM file"],
  ["merge", "FILE…", "bus", "A further file of the same bus"],
  ["channel", "NAME", "bus", "Which bus of a file with several"],
  ["against", "FILE…", "bus", "Compare with an earlier version"],
  ["me node-name", "NODE", "bus global", "The node whose code this is"],
  ["sends", "REGEX", "bus global", "It sends these frames, whatever the file says"],
  ["receives", "REGEX", "bus global", "It receives these frames, likewise"],
  ["inv invert-transmission-direction", "", "bus", "Play everyone but that node"],
  ["id include-frame-id", "N[:M]…", "bus", "Keep these ids"],
  ["ex exclude-frame-id", "N[:M]…", "bus", "Drop these ids"],
  ["fr re-include-frame-name", "REGEX", "bus global", "Keep frames by whole name"],
  ["exfr re-exclude-frame-name", "REGEX", "bus global", "Drop frames by whole name"],
  ["s special-signal-name", "NAME…", "bus global", "Mark a special signal, such as counter"],
  ["re re-special-signal", "REGEX…", "bus global", "After -s: the signals that it stands for"],
  ["encoding", "NAME", "bus global", "The DBC's encoding, such as gbk"],
  ["motorola-start-bit", "msb|lsb", "bus global", "Which bit the DBC gives (default: msb)"],
  ["set", "SETTING…", "bus global", "Give an attribute: [FRAME[/SIGNAL]:]NAME=VALUE"],
  ["attribute-name", "KNOWN=OWN…", "bus global", "The DBC's own name for a known attribute"],
  ["learn", "LOG…", "bus", "Take what the DBC leaves open from a recording"],

  ["o output-file-name", "PATH", "output", "Open an output: file, folder, stdout, stderr"],
  ["t template-file-name", "NAME", "output", "Group, .mustache file or .stg file"],
  ["op user-option-name", "NAME…", "output bus global", "Set an option; also in a bus group"],
  ["ov user-option-value", "VALUE…", "output bus global", "After -op: its value (default: true)"],
  ["tn template-name", "NAME", "output global", "Root template (default: renderCluster)"],
  ["tc template-arg-name-cluster", "NAME", "output global", "Its name for the cluster"],
  ["ti template-arg-name-info", "NAME", "output global", "Its name for the info"],
  ["w template-wrap-column", "N", "output global", "Wrap column of .stg templates"],
  ["format", "COMMAND", "output", "Pipe each code file through a formatter"],

  ["I template-path", "DIR…", "", "Also search this folder for templates"],
  ["strict", "", "", "Turn warnings into errors"],
  ["allow", "CODE…", "", "Silence one kind of warning"],
  ["diagnostics", "json|sarif", "", "Print the findings on standard output"],
  ["check", "", "", "Write nothing; fail if an output is stale"],
  ["lint", "", "", "Check every branch of -t NAME; needs no DBC"],
  ["verify", "", "", "Build the harness of -t NAME, and test its bits"],
  ["new-group", "DIR", "", "Write a small codec group to start from"],
  ["language", "NAME", "", "Its language"],
  ["list-outputs", "", "", "Name the outputs instead of writing them"],
  ["depfile", "FILE", "", "Write the inputs as a Make rule"],
  ["watch", "", "", "Run again whenever an input changes"],
  ["v verbosity", "LEVEL", "", "OFF, FATAL, ERROR, WARN, INFO or DEBUG"],
  ["l log-file", "FILE", "", "Also append the log to a file"],
  ["p log4j-pattern", "PATTERN", "", "Its layout (default: %d %-5p %m%n)"],
  ["list-templates", "", "", "List the built-in groups"],
  ["cmake-dir", "", "", "Print the folder of the CMake package"],
  ["completion", "", "", "Print a completion script for bash or zsh"],
  ["version", "", "", "Print the version"],
  ["h help", "", "", "This help; with -t NAME, a group's options"],
];

export const FLAGS: readonly Flag[] = ROWS.map(([names, value, contexts, about]) => {
  const [long = "", short] = names.split(" ").reverse();
  return {
    long,
    short,
    value: value.replace("…", "") || undefined,
    contexts: contexts.split(" ").filter(Boolean) as Context[],
    isRepeatable: value.endsWith("…"),
    about,
  };
});

export const SPELLINGS: ReadonlyMap<string, Flag> = new Map(
  FLAGS.flatMap((flag) =>
    [`--${flag.long}`, ...(flag.short ? [`-${flag.short}`] : []), ...(flag.short === "dbc" ? ["--input"] : [])].map(
      (spelling) => [spelling, flag] as const,
    ),
  ),
);

/** The name by which messages and the parsed groups know a flag. */
export const keyOf = (flag: Flag): string => flag.short ?? flag.long;

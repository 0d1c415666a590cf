import parseWords from "yargs-parser";
import { type Argument, usage } from "./arguments.js";
import { type Context, FLAGS, keyOf } from "./flags.js";

/** The flags of one group, by their short name where they have one. */
export class FlagGroup {
  readonly #values: Readonly<Record<string, unknown>>;

  constructor(words: readonly string[]) {
    this.#values = parseWords([...words], PARSER_SETTINGS);
  }

  has(key: string): boolean {
    return this.#values[key] !== undefined;
  }
  text(key: string): string | undefined {
    return this.texts(key)[0];
  }
  texts(key: string): string[] {
    return [this.#values[key] ?? []].flat().map(String);
  }
}

const valued = FLAGS.filter((flag) => flag.value).map(keyOf);

const PARSER_SETTINGS: parseWords.Options = {
  boolean: FLAGS.filter((flag) => !flag.value).map(keyOf),
  string: valued,
  narg: Object.fromEntries(valued.map((key) => [key, 1])),
  configuration: {
    "short-option-groups": false,
    "camel-case-expansion": false,
    "dot-notation": false,
    "parse-numbers": false,
    "nargs-eats-options": true,
  },
};

export interface FlagGroups {
  readonly global: FlagGroup;
  readonly buses: readonly FlagGroup[];
  readonly outputs: readonly FlagGroup[];
}

interface OpenGroup {
  readonly context: Context;
  readonly words: string[];
  readonly seen: Set<string>;
}

const PLACES: Readonly<Record<Context, string>> = {
  global: "before the first -b or -o",
  bus: "in a bus group (after -b or -dbc)",
  output: "in an output group (after -o)",
};

/** The flag that must directly follow another, and its value if it is left out. */
const PARTNERS = new Map([
  ["s", { key: "re", fallback: (name: string): string => name }],
  ["op", { key: "ov", fallback: (): string => NO_VALUE }],
]);

/** Stands for a missing `-ov`; no real argument can hold a NUL. */
export const NO_VALUE = "\0";

/** yargs knows no order among flags, so they are sorted into their groups here, and it parses each group. */
export function groupArguments(list: readonly Argument[]): FlagGroups {
  const global: OpenGroup = { context: "global", words: [], seen: new Set() };
  const groups = [global];
  let current = global;
  const needsNoPath = list.some(({ flag }) => flag.long === "lint" || flag.long === "verify");
  list.forEach((argument, index) => {
    const { flag, value } = argument;
    const key = keyOf(flag);
    const context = key === "b" || key === "dbc" ? "bus" : "output";
    const mayOpen = key === "dbc" || (key === "t" && needsNoPath);
    if (key === "b" || key === "o" || (mayOpen && (current.context !== context || current.seen.has(key)))) {
      groups.push((current = { context, words: [], seen: new Set() }));
    }
    const group = flag.contexts.length === 0 ? global : current;
    checkPlace(argument, list[index - 1], group);
    group.seen.add(key);
    group.words.push(`--${key}`, ...(value === undefined ? [] : [value]));
    const partner = PARTNERS.get(key);
    if (partner && list[index + 1]?.flag.short !== partner.key)
      group.words.push(`--${partner.key}`, partner.fallback(value ?? ""));
  });
  const parsed = (context: Context): FlagGroup[] =>
    groups.filter((group) => group.context === context).map((group) => new FlagGroup(group.words));
  return { global: new FlagGroup(global.words), buses: parsed("bus"), outputs: parsed("output") };
}

function checkPlace({ flag, spelling }: Argument, previous: Argument | undefined, group: OpenGroup): void {
  const leader = [...PARTNERS].find(([, partner]) => partner.key === flag.short)?.[0];
  if (leader && previous?.flag.short !== leader) throw usage(`${spelling} must directly follow -${leader} NAME`);
  if (flag.contexts.length > 0 && !flag.contexts.includes(group.context)) {
    const places = flag.contexts.map((context) => PLACES[context]).join(" or ");
    throw usage(`${spelling} cannot stand ${PLACES[group.context]}`, `it belongs ${places}`);
  }
  if (group.seen.has(keyOf(flag)) && !flag.isRepeatable) {
    const hint = flag.value === "REGEX" ? "join the patterns: 'A.*|B.*'" : undefined;
    throw usage(
      `${spelling} is given twice${group.context === "global" ? "" : ` in one ${group.context} group`}`,
      hint,
    );
  }
}

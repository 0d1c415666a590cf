import { Fault } from "./diagnostic.js";
import type { Location } from "./source.js";

interface Limit {
  readonly max: number;
  /** Follows the number in a message. */
  readonly of: string;
  readonly hint: string;
}

const SPLIT = "split the file, or generate each bus in a run of its own";
const FILTER = "leave frames out with -ex or -exfr, or generate each bus in a run of its own";
const DROP_FRAME = "leave the frame out with -ex or -exfr";

/** Far above any real network, and low enough for a heap of 2 GiB. docs/network-files/dbc.md lists them. */
export const LIMITS = {
  statements: { max: 2_000_000, of: "statements in one run", hint: SPLIT },
  tokens: { max: 10_000_000, of: "words, numbers and signs in one run", hint: SPLIT },
  statementTokens: {
    max: 500_000,
    of: "words, numbers and signs in one statement",
    hint: "split it into several statements",
  },
  frameLines: { max: 200_000, of: "frames in the files of one run, filtered out or not", hint: SPLIT },
  xmlDepth: {
    max: 100,
    of: "levels of XML elements inside each other",
    hint: "no network needs so many; fetch the file again",
  },
  xmlElements: {
    max: 8_000_000,
    of: "XML elements about CAN in one run",
    hint: "ask for an extract with fewer buses",
  },
  placed: { max: 400_000, of: "signals and PDUs that ARXML, KCD and SYM files place in one run", hint: FILTER },
  nodes: { max: 2_000, of: "nodes on one bus", hint: "split the file" },
  attributeDefinitions: { max: 10_000, of: "attribute definitions on one bus", hint: "remove those that are not used" },
  frames: { max: 50_000, of: "frames in one run", hint: FILTER },
  signals: { max: 200_000, of: "signals in one run", hint: FILTER },
  frameSignals: { max: 10_000, of: "signals in one frame", hint: DROP_FRAME },
  otherObjects: { max: 100_000, of: "value tables, variables and signal groups in one run", hint: SPLIT },
  labels: { max: 1_000_000, of: "labels in one run", hint: FILTER },
  attributes: { max: 10_000_000, of: "attribute values and defaults in one run", hint: FILTER },
  references: { max: 4_000_000, of: "references to signals in one run", hint: "give the signals distinct names" },
  nameLetters: { max: 100_000_000, of: "letters in the joined names of one run", hint: "shorten the names" },
  frameBytes: { max: 4_000_000, of: "bytes of frames and their multiplexed parts in one run", hint: FILTER },
  signalBytes: { max: 2_000_000, of: "bytes of signals in one run", hint: FILTER },
  caseBytes: { max: 2_000_000, of: "bytes of signals in the multiplex cases of one run", hint: FILTER },
  framePages: { max: 10_000, of: "multiplex pages in one frame", hint: DROP_FRAME },
  pageBytes: { max: 4_000_000, of: "bytes of frames and signals on the pages of one bus", hint: FILTER },
  findings: { max: 100_000, of: "warnings and errors in one run", hint: "correct them, or drop warnings with --allow" },
  findingLetters: {
    max: 50_000_000,
    of: "letters in the warnings and errors of one run",
    hint: "correct them, or drop warnings with --allow",
  },
  output: {
    max: 500_000_000,
    of: "bytes of output in one run",
    hint: "leave frames out with -ex or -exfr, or make several runs",
  },
} as const satisfies Record<string, Limit>;

export type LimitName = keyof typeof LIMITS;

export function tooLarge(name: LimitName, location?: Location): Fault {
  const { max, of, hint } = LIMITS[name];
  return new Fault("too-large", `this is over the limit of ${max.toLocaleString("en-US")} ${of}`, { location, hint });
}

/** What a run has used so far of the limits that hold for all of it. */
export class Tally {
  readonly #used = new Map<LimitName, number>();

  roomFor(name: LimitName): number {
    return LIMITS[name].max - (this.#used.get(name) ?? 0);
  }

  /** False, and nothing is taken, if there is no room for so much. */
  take(name: LimitName, amount: number): boolean {
    const used = (this.#used.get(name) ?? 0) + amount;
    if (used <= LIMITS[name].max) this.#used.set(name, used);
    return used <= LIMITS[name].max;
  }
}

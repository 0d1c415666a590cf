// What the page and its worker say to each other.
import type { Diagnostic, OutputFile } from "../src/index.js";

export interface GroupOption {
  readonly name: string;
  readonly about: string;
  readonly isSwitch: boolean;
  readonly choices: readonly string[];
  readonly fallback: string;
}

export interface GroupInfo {
  readonly name: string;
  readonly about: string;
  readonly writesFolder: boolean;
  readonly options: readonly GroupOption[];
}

/** The worker's first message. */
export interface Catalogue {
  readonly groups: readonly GroupInfo[];
  readonly filters: readonly { readonly name: string; readonly parameters: string }[];
}

/** A command line, and the folder that it runs in. */
export interface Request {
  readonly words: readonly string[];
  readonly files: ReadonlyMap<string, string | Uint8Array>;
}

export interface Answer {
  readonly files: readonly OutputFile[];
  readonly diagnostics: readonly Diagnostic[];
}

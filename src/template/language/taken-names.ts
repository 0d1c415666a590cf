import type { LanguageDefinition } from "./definition.js";

export interface TakenName {
  readonly name: string;
  /** The platform that has it. */
  readonly by: string;
}

/** Knows the names that are legal in a language, but in use on a platform where its code is built. */
export class TakenNames {
  readonly #patterns = new Map<string, readonly (readonly [string, RegExp])[]>();

  constructor(private readonly taken: NonNullable<LanguageDefinition["taken"]> = {}) {}

  /** Each once, in the order of the text. */
  among(text: string, kind: string): TakenName[] {
    const patterns = this.#patternsOf(kind);
    const found: TakenName[] = [];
    for (const name of new Set(text.match(/\w+/g))) {
      const by = patterns.find(([, pattern]) => pattern.test(name))?.[0];
      if (by !== undefined) found.push({ name, by });
    }
    return found;
  }

  #patternsOf(kind: string): readonly (readonly [string, RegExp])[] {
    let patterns = this.#patterns.get(kind);
    if (!patterns) {
      const platforms = Object.entries(this.taken[kind] ?? {});
      patterns = platforms.map(([by, regexes]) => [by, new RegExp(`^(?:${regexes.join("|")})$`)] as const);
      this.#patterns.set(kind, patterns);
    }
    return patterns;
  }
}

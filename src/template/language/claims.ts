import { joinInCase, type LetterCase } from "./letter-case.js";

/** The names that objects have taken, each with all the suffixes that templates append to it. */
export class Claims {
  readonly #names = new Set<string>();

  constructor(private readonly letterCase: LetterCase) {}

  /** Takes the name with every suffix, or with none if one of those is taken. */
  take(name: string, suffixes: readonly string[]): boolean {
    const wanted = suffixes.map((suffix) => joinInCase(this.letterCase, name, suffix));
    if (wanted.some((claim) => this.#names.has(claim))) return false;
    for (const claim of wanted) this.#names.add(claim);
    return true;
  }
}

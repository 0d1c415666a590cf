import { joinInCase, type LetterCase } from "./letter-case.js";

/** The names that objects have taken, each with all the suffixes that templates append to it. */
export interface Claims {
  /** Takes the name with every suffix, or with none if one of those is taken. */
  take(name: string, suffixes: readonly string[]): boolean;
}

/** For names in `letterCase` whose suffixes will all be among `allSuffixes`. */
export function newClaims(letterCase: LetterCase, allSuffixes: readonly string[]): Claims {
  const isGlued = letterCase === "pascal" || letterCase === "camel";
  return isGlued ? new ClaimsInFull(letterCase) : new ClaimsByStem(allSuffixes);
}

class ClaimsInFull implements Claims {
  readonly #names = new Set<string>();

  constructor(private readonly letterCase: LetterCase) {}

  take(name: string, suffixes: readonly string[]): boolean {
    const wanted = suffixes.map((suffix) => joinInCase(this.letterCase, name, suffix));
    if (wanted.some((claim) => this.#names.has(claim))) return false;
    for (const claim of wanted) this.#names.add(claim);
    return true;
  }
}

/**
 * A stem is a name without those words at its end that suffixes have. No suffix changes it, so only names of one stem
 * can collide, and the tens of thousands of long names need not be spelt out.
 */
class ClaimsByStem implements Claims {
  readonly #endingsByStem = new Map<string, readonly string[] | Set<string>>();
  readonly #suffixWords: ReadonlySet<string>;

  constructor(allSuffixes: readonly string[]) {
    this.#suffixWords = new Set(allSuffixes.flatMap((suffix) => suffix.split("_")).filter(Boolean));
  }

  take(name: string, suffixes: readonly string[]): boolean {
    const stem = this.#stemOf(name);
    const rest = name.slice(stem === "" ? 0 : stem.length + 1);
    const wanted = rest === "" ? suffixes : suffixes.map((suffix) => joinInCase("snake", rest, suffix));
    const known = this.#endingsByStem.get(stem);
    // Most stems have one name, which needs no set.
    const taken = known instanceof Set ? known : known && new Set(known);
    this.#endingsByStem.set(stem, taken ?? wanted);
    if (taken && wanted.some((ending) => taken.has(ending))) return false;
    if (taken) for (const ending of wanted) taken.add(ending);
    return true;
  }

  #stemOf(name: string): string {
    let stem = name;
    while (this.#suffixWords.has(stem.slice(stem.lastIndexOf("_") + 1))) {
      stem = stem.slice(0, Math.max(0, stem.lastIndexOf("_")));
    }
    return stem;
  }
}

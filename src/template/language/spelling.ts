import type { LanguageDefinition } from "./definition.js";
import { type LetterCase, toCase } from "./letter-case.js";
import { Renames } from "./renames.js";

const LETTERS: Readonly<Record<string, string>> = {
  ß: "ss",
  µ: "u",
  μ: "u",
  ø: "o",
  Ø: "O",
  æ: "ae",
  Æ: "Ae",
  ł: "l",
  Ł: "L",
};

/** Accents are dropped, letters of other scripts are spelt by their code, and all else separates words. */
function toAscii(text: string): string {
  if (/^\w*$/.test(text)) return text;
  const spell = (char: string): string =>
    LETTERS[char] ??
    (/\p{M}/u.test(char) ? "" : /[\p{L}\p{N}]/u.test(char) ? `u${char.codePointAt(0)?.toString(16)}` : " ");
  const ascii = /^[ -~]*$/.test(text) ? text : text.normalize("NFKD").replace(/[^\0-\x7F]/gu, spell);
  return ascii.split(/\W+/).filter(Boolean).join("_");
}

/** Makes any text a name in one language. */
export class Spelling {
  readonly renames: Renames;
  readonly #reserved: RegExp | undefined;

  constructor(private readonly definition: LanguageDefinition) {
    this.renames = new Renames(definition.renames);
    if (definition.reserved?.length) this.#reserved = new RegExp(`^(?:${definition.reserved.join("|")})$`);
  }

  /** Fit to be a part of a name; it may begin with a digit or be a reserved word. */
  part(text: string, letterCase: LetterCase, frameName?: string): string {
    const ascii = toAscii(this.renames.of(text, frameName));
    // Most languages keep names such as __x and _X for themselves.
    return toCase(letterCase, ascii.startsWith("_") ? ascii.replace(/^_+(?=_|[A-Z]|$)_?/, "") : ascii);
  }

  /** Fit to stand alone. */
  legal(part: string, letterCase: LetterCase): string {
    const { digitPrefix = "_", escapeReserved = "{}_" } = this.definition;
    const prefix = /^\d/.test(part) ? toCase(letterCase, digitPrefix) || digitPrefix : "";
    const name = part === "" ? toCase(letterCase, "unnamed") : prefix + part;
    return this.#reserved?.test(name) ? escapeReserved.replace("{}", name) : name;
  }
}

import { wordsOf } from "../../text/name-words.js";

export const CASES = ["keep", "snake", "upper", "camel", "pascal"] as const;
export type LetterCase = (typeof CASES)[number];

const capitalise = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** Appends a part that is in the letter case already. Digits stay apart, so that 1_10 is not 11_0. */
export function joinInCase(letterCase: LetterCase, start: string, part: string): string {
  if (start === "" || part === "") return start + part;
  const isGlued = letterCase === "pascal" || letterCase === "camel";
  return !isGlued || /\d\d/.test(start.slice(-1) + part.charAt(0)) ? `${start}_${part}` : start + capitalise(part);
}

export function toCase(letterCase: LetterCase, text: string): string {
  if (letterCase === "keep") return text;
  const words = wordsOf(text);
  if (letterCase === "snake") return words.toLowerCase();
  if (letterCase === "upper") return words.toUpperCase();
  // Each word is joined to the one before it alone: a look at the end of a growing text would copy it every time.
  const parts = words.split("_").map((word) => word.toLowerCase());
  const camel = parts
    .map((word, index) => {
      const before = parts[index - 1] ?? "";
      return joinInCase(letterCase, before, word).slice(before.length);
    })
    .join("");
  return letterCase === "pascal" ? capitalise(camel) : camel;
}

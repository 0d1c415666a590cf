export const CASES = ["keep", "snake", "upper", "camel", "pascal"] as const;
export type LetterCase = (typeof CASES)[number];

/** `ABSActive_2nd` has the words ABS, Active and 2nd. */
function wordsOf(text: string): string[] {
  const spaced = text.replace(/([a-z])([A-Z])|([A-Z\d])(?=[A-Z][a-z])/g, "$1$3 $2");
  return spaced.split(/[^A-Za-z\d\u00C0-\uFFFF]+/).filter(Boolean);
}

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
  if (letterCase === "snake") return words.join("_").toLowerCase();
  if (letterCase === "upper") return words.join("_").toUpperCase();
  const camel = words.reduce((start, word) => joinInCase(letterCase, start, word.toLowerCase()), "");
  return letterCase === "pascal" ? capitalise(camel) : camel;
}

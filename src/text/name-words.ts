/** `ABSActive_2nd` has the words ABS, Active and 2nd; one underscore stands between them. */
export const wordsOf = (text: string): string =>
  text.replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z\d])(?=[A-Z][a-z])|[^A-Za-z\d\u00C0-\uFFFF]+/g, "_").replace(/^_|_$/g, "");

import { Fault } from "../diagnostics/diagnostic.js";
import { type Place, Source } from "../diagnostics/source.js";
import { parseReal } from "../formats/numbers.js";
import { knownAttribute } from "./known-attributes.js";
import { namePattern } from "./pattern.js";

export interface NamePattern {
  readonly text: string;
  readonly regex: RegExp;
}

/** An attribute for the bus, some frames or some signals, from `--set` or from any other evidence. */
export interface Assignment {
  /** As `--set` takes it. */
  readonly text: string;
  readonly at: Place;
  readonly frames?: NamePattern | undefined;
  readonly signals?: NamePattern | undefined;
  readonly name: string;
  readonly value: string;
}

const FORMS = "write 'NAME=VALUE' for the bus, 'FRAME:NAME=VALUE' or 'FRAME/SIGNAL:NAME=VALUE'";

/** The text with all blanked that is escaped or stands in brackets, where ':', '/' and '=' belong to a regex. */
function outsideBrackets(text: string): string {
  let depth = 0;
  return text.replace(/\\[^]|\[(?:\\[^]|[^\]\\])*\]|[^]/g, (piece) => {
    if (piece === "(") depth++;
    if (piece === ")" && depth > 0) depth--;
    return piece.length === 1 && depth === 0 ? piece : " ".repeat(piece.length);
  });
}

export function parseAssignment(text: string): Assignment {
  const refuse = (problem: string, hint = FORMS): Fault => new Fault("usage", `--set '${text}' ${problem}`, { hint });
  const blanked = outsideBrackets(text);
  // With a bracket left open, the regex will tell what is wrong.
  const signs = blanked.includes("=") ? blanked : text;
  const equals = signs.indexOf("=");
  if (equals < 0) throw refuse("has no value");
  const colon = signs.lastIndexOf(":", equals);
  const slash = signs.slice(0, colon + 1).indexOf("/");
  const [name, value] = [text.slice(colon + 1, equals).trim(), text.slice(equals + 1).trim()];
  if (name === "" || (colon < 0 && /[/*]/.test(name))) throw refuse("names no attribute");
  if (knownAttribute(name)?.type === "number" && value !== "" && !Number.isFinite(parseReal(value))) {
    throw refuse("needs a number", "write it with a decimal point and no unit; times are in ms");
  }
  const patternOf = (from: number, to: number): NamePattern => {
    const pattern = text.slice(from, to).trim();
    if (pattern === "") throw refuse("has an empty regex", "'.*' stands for all");
    return { text: pattern, regex: namePattern(pattern) };
  };
  return {
    text,
    at: new Source("--set", text).place(colon + 1),
    frames: colon < 0 ? undefined : patternOf(0, slash < 0 ? colon : slash),
    signals: slash < 0 ? undefined : patternOf(slash + 1, colon),
    name,
    value,
  };
}

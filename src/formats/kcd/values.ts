import type { Place } from "../../diagnostics/source.js";
import { Flaw } from "../building/objects.js";
import type { Name } from "../database.js";
import type { Element } from "../xml/element.js";

export const nameOf = ({ attributes, at, tag }: Element): Name => ({ name: attributes?.name || tag, at });

export function required(element: Element, name: string): string {
  const text = element.attributes?.[name]?.trim();
  if (!text) throw new Flaw(element.at, `this ${element.tag} has no ${name}`, "syntax");
  return text;
}

export function optional<T>(
  element: Element | undefined,
  name: string,
  read: (text: string, at: Place, what: string) => T,
): T | undefined {
  const text = element?.attributes?.[name]?.trim();
  return element && text ? read(text, element.at, name) : undefined;
}

/** The first is the default. */
export function choiceOf(element: Element | undefined, name: string, choices: readonly string[]): string | undefined {
  const choice = optional(element, name, (text, at) => {
    if (choices.includes(text.toLowerCase())) return text.toLowerCase();
    throw new Flaw(at, `${name} must be ${choices.join(" or ")}, not '${text}'`, "syntax");
  });
  return choice ?? choices[0];
}

export const isSet = (element: Element, name: string): boolean =>
  /true|1/.test(choiceOf(element, name, ["false", "true", "0", "1"]) ?? "");

const SIGNAL = "name offset length endianess Notes Consumer Value LabelSet";
const KNOWN = new Map(
  Object.entries({
    NetworkDefinition: "version Document Node Bus",
    Node: "id name",
    Bus: "name baudrate Message",
    Message: "id name length interval triggered format fd remote Notes Producer Multiplex Signal",
    Signal: SIGNAL,
    Multiplex: `${SIGNAL} MuxGroup`,
    MuxGroup: "count Signal Multiplex",
    Value: "type slope intercept unit min max",
    LabelSet: "Label LabelGroup",
  }).map(([tag, names]) => [tag, names.split(" ")]),
);

/** A misspelt `endianess` must not pass without a word. */
export function unknownIn(element: Element): { at: Place; message: string }[] {
  const attributes = Object.keys(element.attributes ?? {}).filter((name) => !/^xmlns|:/.test(name));
  return [...attributes.map((tag) => ({ tag, at: element.at })), ...element.children()]
    .filter(({ tag }) => !KNOWN.get(element.tag)?.includes(tag))
    .map(({ tag, at }) => ({ at, message: `the model has no place for ${tag} in a ${element.tag}; it was skipped` }));
}

import { Flaw } from "../building/objects.js";
import { countOf, limitOf, realOf, tidy, wholeOf } from "../building/values.js";
import type { Name } from "../database.js";
import type { Element } from "../xml/element.js";

export const nameOf = (element: Element): Name => ({ name: element.name || element.tag, at: element.at });

/** AUTOSAR's numbers may also be binary, octal or truth values. */
function spellingOf({ text }: Element): string {
  if (/^(true|false)$/i.test(text)) return /^t/i.test(text) ? "1" : "0";
  if (/^0b[01]+$/i.test(text)) return String(BigInt(text));
  return /^0[0-7]+$/.test(text) ? String(BigInt(`0o${text}`)) : text;
}

// Each gives undefined for an element that is absent or empty.
export const whole = (element: Element | undefined): bigint | undefined =>
  element?.text ? wholeOf(spellingOf(element), element.at, element.tag) : undefined;
export const count = (element: Element | undefined, max?: number): number | undefined =>
  element?.text ? countOf(spellingOf(element), element.at, element.tag, max) : undefined;
export const real = (element: Element | undefined): number | undefined =>
  element?.text ? realOf(spellingOf(element), element.at, element.tag) : undefined;
export const limit = (element: Element | undefined): number | undefined =>
  element?.text && element.attributes?.["INTERVAL-TYPE"] !== "INFINITE"
    ? limitOf(spellingOf(element), element.at, element.tag)
    : undefined;

/** Of seconds, which stand in the element or in its `VALUE`. 0 is none. */
export function milliseconds(element: Element | undefined): number | undefined {
  const seconds = real(element?.child("VALUE") ?? element);
  return seconds ? tidy(seconds * 1000) : undefined;
}

export const isTrue = (element: Element | undefined): boolean => /^(true|1)$/i.test(element?.text ?? "");

export function isMotorola(order: Element | undefined): boolean {
  if (!order || /^(MOST-SIGNIFICANT-BYTE-LAST|OPAQUE|)$/.test(order.text)) return false;
  if (order.text === "MOST-SIGNIFICANT-BYTE-FIRST") return true;
  throw new Flaw(order.at, `'${order.text}' is no byte order`);
}

export function requiredCount(owner: Element, tag: string, max?: number): number {
  const value = count(owner.child(tag), max);
  if (value === undefined) throw new Flaw(owner.at, `${nameOf(owner).name} has no ${tag}`, "syntax");
  return value;
}

/** In English where there is a choice. */
export function commentOf(element: Element | undefined): string {
  const texts = element?.child("DESC")?.children("L-2") ?? [];
  const inLanguage = (language: string): Element | undefined =>
    texts.find(({ attributes }) => attributes?.L === language);
  return (inLanguage("FOR-ALL") ?? inLanguage("EN") ?? texts[0])?.text ?? "";
}

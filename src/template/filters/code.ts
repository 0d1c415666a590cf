import { typeOf } from "../../codec/bit-expressions.js";
import type { NumberType } from "../../codec/expression.js";
import type { Integer } from "../../codec/integer.js";
import { LIMITS, tooLarge } from "../../diagnostics/limits.js";
import { Bus } from "../../model/bus.js";
import { Signal } from "../../model/signal.js";
import { boundFilter, type Filters } from "../engine/filter.js";
import { Problem } from "../engine/problem.js";
import { Code, fieldOf, plain, toText } from "../engine/values.js";
import { isNameable } from "../language/identifiers.js";
import { CASES } from "../language/letter-case.js";
import { numberLiteral, typeName } from "../language/number-syntax.js";
import { asChoice, asCount, asNumber, isWhole, refuse } from "./arguments.js";

const KINDS = { u: "unsigned", i: "signed", f: "float" } as const;

/** From a signal, a name such as "u16", "i32" or "f64", or a number of unsigned bits. */
function numberTypeOf(value: unknown): NumberType {
  if (value instanceof Signal) return typeOf(value);
  if (isWhole(value)) return { kind: "unsigned", length: Number(value) };
  if (typeof value !== "string" || !/^[uif]\d+$/.test(value))
    return refuse('a signal or a type such as "u16", "i32" or "f64"', value);
  return { kind: KINDS[value[0] as keyof typeof KINDS], length: Number(value.slice(1)) };
}

function typeThatHolds(value: Integer): NumberType {
  if (!isWhole(value) || value >= 2n ** 64n || value < -(2n ** 63n)) return { kind: "float", length: 64 };
  if (value >= 2n ** 63n) return { kind: "unsigned", length: 64 };
  return {
    kind: "signed",
    length: BigInt(value < 0 ? -value : value).toString(2).length + Number(value !== -(2n ** 63n)),
  };
}

function toJson(value: unknown, indent: unknown): string {
  // Many objects can share one long text, and JSON.stringify would go through them all before it gives up.
  let length = 0;
  const replacer = (key: string, field: unknown): unknown => {
    length += key.length + (typeof field === "string" ? field.length : 1);
    if (length > LIMITS.output.max) throw tooLarge("output");
    return typeof field === "bigint" ? String(field) : plain(field);
  };
  return JSON.stringify(value, replacer, asCount(indent, 10));
}

export const codeFilters: Filters = {
  ident: boundFilter("CASE?", ({ language }) => (value, name = "keep") => {
    const letterCase = asChoice(name, CASES);
    if (isNameable(value)) return language.identifiers(letterCase).of(value).legal;
    const text = toText(fieldOf(value, "name") ?? value);
    return language.spelling.legal(language.spelling.part(text, letterCase), letterCase);
  }),
  fullName: boundFilter(
    "CASE?",
    ({ language }) =>
      (value, name = "keep") =>
        isNameable(value)
          ? language.identifiers(asChoice(name, CASES)).of(value).full
          : refuse("an object of the model", value),
  ),
  joinedNames: boundFilter(
    "CASE?",
    ({ language }) =>
      (bus, name = "keep") =>
        bus instanceof Bus ? language.identifiers(asChoice(name, CASES)).joinedIn(bus) : refuse("a bus", bus),
  ),
  taken: boundFilter(
    "KIND",
    ({ language }) =>
      (text, kind) =>
        language.takenNames.among(toText(text), toText(kind)),
  ),
  comment: boundFilter('"doc"?', ({ language }) => (text, style) => {
    const write = style !== undefined && asChoice(style, ["doc"]) ? language.docComment : language.comment;
    if (write) return new Code(write(toText(text)), true);
    const hint = "set 'language' in group.yaml, or give the output a known extension";
    throw new Problem("bad-filter", "the output's language has no comments", hint);
  }),
  string: boundFilter(
    "",
    ({ language }) =>
      (text) =>
        new Code(language.string(toText(text))),
  ),
  type: boundFilter("", ({ language: { definition } }) => (value) => {
    const bytes =
      value instanceof Signal && value.isBytes
        ? definition.types?.bytes?.replace("{}", String(value.byteCount))
        : undefined;
    return bytes ?? typeName(definition, numberTypeOf(value));
  }),
  literal: boundFilter("TYPE?", ({ language }) => (value, type) => {
    const number = asNumber(value);
    if (!Number.isFinite(Number(number))) refuse("a finite number", value);
    const numberType = type === undefined ? typeThatHolds(number) : numberTypeOf(type);
    return numberLiteral(
      language.definition,
      numberType.kind === "float" || isWhole(number) ? number : refuse("a whole number", value),
      numberType,
    );
  }),
  json: boundFilter("INDENT?", ({ language }) => (value, indent = 0) => {
    const json = toJson(value, indent);
    // So that it cannot end a script element.
    return language.escape ? json.replaceAll("<", "\\u003c") : json;
  }),
};

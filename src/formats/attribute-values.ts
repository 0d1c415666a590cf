import { exact } from "../codec/integer.js";
import type { AttributeDefinition, Literal, Scalar } from "./database.js";
import { finite, parseInteger, parseReal } from "./numbers.js";

type Definition = Pick<AttributeDefinition, "type" | "parameters">;
type Complain = (problem: string) => undefined;

/** What a literal means under its definition; undefined if it is empty or does not fit. */
export function typedValue(
  literal: Literal,
  definition: Definition | undefined,
  complain: Complain,
): Scalar | undefined {
  const { text } = literal;
  switch (definition?.type) {
    case "STRING":
      return text;
    case "ENUM":
      return labelOf(literal, definition, complain);
    case "BOOL":
      if (text === "") return undefined;
      return booleanOf(text) ?? complain(`must be true or false; '${text}' was skipped`);
    case "INT":
    case "HEX":
    case "FLOAT":
      if (text === "") return undefined;
      return numberOf(text) ?? complain(`must be a number; '${text}' was skipped`);
    default:
      return (literal.isNumber ? numberOf(text) : undefined) ?? text;
  }
}

function labelOf({ text, isNumber }: Literal, { parameters }: Definition, complain: Complain): string | undefined {
  if (!isNumber && (text === "" || parameters.some((label) => label.text === text))) return text;
  const index = parseInteger(text);
  if (index !== undefined)
    return parameters[Number(index)]?.text ?? complain(`has no label number ${text}; it was skipped`);
  complain(`has no label '${text}'; it is kept as written`);
  return text;
}

function booleanOf(text: string): boolean | undefined {
  if (/^(true|yes|on|false|no|off)$/i.test(text)) return /^(true|yes|on)$/i.test(text);
  const number = parseReal(text);
  return Number.isNaN(number) ? undefined : number !== 0;
}

/** Whole numbers are exact, except those such as 3.4E+038 that only stand for a double. */
function numberOf(text: string): number | bigint | undefined {
  const real = parseReal(text);
  if (Number.isNaN(real)) return undefined;
  const isRounded = Math.abs(real) > 2 ** 65 && /\de[+-]?\d+$/i.test(text);
  const whole = isRounded || Number.isSafeInteger(real) ? undefined : parseInteger(text);
  return whole === undefined ? finite(real) : exact(whole);
}

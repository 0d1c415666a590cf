import { Fault } from "../../diagnostics/diagnostic.js";
import { fixedText, generalText, scientificText } from "./decimal.js";
import { JavaDouble, PRINTED, type View } from "./values.js";

type Formattable = string | number | bigint | JavaDouble;

interface Field {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  /** In lower case. */
  readonly conversion: string;
}

const FIELD = /%(\d+\$)?([-#+ 0,(<]*)(\d*)(?:\.(\d+))?([^]?)/g;
const MAX_WIDTH = 100_000;

/** The conversions, and the flags that each one takes. */
const FLAGS: Readonly<Record<string, string>> = {
  "%": "-",
  n: "",
  s: "-",
  b: "-",
  c: "-",
  d: "-+ 0,(",
  o: "-#0",
  x: "-#0",
  e: "-#+ 0(",
  f: "-#+ 0,(",
  g: "-+ 0,(",
};

const XML_NAMES: Readonly<Record<string, string>> = { "&": "amp", "<": "lt", ">": "gt" };

const TEXT_FORMATS = new Map<string, (text: string) => string>([
  ["upper", (text) => text.toUpperCase()],
  ["lower", (text) => text.toLowerCase()],
  ["cap", (text) => text.replace(/^[^]/, (first) => (first.toUpperCase().length > 1 ? first : first.toUpperCase()))],
  ["url-encode", (text) => new URLSearchParams([["", text]]).toString().slice(1)],
  ["xml-encode", (text) => text.replace(/[&<>]|[^\t\n\r -~]/gu, (c) => `&${XML_NAMES[c] ?? `#${c.codePointAt(0)}`};`)],
]);

/** A single value as a template prints it. A format applies to strings and numbers only. */
export function textOf(value: unknown, format: string | undefined): string {
  if (typeof value === "boolean") return String(value);
  if (typeof value === "object" && !(value instanceof JavaDouble)) {
    return (value as View)[PRINTED] ?? String((value as View).name);
  }
  return format === undefined ? String(value) : formatted(value as Formattable, format);
}

/** StringTemplate's option `format`: one of its words for a string, or else a Java format string. */
function formatted(value: Formattable, format: string): string {
  const named = typeof value === "string" ? TEXT_FORMATS.get(format)?.(value) : undefined;
  if (named !== undefined) return named;
  let valuesTaken = 0;
  return format.replace(FIELD, (written, ...parts: (string | undefined)[]) => {
    const [index, allFlags = "", width = "", precision, letter = ""] = parts;
    const field: Field = {
      flags: allFlags.replace("<", ""),
      width: Number(width),
      precision: precision === undefined ? undefined : Number(precision),
      conversion: /[SBCXEG]/.test(letter) ? letter.toLowerCase() : letter,
    };
    if (!isWellFormed(field)) throw new Fault("template-error", `'${written}' in the format "${format}" is not valid`);
    if (letter === "%" || letter === "n") return padded(letter === "n" ? "\n" : "%", field);
    const position = index ? parseInt(index) : allFlags.includes("<") ? valuesTaken || 1 : ++valuesTaken;
    if (position !== 1) {
      const hint = "repeat the value with %1$, as in %1$d (%1$x)";
      throw new Fault("template-error", `the format "${format}" asks for more than one value`, { hint });
    }
    const text = converted(value, field);
    if (text === undefined) throw mismatch(value, written);
    return padded(letter === field.conversion ? text : text.toUpperCase(), field);
  });
}

function isWellFormed({ flags, width, precision, conversion }: Field): boolean {
  const allowed = FLAGS[conversion];
  if (allowed === undefined || [...flags].some((flag) => !allowed.includes(flag))) return false;
  if (precision !== undefined && (precision > MAX_WIDTH || !"sbefg".includes(conversion))) return false;
  const isContradictory = /(.).*\1|-.*0|0.*-|\+.* | .*\+/.test(flags);
  return !isContradictory && width <= MAX_WIDTH && (width > 0 || !/[-0]/.test(flags));
}

const padded = (text: string, { flags, width }: Field): string =>
  flags.includes("-") ? text.padEnd(width) : text.padStart(width);

/** Undefined if the conversion does not fit the value's type. */
function converted(value: Formattable, field: Field): string | undefined {
  const { conversion, flags, precision } = field;
  if (conversion === "s" || conversion === "b")
    return (conversion === "s" ? String(value) : "true").slice(0, precision);
  if (typeof value === "string") return undefined;
  if (value instanceof JavaDouble) return "efg".includes(conversion) ? realText(value.value, field) : undefined;
  if (conversion === "d") return signed(String(value < 0 ? -value : value), value < 0, field);
  if (conversion === "c" && typeof value === "number" && value >= 0 && value <= 0x10ffff) {
    return String.fromCodePoint(value);
  }
  if (conversion !== "x" && conversion !== "o") return undefined;
  const bits = typeof value === "number" ? value >>> 0 : BigInt.asUintN(64, value);
  const prefix = !flags.includes("#") ? "" : conversion === "x" ? "0x" : "0";
  const digits = bits.toString(conversion === "x" ? 16 : 8);
  return prefix + (flags.includes("0") ? digits.padStart(field.width - prefix.length, "0") : digits);
}

function realText(value: number, field: Field): string {
  const { conversion, flags, precision = 6 } = field;
  const isNegative = value < 0 || Object.is(value, -0);
  if (Number.isNaN(value)) return "NaN";
  if (!Number.isFinite(value)) return signed("Infinity", isNegative, { ...field, width: 0 });
  const spell = conversion === "f" ? fixedText : conversion === "e" ? scientificText : generalText;
  const text = spell(Math.abs(value), precision);
  return signed(flags.includes("#") && precision === 0 ? text.replace(/^\d+/, "$&.") : text, isNegative, field);
}

function signed(magnitude: string, isNegative: boolean, { flags, width }: Field): string {
  const digits = flags.includes(",")
    ? magnitude.replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","))
    : magnitude;
  const [before, after] = !isNegative ? [/[+ ]/.exec(flags)?.[0] ?? "", ""] : flags.includes("(") ? "()" : ["-", ""];
  const body = digits + after;
  return before + (flags.includes("0") ? body.padStart(width - String(before).length, "0") : body);
}

function mismatch(value: Formattable, written: string): Fault {
  const [kind, fitting] =
    typeof value === "string"
      ? ["string", "%s, upper, lower, cap, url-encode or xml-encode"]
      : value instanceof JavaDouble
        ? ["double", "%f, %e, %g or %s; %.0f prints no fraction"]
        : ["integer", "%d, %x, %o or %s"];
  const message = `the format '${written}' does not fit the ${kind} ${String(value)}`;
  return new Fault("template-error", message, { hint: `use ${fitting}` });
}

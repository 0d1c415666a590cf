/** The double for any spelling of a number; NaN if the text is none. */
export function parseReal(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text);
  const digits = text.trim().replace(/^[+-]/, "");
  const magnitude = /^(inf(inity)?|1\.#INF0*)$/i.test(digits) ? Infinity : /^[\d.]/.test(digits) ? Number(digits) : NaN;
  return text.trimStart().startsWith("-") && magnitude !== 0 ? -magnitude : magnitude;
}

/** An infinity becomes the largest double. */
export const finite = (value: number): number => Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, value));

const MAX_DIGITS = 5000;

/** The exact value of a whole number, also when written like `255.0` or `1e+009`; undefined for any other text. */
export function parseInteger(text: string): bigint | undefined {
  if (text.length > MAX_DIGITS) return undefined;
  if (/^-?\d+$/.test(text)) return BigInt(text);
  const match = /^([+-]?)(?:(0x[\da-f]+)|(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?)$/i.exec(text.trim());
  if (!match) return undefined;
  const [, sign, hex, whole = "", fraction = "", exponent = "0"] = match;
  const shift = BigInt(Number(exponent) - fraction.length);
  let value = BigInt(hex ?? whole + fraction);
  if (shift >= 0n) value *= 10n ** shift;
  else if (value % 10n ** -shift === 0n) value /= 10n ** -shift;
  else return undefined;
  return sign === "-" ? -value : value;
}

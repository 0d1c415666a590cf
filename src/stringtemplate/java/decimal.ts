// Java rounds the shortest decimal form of a double half up, not its exact value: 1.005 gives 1.01.
// All of these take a finite number that is not negative.

/** The digits of `size * 10^places`, rounded to a whole number. */
function scaledDigits(size: number, places: number): string {
  const [mantissa = "", exponent] = size.toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const kept = Number(exponent) + 1 + places;
  if (size === 0 || kept < 0) return "0";
  if (kept >= digits.length) return digits.padEnd(kept, "0");
  return String(BigInt(digits.slice(0, kept)) + (digits.charAt(kept) >= "5" ? 1n : 0n));
}

/** The first `count` digits after rounding, and the power of ten of the first. */
function leadingDigits(size: number, count: number): { digits: string; exponent: number } {
  const exponent = Number(size.toExponential().split("e")[1]);
  const digits = scaledDigits(size, count - 1 - exponent).padEnd(count, "0");
  return { digits: digits.slice(0, count), exponent: exponent + digits.length - count };
}

export function fixedText(size: number, places: number): string {
  const digits = scaledDigits(size, places).padStart(places + 1, "0");
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

export function scientificText(size: number, places: number): string {
  const { digits, exponent } = leadingDigits(size, places + 1);
  const power = (exponent < 0 ? "-" : "+") + String(Math.abs(exponent)).padStart(2, "0");
  return `${digits.charAt(0)}${places === 0 ? "" : "."}${digits.slice(1)}e${power}`;
}

/** Unlike C's `%g`, this keeps trailing zeros. */
export function generalText(size: number, precision: number): string {
  const count = Math.max(precision, 1);
  const { exponent } = leadingDigits(size, count);
  return exponent >= -4 && exponent < count ? fixedText(size, count - 1 - exponent) : scientificText(size, count - 1);
}

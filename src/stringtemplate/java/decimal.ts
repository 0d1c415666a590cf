// Java rounds the decimal form of a double half up, not its exact value: 1.005 gives 1.01.
// All of these take a finite number that is not negative.

interface Decimal {
  readonly digits: string;
  /** The power of ten of the first digit. */
  readonly exponent: number;
}

function parsed(exponential: string): Decimal {
  const [mantissa = "", exponent] = exponential.split("e");
  return { digits: mantissa.replace(".", ""), exponent: Number(exponent) };
}

/** The shortest form, except where Java 17 prints more digits: for the limits of wide signals and for some factors. */
export function decimalOf(size: number): Decimal {
  if (size >= 2 ** 53 && size < 2 ** 63) {
    // The exact digits, less those that stand below a quarter of the step between doubles.
    const unit = size >= 2 ** 61 ? 100n : size >= 2 ** 58 ? 10n : 1n;
    const rounded = String(((BigInt(size) + unit / 2n) / unit) * unit);
    return { digits: rounded.replace(/0+$/, ""), exponent: rounded.length - 1 };
  }
  const shortest = parsed(size.toExponential());
  if (shortest.digits.length < 15 || size !== 2 ** Math.round(Math.log2(size))) return shortest;
  // Below a power of two the step is halved, and Java allows only that smaller error above it as well.
  const exact = BigInt(parsed(size.toExponential(39)).digits);
  const isClose = ({ digits }: Decimal): boolean =>
    (BigInt(digits.padEnd(40, "0")) - exact) ** 2n * 2n ** 108n < exact ** 2n;
  return [shortest, parsed(size.toExponential(15))].find(isClose) ?? parsed(size.toExponential(16));
}

/** The digits of `size * 10^places`, rounded to a whole number. */
function scaledDigits(size: number, places: number): string {
  const { digits, exponent } = decimalOf(size);
  const kept = exponent + 1 + places;
  if (size === 0 || kept < 0) return "0";
  if (kept >= digits.length) return digits.padEnd(kept, "0");
  return String(BigInt(digits.slice(0, kept)) + (digits.charAt(kept) >= "5" ? 1n : 0n));
}

/** The first `count` digits after rounding. */
function leadingDigits(size: number, count: number): Decimal {
  const { exponent } = decimalOf(size);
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

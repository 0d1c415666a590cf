import { mergeSettings, ProtectionError } from "../../codec/checksum-settings.js";
import { type Recipe, recipeOf } from "../../codec/checksum.js";
import { computeChecksum } from "../../codec/compute-checksum.js";
import { readField, readWideField } from "../../codec/guard-field.js";
import { type Circumstances, type Guess, guessesFor } from "./guesses.js";

export interface Fit {
  readonly settings: string;
  readonly family: string;
  /** The bits that had to be found, which are no evidence. */
  readonly freedom: number;
  readonly fitting: number;
}

/** A wrong guess fits so many bits by chance once in four billion tries. */
const LEAST_EVIDENCE_BITS = 32;
/** A recording may have caught a few damaged frames. */
const MOST_MISFITS = 0.02;

/** The algorithms that explain different payloads with the fewest numbers. More than one: the payloads cannot tell them apart. */
export function fitsOf(circumstances: Circumstances, payloads: readonly Buffer[]): Fit[] {
  const fits = guessesFor(circumstances).flatMap((guess) => {
    try {
      return new Trial(guess, circumstances, payloads).fit() ?? [];
    } catch (error) {
      if (error instanceof ProtectionError) return [];
      throw error;
    }
  });
  const least = fits.filter(({ freedom }) => fits.every((other) => freedom <= other.freedom));
  return least.filter((fit) => least.find(({ family }) => family === fit.family) === fit);
}

class Trial {
  constructor(
    private readonly guess: Guess,
    private readonly circumstances: Circumstances,
    private readonly payloads: readonly Buffer[],
  ) {}

  fit(): Fit | undefined {
    const { family, bits, numbers, settings } = this.guess;
    const { payloads } = this;
    if (this.circumstances.checksum.length * payloads.length - bits * numbers < LEAST_EVIDENCE_BITS) return undefined;
    const found: number[] = [];
    for (let slot = 0; slot < numbers; slot++) {
      const own = payloads.filter((payload) => this.#countIn(payload) % numbers === slot);
      const number = this.#numberFor(own);
      if (number === undefined) return undefined;
      found.push(number);
    }
    const recipe = this.#recipe(found);
    let misfits = 0;
    for (const payload of payloads) {
      const isSet = recipe.presets.every(({ index, mask, value }) => ((payload[index] ?? 0) & mask) === value);
      if ((!isSet || this.#error(recipe, payload) !== 0n) && ++misfits > MOST_MISFITS * payloads.length)
        return undefined;
    }
    return { settings: settings(found), family, freedom: bits * numbers, fitting: payloads.length - misfits };
  }

  /** The number shifts the result by a constant, so two payloads that are off by different amounts rule it out. */
  #numberFor(payloads: readonly Buffer[]): number | undefined {
    const { bits, numbers } = this.guess;
    const withNumber = (value: number): Recipe => this.#recipe(new Array<number>(numbers).fill(value));
    const plain = withNumber(0);
    const some = payloads.slice(0, 5);
    const errors = some.map((payload) => this.#error(plain, payload));
    const place = errors.findIndex((error) => errors.filter((other) => other === error).length > errors.length / 2);
    const [payload, error] = [some[place], errors[place]];
    if (payload === undefined || error === undefined) return undefined;
    if (this.#isAdditive(plain))
      return [error, -error]
        .map((value) => Number(BigInt.asUintN(bits, value)))
        .find((value) => this.#error(withNumber(value), payload) === 0n);
    // Otherwise each bit of the number flips certain bits of the result.
    const results = [Number(error)];
    for (let bit = 0; bit < bits; bit++) {
      const flips = Number(this.#error(withNumber(1 << bit), payload) ^ error);
      for (let value = 0; value < 1 << bit; value++) results.push((results[value] ?? 0) ^ flips);
    }
    return results.includes(0) ? results.indexOf(0) : undefined;
  }

  #isAdditive({ method }: Recipe): boolean {
    return method === "sum" || method === "nibbles";
  }

  #error(recipe: Recipe, payload: Buffer): bigint {
    const { checksum } = this.circumstances;
    const [found, computed] = [
      readWideField(checksum, payload),
      computeChecksum(recipe, payload, this.#countIn(payload)),
    ];
    return BigInt.asUintN(checksum.length, this.#isAdditive(recipe) ? found - computed : found ^ computed);
  }

  #countIn(payload: Buffer): number {
    return this.circumstances.counter ? readField(this.circumstances.counter, payload) : 0;
  }

  #recipe(numbers: readonly number[]): Recipe {
    return recipeOf(this.circumstances, mergeSettings([this.guess.settings(numbers)]));
  }
}

import fc from "fast-check";
import { fixedPointOf } from "../../src/codec/fixed-point.js";
import { rangeOfBits } from "../../src/codec/integer.js";
import { floatLimits, hasUnreachableLimit, integerLimits } from "../../src/codec/limits.js";

const limitsOf = (factor, offset, min, max, length, isSigned = false) =>
  integerLimits({ factor, offset, min, max }, rangeOfBits(length, isSigned));

// Scalings as decimals with three places, so that the right answers come from integers.
const thousandths = fc.integer({ min: -50_000, max: 50_000 });
const scalings = fc.record({
  factor: thousandths.filter(Boolean),
  offset: thousandths,
  length: fc.integer({ min: 1, max: 32 }),
  isSigned: fc.boolean(),
});
const withTwoRaws = scalings.chain((scaling) => {
  const raw = fc.bigInt(rangeOfBits(scaling.length, scaling.isSigned));
  return fc.tuple(fc.constant(scaling), raw, raw);
});
const physicalOf = ({ factor, offset }, raw) => Number(`${raw * BigInt(factor) + BigInt(offset)}e-3`);

describe("limits", () => {
  test("limits that are physical values give back their raw values", () => {
    const check = ([scaling, a, b]) => {
      const { factor, offset, length, isSigned } = scaling;
      const [min, max] = [physicalOf(scaling, a), physicalOf(scaling, b)].sort((x, y) => x - y);
      fc.pre(min !== 0 || max !== 0);
      const limits = limitsOf(factor / 1000, offset / 1000, min, max, length, isSigned);
      const bits = rangeOfBits(length, isSigned);
      expect([BigInt(limits.min ?? bits.min), BigInt(limits.max ?? bits.max)]).toEqual(a < b ? [a, b] : [b, a]);
    };
    fc.assert(fc.property(withTwoRaws, check), { seed: 1, numRuns: 2000 });
  });

  test.each([
    ["[0|0] is no limit", [1, 0, 0, 0, 8], null],
    ["a bound between steps is the step that it encodes to", [1, 0, 0.6, 9.6, 8], { min: 1, max: 10 }],
    ["a limit printed with six digits is none", [1, 0, 0, 1.67772e7, 24], { max: null, high: 16777215.5 }],
    ["one step short of the bits is meant", [1, 0, 0, 4294967294, 32], { max: 4294967294 }],
    ["a rounded factor does not lose the last step", [0.392157, 0, 0, 100, 8], { min: null, max: null }],
    ["the last value of 48 bits can be excluded", [1, 0, 0, 2 ** 48 - 2, 48], { max: 2 ** 48 - 2 }],
    ["a 64-bit limit printed with 15 digits is none", [1, 0, 0, 1.84467440737095e19, 64], { max: null }],
    ["limits beyond the bits leave nothing", [1, 0, 300, 400, 8], { isEmpty: true }],
    [
      "the widest doubles are no limit",
      [1e-9, 0, -1.7e308, 1.7e308, 8],
      { min: null, max: null, low: null, high: null },
    ],
  ])("%s", (_, scaling, expected) => {
    expect({ limits: limitsOf(...scaling) }).toMatchObject({ limits: expected });
  });

  test("a float's limit is the float that the limit becomes", () => {
    expect(floatLimits({ factor: 1, offset: 0, min: -3.5e38, max: 0.1 }, 32)).toMatchObject({
      min: null,
      max: Math.fround(0.1),
    });
  });

  test.each([
    [1, 4.29497e9, 32, false],
    [1, 4294967296, 32, true],
    [0.001525, 100, 16, false],
    [0.125, 8192, 16, true],
    [0.1, 25.6, 8, true],
  ])("with factor %d, the limit %d is beyond %d bits: %s", (factor, max, length, expected) => {
    expect(hasUnreachableLimit({ factor, offset: 0, min: 0, max }, rangeOfBits(length, false))).toBe(expected);
  });

  test("a limit is unreachable from half a step beyond the bits", () => {
    const isUnreachable = (max) => hasUnreachableLimit({ factor: 1, offset: 0, min: 0, max }, rangeOfBits(8, false));
    expect([255.4, 256].map(isUnreachable)).toEqual([false, true]);
  });
});

describe("fixed point", () => {
  test("is exact, and its width holds the results", () => {
    const check = ([scaling, raw]) => {
      const fixed = fixedPointOf(
        scaling.factor / 1000,
        scaling.offset / 1000,
        rangeOfBits(scaling.length, scaling.isSigned),
      );
      const result = raw * BigInt(fixed.factor) + BigInt(fixed.offset);
      expect(Number(`${result}e-${fixed.decimals}`)).toBe(physicalOf(scaling, raw));
      expect(fixed.isExact && fixed.min <= result && result <= fixed.max).toBe(true);
      expect(BigInt.asIntN(fixed.width, result)).toBe(result);
    };
    fc.assert(fc.property(withTwoRaws, check), { seed: 2, numRuns: 2000 });
  });

  test.each([
    [[1, 0, 0, 255], { low: 0, high: 255 }],
    [[0.1, -40, -40, -14.5], { low: -400, high: -145 }],
    [[0.25, 0, 1, 2], { low: 88, high: 212 }],
    [[-5, 0, -100, -10], { low: -102, high: -8 }],
  ])("the limits of %j admit no value that rounds to a step outside", (scaling, expected) => {
    expect(fixedPointOf(scaling[0], scaling[1], rangeOfBits(8, false), limitsOf(...scaling, 8))).toMatchObject(
      expected,
    );
  });

  test("drops decimals that 64 bits cannot hold, and gives up where too few would be left", () => {
    expect(fixedPointOf(1 / 3, 0, rangeOfBits(32, false))).toMatchObject({
      decimals: 9,
      factor: 333333333,
      isExact: false,
    });
    expect(fixedPointOf(0.1, 0, rangeOfBits(64, false))).toBeNull();
  });
});

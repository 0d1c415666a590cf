import fc from "fast-check";
import { casesOf, Pages, tidyRanges } from "../../src/codec/multiplex.js";

const POSSIBLE = { min: 0n, max: 15n };
const bound = fc.bigInt({ min: -2n, max: 18n });
const ranges = fc.array(fc.record({ min: bound, max: bound }), { maxLength: 4 });
const holds = (list, value) => list.some(({ min, max }) => value >= min && value <= max);

test("each value of a multiplexer is in at most one case, which has exactly its signals", () => {
  const check = (written) => {
    const signals = written.map((_, index) => index);
    const cases = casesOf(signals, (signal) => tidyRanges(written[signal], POSSIBLE));
    for (let value = -2n; value <= 18n; value++) {
      const present = signals.filter((signal) => holds([POSSIBLE], value) && holds(written[signal], value));
      const found = cases.filter((each) => holds(each.ranges, value)).map((each) => each.signals);
      expect(found).toEqual(present.length > 0 ? [present] : []);
    }
  };
  fc.assert(fc.property(fc.array(ranges, { maxLength: 6 }), check), { seed: 3, numRuns: 300 });
});

test("ranges of 64 bits are not enumerated", () => {
  const all = { min: 0n, max: 2n ** 64n - 1n };
  expect(casesOf(["a"], () => [all])).toEqual([{ ranges: [all], signals: ["a"] }]);
});

test("pages show every case, and independent multiplexers turn together", () => {
  const tree = { m: [["a"], ["n"]], n: [["b"], ["c"]], k: [["x"], ["y"]] };
  const pages = new Pages((name) => (tree[name] ?? []).map((signals) => ({ signals })));
  const texts = Array.from({ length: pages.count(["m", "k"]) }, (_, at) => pages.page(["m", "k"], at).signals.join(""));
  expect(texts).toEqual(["mkax", "mknby", "mkncx"]);
});

test("pages are counted, and any one is found, without making the others", () => {
  const pages = new Pages((level) => (level < 40 ? [{ signals: [level + 1] }, { signals: [level + 1] }] : []));
  expect(pages.count([0])).toBe(2 ** 40);
  expect(pages.page([0], 2 ** 40 - 1).choices).toHaveLength(40);
});

import fc from "fast-check";
import { newClaims } from "../../src/template/language/claims.js";

const words = fc.array(fc.constantFrom("a", "b", "is", "in", "t"), { maxLength: 3 }).map((list) => list.join("_"));
const SUFFIX_LISTS = [[""], ["t"], ["is_in", "t"], ["", "in_t", "is"], []];

test("a name is refused exactly if, with one of its suffixes, it spells a name that is taken", () => {
  const requests = fc.array(fc.tuple(words, fc.constantFrom(...SUFFIX_LISTS)), { maxLength: 40, size: "max" });
  const property = fc.property(requests, (list) => {
    const claims = newClaims("snake", SUFFIX_LISTS.flat());
    const taken = [];
    for (const [name, suffixes] of list) {
      const spelt = suffixes.map((suffix) => [name, suffix].filter(Boolean).join("_"));
      const isFree = !spelt.some((claim) => taken.includes(claim));
      if (isFree) taken.push(...spelt);
      expect(claims.take(name, suffixes)).toBe(isFree);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a name may end in any number of the suffixes' words", () => {
  const claims = newClaims("snake", ["t"]);
  const name = `a${"_t".repeat(50_000)}`;
  expect([claims.take(name, ["t"]), claims.take(`${name}_t`, [""]), claims.take(name, [""])]).toEqual([
    true,
    false,
    true,
  ]);
});

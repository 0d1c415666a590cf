import fc from "fast-check";
import { Claims } from "../../src/template/language/claims.js";

const words = fc.array(fc.constantFrom("a", "b", "is", "in", "t"), { maxLength: 3 }).map((list) => list.join("_"));
const SUFFIX_LISTS = [[""], ["t"], ["is_in", "t"], ["", "in_t", "is"], []];

test("a name is refused exactly if, with one of its suffixes, it spells a name that is taken", () => {
  const requests = fc.array(fc.tuple(words, fc.constantFrom(...SUFFIX_LISTS)), { maxLength: 40, size: "max" });
  const property = fc.property(requests, (list) => {
    const claims = new Claims("snake");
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

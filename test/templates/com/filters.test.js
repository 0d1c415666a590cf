import fc from "fast-check";
import { joinedFilters, wholeIdMask } from "../../../src/codec/acceptance.js";
import { fixture, generate } from "./support.js";

const passes = (filters, id, isExtended) =>
  filters.some((filter) => filter.isExtended === isExtended && (id & filter.mask) === filter.id);

const exact = (id, isExtended = false) => ({ id, mask: wholeIdMask(isExtended), isExtended });

test("any number of banks lets in every wanted id", () => {
  const wanted = fc.oneof(
    fc.nat(0x7ff).map((id) => exact(id)),
    fc.nat(0x1fffffff).map((id) => exact(id, true)),
  );
  const property = fc.property(
    fc.array(wanted, { maxLength: 400, size: "max" }),
    fc.integer({ min: 2, max: 30 }),
    (ids, banks) => {
      const filters = joinedFilters(ids, banks);
      expect(filters.length).toBeLessThanOrEqual(banks);
      expect(ids.filter(({ id, isExtended }) => !passes(filters, id, isExtended))).toEqual([]);
    },
  );
  fc.assert(property, { seed: 18, numRuns: 15 });
});

test("near ids share a bank, so that no other id passes", () => {
  const ids = [0x100, 0x700, 0x101, 0x102, 0x500, 0x103];
  expect(
    joinedFilters(
      ids.map((id) => exact(id)),
      2,
    ),
  ).toEqual([
    { id: 0x100, mask: 0x7fc, isExtended: false },
    { id: 0x500, mask: 0x5ff, isExtended: false },
  ]);
});

function filtersOf(options, dbc = fixture("truck.dbc")) {
  const source = generate({ "truck.dbc": dbc }, "-me Unit -dbc truck.dbc", options).read("out/com-network.c");
  return Array.from(source.matchAll(/\{ COM_ON_TRUCK, (\w+)u, (\w+)u, (\w+) \}/g), ([, id, mask, isExtended]) => ({
    id: Number(id),
    mask: Number(mask),
    isExtended: isExtended === "true",
  }));
}

test.each([14, 1])("with %d banks, J1939 groups pass at any priority, and so does the transport protocol", (banks) => {
  const filters = filtersOf({ banks });
  const ids = [0x0cf00400, 0x18f00400, 0x18feca03, 0x1cecff03, 0x1ceb2031, 0x18ef2031];
  expect(ids.filter((id) => !passes(filters, id, true))).toEqual([]);
  expect([filters.length, passes(filters, 0x18000000, true)]).toEqual([Math.min(banks, 5), false]);
});

test("one bank for both kinds of id is refused", () => {
  const dbc = `${fixture("truck.dbc")}BO_ 1 Short: 1 Tool\n SG_ Value : 0|8@1+ (1,0) [0|0] "" Unit\n`;
  expect(() => filtersOf({ banks: 1 }, dbc)).toThrow("needs 2 banks");
});

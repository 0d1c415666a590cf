import { j1939Of } from "../../src/codec/j1939.js";
import { dlcOf, wireBitsOf } from "../../src/codec/wire.js";

const fdBits = (size, switchesBitrate = true) => wireBitsOf({ size, isFd: true, switchesBitrate });

test("data length codes", () => {
  expect([0, 8, 9, 12, 24, 64, 65].map(dlcOf)).toEqual([0, 8, null, 9, 12, 15, null]);
});

test("a classic frame takes at most 55 + 10n bits, or 80 + 10n with an extended id", () => {
  for (let size = 0; size <= 8; size++) {
    expect([false, true].map((isExtended) => wireBitsOf({ size, isExtended }).nominal)).toEqual([
      55 + 10 * size,
      80 + 10 * size,
    ]);
  }
});

test("a CAN FD frame is padded to the next size", () => {
  expect(fdBits(33)).toEqual(fdBits(48));
  expect(fdBits(64).data - fdBits(48).data).toBe(160);
});

test("without the switch, a CAN FD frame has all its bits at the nominal rate", () => {
  expect(fdBits(64, false)).toEqual({ nominal: fdBits(64).nominal + fdBits(64).data, data: 0 });
});

test.each([
  [0x0cf00400, { priority: 3, pgn: 61444, source: 0, destination: null }],
  [0x18ea21f9, { priority: 6, pgn: 59904, source: 0xf9, destination: 0x21 }],
  [0x09f80102, { priority: 2, pgn: 129025, source: 2, destination: null }],
])("the J1939 id %i", (id, expected) => {
  expect(j1939Of(id)).toEqual(expected);
});

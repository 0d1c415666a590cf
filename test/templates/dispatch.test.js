// Seeded J1939 networks whose frames share few PGNs and addresses, against the manual's rules.
import { ask } from "../support/harness.js";
import { builtHarness, LANGUAGES } from "../support/languages.js";
import { randomSource } from "../support/random-network.js";
import { needs } from "../support/tools.js";
import { Workspace } from "../support/workspace.js";

const random = randomSource(14);
const ADDRESSES = [0x10, 0x20, 0x30, 0xfe, 0xff];

function randomId(addresses) {
  const format = random.pick([0x0e0, 0x0e1, 0x0e2, 0x0e3, 0x0ef, 0x1ef, 0x0f0, 0x0ff, 0x1f8]);
  const specific = (format & 0xff) < 240 ? random.pick(addresses) : random.below(2);
  return (random.pick([3, 6, 7]) << 26) | (format << 16) | (specific << 8) | random.pick(addresses);
}

const FRAMES = [...new Set(Array.from({ length: 36 }, () => randomId(ADDRESSES)))].map((id, place) => {
  const isDropped = random.chance(20);
  return { id, name: `${isDropped ? "Dropped" : "Frame"}${place}`, isDropped, isPlain: random.chance(15) };
});
const IDS = [...FRAMES.map(({ id }) => id), ...Array.from({ length: 600 }, () => randomId([...ADDRESSES, 0x77]))];

const DBC = [
  'BU_: A\nBA_DEF_ "ProtocolType" STRING;\nBA_DEF_ BO_ "VFrameFormat" STRING;\nBA_ "ProtocolType" "J1939";',
  ...FRAMES.map(({ id, name }) => `BO_ ${id + 2 ** 31} ${name}: 1 A`),
  ...FRAMES.filter(({ isPlain }) => isPlain).map(({ id }) => `BA_ "VFrameFormat" BO_ ${id + 2 ** 31} "ExtendedCAN";`),
  "",
].join("\n");

const source = (id) => id & 0xff;
const specific = (id) => (id >> 8) & 0xff;
const pgn = (id) => [(id >> 16) & 0x3ff, ((id >> 16) & 0xff) < 240 ? 0 : specific(id)].join();

/** The frames that an address leaves, best first. */
function byAddress(frames, addressOf, id, wildcards) {
  const addresses = new Set(frames.map((frame) => addressOf(frame.id)));
  if (addresses.size === 1) return [frames];
  const wanted = [addressOf(id), wildcards.find((address) => addresses.has(address))];
  return wanted.map((address) => frames.filter((frame) => addressOf(frame.id) === address));
}

function meant(id) {
  const sharing = FRAMES.filter((frame) => !frame.isPlain && pgn(frame.id) === pgn(id));
  const addressed = byAddress(sharing, source, id, [0xfe, 0xff]).flatMap((frames) =>
    byAddress(frames, specific, id, [0xff, 0xfe]).flat(),
  );
  const frame = FRAMES.find((candidate) => candidate.id === id) ?? addressed[0];
  return frame && !frame.isDropped ? frame.name : undefined;
}

const workspace = new Workspace({ "net.dbc": DBC });
const BUSES = "-b open -dbc net.dbc -exfr Dropped.* -b exact -dbc net.dbc -exfr Dropped.* -op exactIds";

test("the ids reach frames by their PGN, and miss others", () => {
  const inexact = IDS.slice(FRAMES.length).map(meant);
  expect(inexact.filter(Boolean).length).toBeGreaterThan(100);
  expect(inexact.filter((name) => !name).length).toBeGreaterThan(100);
});

describe.each(LANGUAGES)("%s", (group, tools) => {
  const found = (bus) => {
    const lines = IDS.map((id) => `(0.0) ${bus} ${id.toString(16).padStart(8, "0")}#00`);
    return ask(workspace, builtHarness(workspace, BUSES, group), "decode", lines).map((line) => JSON.parse(line).frame);
  };

  needs(...tools)("dispatch gives the frame that the id means, and never another", () => {
    expect(found("open")).toEqual(IDS.map(meant));
  });

  needs(...tools)("with exactIds, only a frame's own id is found", () => {
    expect(found("exact")).toEqual(IDS.map((id) => FRAMES.find((frame) => frame.id === id && !frame.isDropped)?.name));
  });
});

needs("cc")("in a group that codes only its node's frames, the route of another's leads to none", () => {
  const frames = ["BO_ 2566844672 Own: 8 Dut", "BO_ 2566844695 Other: 8 Cab"];
  const own = new Workspace({
    "net.dbc": `BU_: Dut Cab\n${frames.join("\n")}\nBA_DEF_ "ProtocolType" STRING;\nBA_ "ProtocolType" "J1939";\n`,
    "main.c": `#include "out/net.c"
int main(void) { return net_find(0x0CFEF100, true) != NET_OWN_TAG || net_find(0x18FEF117, true) != NET_TAG_NONE; }`,
  });
  own.gen("-me Dut -dbc net.dbc -inv -o out -t restbus");
  own.run("cc", "main.c -o main");
  expect(own.try("./main").status).toBe(0);
});

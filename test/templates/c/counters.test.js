import { read } from "../../formats/dbc/support.js";
import { needs } from "../../support/tools.js";
import { generate, runMain, SPECIALS } from "./support.js";

const frame = (id, place, limits) => `BO_ ${id} F${id}: 4 A\n SG_ TheCtr : ${place} (1,0) [${limits}] "" B\n`;
const run = (first, last, step = first < last ? 1 : -1) =>
  Array.from({ length: (last - first) / step + 1 }, (_, index) => first + index * step);

// The signal, its limits, the settings, and one round of counts.
const COUNTERS = [
  ["0|4@1+", "0|0", "", run(0, 15)],
  ["0|4@1+", "0|14", "", run(0, 14)],
  ["0|4@1+", "1|14", "", run(1, 14)],
  ["0|4@1+", "1|99", "", run(1, 15)],
  ["0|4@1+", "0|1", "", run(0, 15)],
  ["0|4@1+", "2|15", "", run(0, 15)],
  ["0|4@1+", "15|1", "", run(15, 1)],
  ["0|4@1-", "-8|7", "", run(0, 15)],
  ["0|4@1-", "0|14", "", run(0, 14)],
  ["0|1@1+", "1|1", "", run(0, 1)],
  ["0|4@1+", "1|14", "modulus=16", run(0, 15)],
  ["0|4@1+", "1|14", "step=-1", run(14, 1)],
  ["0|4@1+", "0|15", "step=-1", run(15, 0)],
  ["0|4@1+", "0|1", "first=9 last=3", run(9, 3)],
  ["0|4@1+", "0|0", "first=3 last=9 step=-2", run(9, 3, -2)],
  ["0|4@1+", "0|14", "first=2", run(2, 14)],
  ["0|4@1+", "0|0", "step=4", run(0, 12, 4)],
  ["0|4@1+", "0|0", "step=5", run(0, 15, 5)],
  ["0|32@1+", "0|0", "first=0xFFFFFFFD", run(0xfffffffd, 0xffffffff)],
  ["0|32@1+", "0|0", "step=-0x55555555", run(0xffffffff, 0, -0x55555555)],
];

needs("gcc")("a counter runs as its limits and settings say, and a check takes nothing else", () => {
  const dbc = COUNTERS.map(([place, limits], id) => frame(id, place, limits)).join("");
  const options = Object.fromEntries(COUNTERS.map(([, , settings], id) => [`checksum.F${id}`, `none ${settings}`]));
  const body = COUNTERS.map(
    ([, , , counts], id) => `{ uint8_t data[4] = { 0 }; net_count_state_t sender = { 0 }, receiver = { 0 };
      for (int i = 0; i < ${2 * counts.length}; i++) {
        net_f${id}_stamp(data, 4, &sender);
        printf("%lu ", data[0] + 256ul * (data[1] + 256ul * (data[2] + 256ul * data[3])));
        assert(net_f${id}_check(data, 4, &receiver) == NET_OK);
        assert(net_f${id}_check(data, 4, &receiver) == NET_ERR_REPEATED); }
      net_f${id}_stamp(data, 4, &sender); net_f${id}_stamp(data, 4, &sender);
      assert(net_f${id}_check(data, 4, &receiver) == ${counts.length > 2 ? "NET_ERR_LOST" : "NET_ERR_REPEATED"});
      for (uint8_t count = 0; count < ${counts.length > 2 ? 16 : 2}; count++) {
        net_count_state_t fresh = { 0 }; const uint8_t first[4] = { count };
        if (net_f${id}_check(first, 4, &fresh) == NET_OK) printf("+%d", count); }
      puts(""); }`,
  );
  const expected = COUNTERS.map(([, , , counts]) => {
    const accepted = run(0, 15).filter((count) => counts.includes(count));
    return `${[...counts, ...counts].join(" ")} ${accepted.map((count) => `+${count}`).join("")}`;
  });
  const printed = runMain(generate(dbc, options, SPECIALS), body.join("\n"));
  expect(printed.split("\n").slice(0, -1)).toEqual(expected);
});

const counterIn = (dbc, checksum = "") => read(dbc, { special: { counter: "TheCtr" }, options: { checksum } });

test("narrow limits are a warning unless a setting gives the range", async () => {
  expect((await counterIn(`BU_: A B\n${frame(1, "0|4@1+", "0|9")}`)).codes).toEqual(["protection"]);
  expect((await counterIn(`BU_: A B\n${frame(1, "0|4@1+", "0|9")}`, "last=9")).codes).toEqual([]);
  expect((await counterIn(`BU_: A B\n${frame(1, "0|4@1+", "1|14")}`)).codes).toEqual([]);
});

test.each(["step=0", "step=1.5", "first=16", "first=15", "first=3 last=3", "first=0 last=5 step=2", "step=16"])(
  "%s is refused",
  async (settings) => {
    expect((await counterIn(`BU_: A B\n${frame(1, "0|4@1+", "0|0")}`, settings)).codes).toEqual(["bad-protection"]);
  },
);

test("attributes of the frame or the counter give the settings, and a default of 0 gives none", async () => {
  const { frame: read } = await counterIn(`BU_: A B\n${frame(1, "0|4@1+", "1|14")}
BA_DEF_ BO_ "CounterFirst" INT 0 15;\nBA_DEF_DEF_ "CounterFirst" 0;\nBA_DEF_ BO_ "CounterLast" INT 0 15;
BA_DEF_ SG_ "CounterStep" INT -9 9;\nBA_ "CounterLast" BO_ 1 0;\nBA_ "CounterStep" SG_ 1 TheCtr -2;\n`);
  expect(read.protection.counter).toMatchObject({ first: 14, last: 0, step: -2, min: 0, max: 14, modulus: 15 });
});

import { needs } from "../../support/tools.js";
import { generate, runMain, SPECIALS } from "./support.js";

const signal = (name, place) => ` SG_ ${name} : ${place}+ (1,0) [0|0] "" B\n`;
const SHOW = `static void show(const uint8_t *data, size_t size) { while (size--) printf("%02x", *data++); puts(""); }`;

// The check values of the text "123456789", from the catalogue of CRC RevEng.
const CHECK_VALUES = [
  ["crc8-j1850", "4b"],
  ["crc8-h2f", "df"],
  ["crc16-ccitt", "29b1"],
  ["xor", "31"],
  ["sum", "dd"],
  ["crc width=8 poly=0x31 reflectIn=true", "a1"],
  ["crc width=16 poly=0x8005 init=0xFFFF reflectIn=true", "4b37"],
  ["crc width=16 poly=0x1021 init=0xB2AA reflectIn=true", "63d0"],
  ["crc width=24 poly=0x864CFB init=0xB704CE", "21cf02"],
  ["crc width=32 poly=0x04C11DB7 init=0xFFFFFFFF xorOut=0xFFFFFFFF reflectIn=true", "cbf43926"],
  ["crc width=64 poly=0x42F0E1EBA9EA3693", "6c40df5f0b497347"],
];

needs("gcc")("each algorithm gives its published check value", () => {
  const dbc = CHECK_VALUES.map(
    ([, sum], id) => `BO_ ${id} F${id}: ${9 + sum.length / 2} A\n${signal("TheCrc", `79|${4 * sum.length}@0`)}`,
  );
  const options = Object.fromEntries(CHECK_VALUES.map(([settings], id) => [`checksum.F${id}`, settings]));
  const body = CHECK_VALUES.map(
    (_, id) => `{ uint8_t data[NET_F${id}_SIZE] = "123456789"; net_count_state_t state = { 0 };
      assert(net_f${id}_stamp(data, sizeof data, &state) == NET_OK && net_f${id}_check(data, sizeof data, &state) == NET_OK);
      show(data + 9, sizeof data - 9);
      data[3] ^= 4; assert(net_check(NET_F${id}_TAG, data, sizeof data, &state) == NET_ERR_CHECKSUM); }`,
  );
  const printed = runMain(generate(dbc.join(""), options, SPECIALS), body.join("\n"), { before: SHOW });
  expect(printed.trim().split("\n")).toEqual(CHECK_VALUES.map(([, sum]) => sum));
});

const P01 = signal("TheCrc", "0|8@1") + signal("TheCtr", "8|4@1");

needs("gcc")("a check tells a bad checksum from a repeated or a lost count", () => {
  const workspace = generate(`BO_ 1 F: 3 A\n${P01}`, { checksum: "crc8-j1850" }, SPECIALS);
  const printed = runMain(
    workspace,
    `uint8_t sent[20][3] = { { 0 } }; net_count_state_t sender = { 0 }, receiver = { 0 };
    assert(net_f_stamp(sent[0], 2, &sender) == NET_ERR_SHORT && sent[0][0] == 0);
    for (int i = 0; i < 20; i++) net_f_stamp(sent[i], 3, &sender);
    assert(sent[0][1] == 0 && sent[15][1] == 15 && sent[16][1] == 0);
    sent[19][2] = 1;
    const int order[] = { 11, 12, 12, 14, 15, 16, 16, 19, 17 };
    for (int i = 0; i < 9; i++) printf("%d ", net_f_check(sent[order[i]], 3, &receiver));`,
  );
  expect(printed).toBe("0 0 -5 -6 0 0 -5 -4 0 ");
});

needs("gcc")("attributes choose the algorithm, bytes, data id and modulus, and a function may be the user's", () => {
  const dbc = `BO_ 1 F: 4 A\n${P01}BO_ 2 G: 4 A\n${P01}
BA_DEF_ BO_ "ChecksumAlgorithm" STRING;\nBA_DEF_ BO_ "ChecksumBytes" STRING;
BA_DEF_ BO_ "ChecksumDataId" INT 0 65535;\nBA_DEF_ BO_ "CounterModulus" INT 0 256;
BA_ "ChecksumAlgorithm" BO_ 1 "sum";\nBA_ "ChecksumBytes" BO_ 1 "1,3";
BA_ "ChecksumDataId" BO_ 1 4128;\nBA_ "CounterModulus" BO_ 1 2;\n`;
  const printed = runMain(
    generate(dbc, { checksum: "function name=mine" }, SPECIALS),
    `uint8_t data[] = { 0xFF, 0, 0x40, 0x04 }; net_count_state_t f = { 0 }, g = { 0 };
    for (int i = 0; i < 3; i++) { net_f_stamp(data, 4, &f); show(data, 4); }
    net_g_stamp(data, 4, &g); show(data, 4);`,
    {
      before: `${SHOW}
      uint32_t mine(uint32_t id, const uint8_t *data, size_t size) { return id + data[0] + data[2] + 0x10 * (uint32_t)size; }`,
    },
  );
  expect(printed).toBe("34004004\n35014004\n34004004\n82004004\n");
});

import { ask } from "../../support/harness.js";
import { needs } from "../../support/tools.js";
import { generate, makeHarness, runMain } from "./support.js";

const DBC = `BU_: A B
BO_ 256 Drive: 8 A
 SG_ Speed : 0|12@1+ (0.1,0) [0|250] "km/h" B
 TP_ Speed car/speed
 SG_ Slope : 12|8@1- (-0.5,10) [-20|30] "%" B
 SG_ Gear : 20|3@1+ (1,0) [0|0] "" B
 SG_ Never : 24|4@1+ (1,0) [100|200] "" B
 SG_ Wide : 28|4@1+ (1,0) [-5|1000] "" B
 SG_ Ratio : 32|32@1- (1,0) [0|0] "" B
BO_ 2147483904 Twin: 8 A
 SG_ Big : 7|64@0- (1,0) [0|0] "" B
BO_ 257 Paged: 2 A
 SG_ Page M : 0|4@1+ (1,0) [0|0] "" B
 SG_ Inner m1M : 4|4@1+ (1,0) [0|0] "" B
 SG_ Plain m0 : 8|8@1+ (1,0) [0|100] "" B
 SG_ Deep m2 : 8|8@1+ (2,0) [0|0] "" B
BO_ 258 Blob: 24 A
 SG_ Text : 0|72@1+ (1,0) [0|0] "" B
 SG_ Shifted : 76|68@1+ (1,0) [0|0] "" B
BO_ 2364540158 Eec1: 8 A
 SG_ Rpm : 24|16@1+ (0.125,0) [0|0] "" B
BO_ 2565475070 Request: 3 A
 SG_ Pgn : 0|24@1+ (1,0) [0|0] "" B
BA_DEF_ SG_ "GenSigStartValue" INT 0 0;
BA_DEF_ BO_ "GenMsgCycleTime" INT 0 0;
BA_DEF_ BO_ "VFrameFormat" ENUM "StandardCAN","ExtendedCAN","reserved","J1939PG";
BA_ "GenSigStartValue" SG_ 256 Speed 55;
BA_ "GenMsgCycleTime" BO_ 256 20;
BA_ "VFrameFormat" BO_ 2364540158 3;
BA_ "VFrameFormat" BO_ 2565475070 3;
VAL_ 256 Gear 0 "Park" 3 "Drive \\"D\\" */ ??/" 4 "park";
SIG_VALTYPE_ 256 Ratio : 1;
SG_MUL_VAL_ 257 Inner Page 1-1;
SG_MUL_VAL_ 257 Plain Page 0-0;
SG_MUL_VAL_ 257 Deep Inner 2-4, 9-9;
`;

const WALK = `static void note(const net_signal_view_t *s, void *context) {
  printf("%s=%g|%s|%s|%s\\n", s->name, s->value, s->unit, s->label ? s->label : "-", s->topic); ++*(int *)context; }`;

for (const optimize of ["speed", "size"]) {
  needs("gcc")(`frames, multiplexing, dispatch and failed calls (${optimize})`, () => {
    const printed = runMain(
      generate(DBC, { optimize }),
      `uint8_t data[9]; net_drive_t drive; net_drive_physical_t physical; net_any_frame_t any, before; int count = 0;
      net_drive_init(&drive); net_drive_physical_init(&physical);
      assert(drive.speed == 55 && physical.speed == 5.5 && physical.slope == 10);
      assert(NET_DRIVE_ID == 0x100 && NET_DRIVE_CYCLE_TIME_MS == 20 && NET_TWIN_IS_EXTENDED && NET_BLOB_IS_FD);

      memset(data, 0xEE, sizeof data);
      assert(net_drive_pack(data, &drive, 7) == NET_ERR_SHORT && data[0] == 0xEE);
      physical.slope = NAN;
      assert(net_drive_encode(data, &physical, 8) == NET_ERR_VALUE && data[0] == 0xEE);
      assert(net_drive_unpack(&drive, data, 7) == NET_ERR_SHORT && drive.speed == 55);
      assert(net_drive_decode(&physical, data, 7) == NET_ERR_SHORT && physical.speed == 5.5);
      drive.gear = 0xFB; /* too wide: its neighbours must not see it */
      assert(net_drive_pack(data, &drive, 9) == 8 && memcmp(data, "\\x37\\0\\x30\\0\\0\\0\\0\\0\\xEE", 9) == 0);

      assert(net_unpack(&any, 0x100, false, data, 9) == NET_OK && any.tag == NET_DRIVE_TAG);
      assert(any.as.drive.gear == 3);
      net_walk(&any, note, &count);
      memcpy(&before, &any, sizeof any);
      assert(net_unpack(&any, 0x7FF, false, data, 8) == NET_ERR_UNKNOWN);
      assert(net_unpack(&any, 0x100, true, data, 7) == NET_ERR_SHORT && memcmp(&before, &any, sizeof any) == 0);
      assert(net_find(0x100, true) == NET_TWIN_TAG && net_find(0x101, true) == NET_TAG_NONE);
      assert(net_unpack(&any, 0x18F00417, true, data, 8) == NET_OK && any.tag == NET_EEC1_TAG && any.id == 0x18F00417);
      assert(net_find(0x0CF00500, true) == NET_TAG_NONE && net_find(0x18EA2103, true) == NET_REQUEST_TAG);
      assert(net_set(&any, "Rpm", 800) == NET_OK && any.as.eec1.rpm == 6400 && net_set(&any, "Rp", 1) == NET_ERR_UNKNOWN);

      net_paged_t paged = { .page = 1, .inner = 9, .plain = 0xFF, .deep = 3 };
      assert(net_paged_deep_is_present(&paged) && !net_paged_plain_is_present(&paged) && net_paged_is_in_range(&paged));
      assert(net_paged_pack(data, &paged, 2) == 2 && data[0] == 0x91 && data[1] == 3);
      assert(net_paged_unpack(&paged, (const uint8_t *)"\\x90\\x07", 2) == NET_OK);
      assert(paged.plain == 7 && paged.deep == 3 && !net_paged_deep_is_present(&paged));
      net_paged_walk(&paged, note, &count);
      assert(count == 8);`,
      { before: WALK },
    );
    expect(printed.split("\n")).toEqual([
      "Speed=5.5|km/h|-|car/speed",
      "Slope=10|%|-|",
      'Gear=3||Drive "D" */ ??/|',
      ...["Never=0", "Wide=0", "Ratio=0", "Page=0", "Plain=7"].map((start) => `${start}||-|`),
      "",
    ]);
  });

  needs("gcc", "make")(`byte arrays keep their bytes at any bit position (${optimize})`, () => {
    const workspace = generate(DBC, { optimize, harness: true });
    const harness = makeHarness(workspace);
    const line = "102##0010203040506070809" + "1032547698BADCFE9A" + "00".repeat(6);
    const raw = { Text: "010203040506070809", Shifted: "21436587A9CBEDAF09" };
    expect(JSON.parse(ask(workspace, harness, "decode", [line])[0]).raw).toEqual(raw);
    expect(ask(workspace, harness, "encode", [`Blob Text=${raw.Text} Shifted=${raw.Shifted}`])).toEqual([line]);
  });

  needs("gcc")(`no input or alignment makes it leave the buffer or do anything undefined (${optimize})`, () => {
    const printed = runMain(
      generate(DBC, { optimize }),
      `int accepted = 0; srand(1);
      for (int round = 0; round < 30000; round++) {
        net_frame_info_t info; net_any_frame_t any; net_any_physical_t physical;
        const net_frame_tag_t tag = (net_frame_tag_t)(round % NET_FRAME_COUNT);
        const size_t shift = (size_t)rand() % 4 + 1, size = (size_t)rand() % 26;
        uint8_t *block = malloc(shift + size), *data = block + shift;
        net_describe(&info, tag);
        scramble(data, size); scramble(&any, sizeof any); scramble(&physical, sizeof physical);
        any.tag = physical.tag = tag;
        assert((net_pack(data, &any, size) < 0) == (size < info.size));
        net_encode(data, &physical, size);
        accepted += net_unpack(&any, info.id, info.is_extended, data, size) == NET_OK;
        net_decode(&physical, info.id, info.is_extended, data, size);
        free(block);
      }
      printf("%d", accepted);`,
      { before: "static void scramble(void *p, size_t n) { while (n--) ((uint8_t *)p)[n] = (uint8_t)rand(); }" },
    );
    expect(Number(printed)).toBeGreaterThan(10_000);
  });

  needs("gcc")(`range checks refuse on request, and leave the target alone (${optimize})`, () => {
    const body = `net_paged_t paged = { .plain = 101 }; net_paged_physical_t physical = { .plain = 100.6 };
      uint8_t data[] = { 0, 200 };
      printf("%d ", net_paged_unpack(&paged, data, 2)); printf("%d ", paged.plain);
      printf("%d ", net_paged_pack(data, &paged, 2)); printf("%d ", net_paged_encode(data, &physical, 2));
      printf("%d", data[1]);`;
    const outcomes = ["off", "send", "both"].map((rangeChecks) =>
      runMain(generate(DBC, { optimize, rangeChecks }), body),
    );
    expect(outcomes).toEqual(["0 200 2 2 101", "0 200 -2 -2 200", "-2 101 -2 -2 200"]);
  });
}

needs("gcc")("conversions round, saturate and know the limits", () => {
  const printed = runMain(
    generate(DBC),
    `uint16_t speed = 1; int8_t slope; int64_t big; float ratio;
    const double speeds[] = { 0.04, 0.06, 0.3, -1, 1e300, INFINITY };
    for (int i = 0; i < 6; i++) { net_drive_speed_encode(&speed, speeds[i]); printf("%d ", speed); }
    const double slopes[] = { 10.25, 9.75, 1000, -INFINITY };
    for (int i = 0; i < 4; i++) { net_drive_slope_encode(&slope, slopes[i]); printf("%d ", slope); }
    assert(net_drive_speed_encode(&speed, NAN) == NET_ERR_VALUE && speed == 4095);
    assert(net_twin_big_encode(&big, 0x1p63) == NET_OK && big == INT64_MAX);
    assert(net_twin_big_encode(&big, -1e30) == NET_OK && big == INT64_MIN);
    assert(net_drive_ratio_encode(&ratio, 1e300) == NET_OK && ratio == FLT_MAX);

    assert(net_drive_speed_is_in_range(2500) && !net_drive_speed_is_in_range(2501));
    assert(net_drive_slope_is_in_range(-40) && !net_drive_slope_is_in_range(-41));
    assert(net_drive_slope_is_in_range(60) && !net_drive_slope_is_in_range(61));
    assert(net_drive_gear_is_in_range(7) && !net_drive_gear_is_in_range(8));
    assert(!net_drive_never_is_in_range(15) && net_drive_wide_is_in_range(0) && net_drive_wide_is_in_range(15));
    const net_drive_gear_t gear = NET_DRIVE_GEAR_PARK_0;
    assert(strcmp(net_drive_gear_to_string((uint8_t)gear), "Park") == 0 && net_drive_gear_to_string(1) == NULL);`,
  );
  expect(printed).toBe("0 1 3 0 4095 4095 -1 1 -128 127 ");
});

needs("gcc")("scaled integers state their decimals, round and saturate", () => {
  const printed = runMain(
    generate(DBC, { physical: "fixed" }),
    `int8_t slope; const int32_t slopes[] = { 102, 103, 98, 97, INT32_MAX, INT32_MIN };
    printf("%d %d: ", NET_DRIVE_SLOPE_DECIMALS, (int)net_drive_slope_decode(3));
    for (int i = 0; i < 6; i++) { net_drive_slope_encode(&slope, slopes[i]); printf("%d ", slope); }`,
  );
  expect(printed).toBe("1 85: 0 -1 0 1 -128 127 ");
});

needs("gcc", "make")("the harness answers each bad line with an error and goes on", () => {
  const workspace = generate(DBC, { harness: true });
  const harness = makeHarness(workspace);
  const bad = ["", "101#00", "101#0", "7FF#00", "1010#0000", "x".repeat(300_000)];
  const answers = ask(workspace, harness, "recode", [...bad, "(1.5) can0 101#00.6a\r"]);
  expect(answers.pop()).toBe("101#006A");
  const requests = ["Nothing", "Paged Plain", "Paged Plain=nan", "Paged Plan=1"];
  const errors = [...answers, ...ask(workspace, harness, "encode", requests)].map((line) => JSON.parse(line).error);
  expect(errors).toEqual([...bad, ...requests].map(() => expect.any(String)));
});

needs("gcc", "make")("names that C or the generated code use already are still names", () => {
  const frames = ["int", "Find", "From_twai", "Any_frame", "Raw", "A", "A_b", "A_pack", "ERR", "Tag", "9", "Größe"];
  const signals = ["int", "b", "B", "pack", "id", "t", "bool", "NULL", "errno", "type", "b_decode", "linux", "isnan"];
  const dbc = frames.flatMap((frame, id) => [
    `BO_ ${id} ${frame}: 8 A`,
    ...signals.map((name, bit) => ` SG_ ${name} : ${2 * bit}|2@1+ (1,0) [0|2] "*/" B`),
  ]);
  const labels = frames.flatMap((_, id) => signals.map((name) => `VAL_ ${id} ${name} 0 "t" 1 "decode" 2 "" 3 "T";`));
  for (const names of ["snake", "dbc"]) {
    const workspace = generate([...dbc, ...labels, ""].join("\n"), { names, harness: true });
    const [answer] = ask(workspace, makeHarness(workspace, "-O0 -std=gnu99 -Werror"), "decode", [
      "00B#2400000000000000",
    ]);
    expect(JSON.parse(answer)).toMatchObject({ frame: "Größe", raw: { int: 0, b: 1, B: 2 } });
  }
});

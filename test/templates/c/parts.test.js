// The options parts and directed.
import { FEATURES_DBC } from "../../support/languages.js";
import { needs } from "../../support/tools.js";
import { Workspace } from "../../support/workspace.js";
import { generate, optionFlags, runMain, SPECIALS, STRICT } from "./support.js";

const DBC = `BU_: Me You Other
BO_ 1 Out: 8 Me
 SG_ OutCrc : 0|8@1+ (1,0) [0|0] "" You
 SG_ OutCtr : 8|4@1+ (1,0) [0|0] "" You
 SG_ Level : 12|10@1- (0.5,-20) [-40|100.5] "V" You
 SG_ Page M : 22|2@1+ (1,0) [0|0] "" You
 SG_ Gear m1 : 24|3@1+ (1,0) [0|0] "" You
 SG_ Ratio m2 : 32|32@1- (1,0) [0|0] "" You
BO_ 2 In: 8 You
 SG_ InCrc : 0|8@1+ (1,0) [0|0] "" Me
 SG_ InCtr : 8|4@1+ (1,0) [0|0] "" Me
 SG_ Drop : 23|12@0- (-0.25,0) [0|0] "" Me
 SG_ Mode : 40|2@1+ (1,0) [0|2] "" Me
BO_ 3 Foreign: 2 You
 SG_ ForeignCrc : 0|8@1+ (1,0) [0|0] "" Other
 SG_ Value : 8|8@1+ (1,0) [0|0] "" Other
VAL_ 1 Gear 0 "Park" 5 "Max";
VAL_ 2 Mode 1 "On";
`;

// Each part, a name that only it gives, and the parts that bring it along.
const PARTS = [
  ["conversions", "_in_drop_decode(", ["physical", "names"]],
  ["physical", "_physical_t"],
  ["ranges", "_is_in_range("],
  ["labels", "_to_string(", ["names"]],
  ["names", "_walk("],
  ["dispatch", "_find("],
  ["constants", "_FACTOR"],
];

describe.each([[{}], [{ directed: true, optimize: "size", physical: "fixed" }]])("with %j", (options) => {
  needs("clang")("every subset of parts has just those, and builds without a warning", () => {
    const subsets = Array.from({ length: 2 ** PARTS.length }, (_, bits) =>
      PARTS.filter((_, place) => bits & (1 << place)).map(([part]) => part),
    );
    const buses = subsets.flatMap((parts, place) => [
      ...["-b", `b${place}`, "-dbc", "net.dbc"],
      ...optionFlags({ parts: parts.join(place % 2 ? "," : " ") || "none" }),
    ]);
    const workspace = new Workspace({ "net.dbc": DBC });
    const flags = optionFlags({ checksum: "crc8-j1850", ...options });
    workspace.gen(["-me", "Me", ...SPECIALS, ...buses, "-o", "out", "-t", "c", ...flags]);
    subsets.forEach((parts, place) => {
      const header = workspace.read(`out/b${place}.h`);
      const expected = PARTS.filter(([part, , bringers = []]) => [part, ...bringers].some((p) => parts.includes(p)));
      expect(PARTS.filter(([, name]) => header.includes(name))).toEqual(expected);
    });
    // Unlike gcc, clang also names unused inline functions.
    expect(workspace.run("sh", ["-c", `clang ${STRICT} -fsyntax-only out/*.c`])).toBe("");
  });
});

needs("gcc", "nm")("directed gives each frame the code of its direction only", () => {
  const workspace = generate(DBC, { directed: true, checksum: "sum" }, ["-me", "Me", ...SPECIALS]);
  workspace.run("gcc", `${STRICT} -c out/net.c`);
  const verbsOf = (frame) =>
    Array.from(workspace.run("nm", "net.o").matchAll(new RegExp(`T net_${frame}_(\\w+)`, "g")), ([, verb]) => verb)
      .filter((verb) => !/init|in_range|to_string/.test(verb))
      .join(" ");
  expect(["out", "in", "foreign"].map(verbsOf)).toEqual(["encode pack set stamp", "check decode unpack walk", ""]);
  const body = `net_any_frame_t any; uint8_t data[8] = { 0 }; net_count_state_t state = { 0 }; net_out_physical_t out;
    net_out_physical_init(&out); net_init(&any, NET_IN_TAG);
    printf("%g %d %d", out.level, net_pack(data, &any, 8), net_unpack(&any, 1, false, data, 8));
    printf(" %d %d", net_unpack(&any, 2, false, data, 8), net_check(NET_OUT_TAG, data, 8, &state));`;
  expect(runMain(workspace, body)).toBe("-20 -3 -3 0 -3");
});

describe.each([
  [{}],
  [{ optimize: "size", unusedBits: 1 }],
  [{ files: "frame", physical: "fixed", rangeChecks: "both" }],
])("directed with %j", (options) => {
  needs("clang")("leaves nothing unused or missing, for a sender, a receiver and a node that is neither", () => {
    const text = FEATURES_DBC.replace(/^(BO_ .*) \w+$/gm, "$1 Tx").replace(/^( SG_ .*") .*$/gm, "$1 Rx");
    const workspace = new Workspace({ "net.dbc": text.replace(/^BU_:.*/m, "BU_: Tx Rx Idle") });
    const buses = ["Tx", "Rx", "Idle"].flatMap((node) => ["-b", node, "-dbc", "net.dbc", "-me", node]);
    workspace.gen([...buses, "-o", "out", "-t", "c", ...optionFlags({ directed: true, ...options })]);
    expect(workspace.run("sh", ["-c", `clang ${STRICT} -fsyntax-only out/*.c`])).toBe("");
  });
});

describe.each([
  ["double", "0.5 -20 -40 100.5 | -0.25 -511.75 512 | 7"],
  ["fixed", "5 -200 -400 1005 | -25 -51175 51200 | 7"],
])("constants with physical=%s", (physical, expected) => {
  needs("gcc")("give scaling, limits and direction, and give way to a label", () => {
    const workspace = generate(DBC, { parts: "constants labels", physical }, ["-me", "Me"]);
    const numbers =
      "OUT_LEVEL_FACTOR OUT_LEVEL_OFFSET OUT_LEVEL_MIN OUT_LEVEL_MAX IN_DROP_FACTOR IN_DROP_MIN IN_DROP_MAX";
    const values = `${numbers} OUT_GEAR_MAX_`.replace(/\w+/g, ", (double)NET_$&");
    const body = `assert(NET_OUT_IS_SENT && !NET_OUT_IS_RECEIVED && NET_IN_IS_RECEIVED && NET_OUT_GEAR_MAX == 5);
      printf("%g %g %g %g | %g %g %g | %g" ${values});`;
    expect(runMain(workspace, body)).toBe(expected);
  });
});

test.each([
  [{ parts: "ranges lables" }, "option parts needs none, or any of the words"],
  [{ directed: true, harness: true }, "set only one of the options directed and harness"],
  [{ directed: true }, "directed leaves no pack or unpack for bus net"],
])("%j is not passed over", (options, message) => {
  const args = ["-dbc", "net.dbc", "-o", "out", "-t", "c", "--strict", ...optionFlags(options)];
  expect(() => new Workspace({ "net.dbc": DBC }).gen(args)).toThrow(message);
});

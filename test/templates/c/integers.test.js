import { needs } from "../../support/tools.js";
import { Workspace } from "../../support/workspace.js";
import { generate, runMain } from "./support.js";

const DBC = `BU_: A\nBO_ 1 F: 24 A
 SG_ Serial : 0|64@1+ (1,0) [0|0] "" A
 SG_ Count : 64|25@1+ (1,0) [0|0] "" A
 SG_ Step : 96|25@1- (1,0) [0|0] "" A
 SG_ Scaled : 128|60@1+ (0.5,0) [0|0] "" A\n`;

test.each([
  ["", ["Serial"]],
  ["-op physical -ov float", ["Serial", "Count"]],
  ["-op physical -ov fixed", []],
  ["-op physical -ov float -op integers -ov exact", []],
])("with '%s', the physical struct is said to lose bits of %j", (options, names) => {
  const { stderr } = new Workspace({ "a.dbc": DBC }).tryGen(`-dbc a.dbc -o out -t c ${options}`);
  expect(Array.from(stderr.matchAll(/warning: .* bits of signal (\w+)/g), ([, name]) => name)).toEqual(names);
});

for (const physical of ["double", "float", "fixed"]) {
  needs("gcc")(`with ${physical}, exact integers keep every bit and saturate`, () => {
    const body = `net_f_physical_t out, in; uint8_t data[24];
      net_f_physical_init(&out); out.serial = 0x8000000000000001ull; out.count = 0x3000001u; out.step = -20000000;
      assert(net_f_encode(data, &out, sizeof data) == 24 && net_f_decode(&in, data, sizeof data) == NET_OK);
      assert(in.serial == out.serial && in.count == 0x1FFFFFFu && in.step == -16777216);
      printf("%02X%02X", data[7], data[0]);`;
    expect(runMain(generate(DBC, { integers: "exact", physical }), body)).toBe("8001");
  });
}

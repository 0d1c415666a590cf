import { needs } from "../support/tools.js";
import { Workspace } from "../support/workspace.js";
import { dbcWith } from "../template/support.js";

// Stands for the headers of Arduino, Qt, Windows, X11 and the STM32 HAL: each macro breaks any other use of its name.
const PLATFORM = `#define abs(x) 1 2
#define max(a, b) 1 2
#define min(a, b) 1 2
#define round(x) 1 2
#define signals public
#define emit
#define near
#define interface struct
#define Status int
#define HIGH 1
#define CRC (*(volatile int *)64)
#define GPIO_PIN_3 8
`;
const AFTERWARDS = `#if !defined(round) || !defined(min) || !defined(signals) || !defined(near) || HIGH != 1
#error a macro was lost
#endif
`;
const DBC = dbcWith(
  { Status: ["signals", "near", "CRC", "HIGH", "GPIO_PIN_3", "min"], emit: ["interface M", "round m1"] },
  'VAL_ 1 near 0 "HIGH";',
);
const STRICT = "-Wall -Wextra -Wpedantic -Werror -fsyntax-only";

describe("a platform's macros", () => {
  for (const options of ["", "-op names -ov dbc", "-op names -ov dbc -op files -ov frame -op optimize -ov size"]) {
    needs("gcc", "clang++")(`are hidden from C and restored: ${options}`, () => {
      const use = `#include "platform.h"\n#include "net.h"\n${AFTERWARDS}`;
      const workspace = new Workspace({ "net.dbc": DBC, "platform.h": PLATFORM, "use.c": use });
      expect(workspace.tryGen(`-dbc net.dbc -o . -t c ${options}`)).toMatchObject({ status: 0, stderr: "" });
      workspace.run("sh", ["-c", `gcc -std=c99 ${STRICT} -include platform.h *.c`]);
      workspace.run("clang++", `${STRICT} -xc++ use.c`);
    });
  }

  needs("g++", "clang++")("are hidden from C++ and its standard headers, and restored", () => {
    const use = `#include "platform.h"\n#include "net.hpp"\n${AFTERWARDS}
#undef near
int distance(const net::Emit&, const net::StatusRaw& raw) { return raw.near == net::StatusNear::kHigh; }`;
    const workspace = new Workspace({ "net.dbc": DBC, "platform.h": PLATFORM, "use.cpp": use });
    expect(workspace.tryGen("-dbc net.dbc -o . -t cpp")).toMatchObject({ status: 0, stderr: "" });
    for (const compiler of ["g++", "clang++"]) workspace.run(compiler, `-std=c++17 ${STRICT} use.cpp`);
  });

  test("leave no trace in the C of an ordinary file", () => {
    const workspace = new Workspace({ "net.dbc": dbcWith({ Engine: ["Speed", "OIL_TEMP"] }) });
    workspace.gen("-dbc net.dbc -o . -t c -op names -ov dbc");
    expect(workspace.read("net.h") + workspace.read("net.c")).not.toContain("#pragma");
  });
});

describe("the name of a bus", () => {
  const workspace = () => new Workspace({ "a.dbc": dbcWith({ Engine: ["Speed", "CAR_ENGINE_ID"] }) });

  needs("g++")("gains _bus in a namespace that the header's own includes declare", () => {
    const names = ["gamma", "y1", "timezone", "floor"];
    const use = names.map((name) => `#include "${name}.hpp"\n${name}_bus::Engine of_${name};\n`).join("");
    const space = workspace().write({ "use.cpp": use });
    space.gen(`${names.map((name) => `-b ${name} -dbc a.dbc`).join(" ")} -o . -t cpp`);
    expect(space.try("g++", `-std=c++17 ${STRICT} use.cpp`)).toMatchObject({ status: 0, stderr: "" });
  });

  test.each([
    ["features", "c", "features.h", /features\.h hides a header of the C library.*-b/],
    ["Arduino", "c", "arduino.h", /arduino\.h hides a header of Arduino/],
    ["fd", "c", "fd.h", /prefix fd collide with names of the C library.*-op prefix/],
    ["hal", "c", "hal.h", /prefix hal collide with names of the STM32 HAL/],
    ["car", "c -op names -ov dbc", "car.h", /signal CAR_ENGINE_ID has the name of a macro of its own header/],
    ["bind", "cpp", "bind.hpp", /namespace bind collides with a global name.*-op namespace/],
    ["net", "cpp -op namespace -ov stat::can", "net.hpp", /namespace stat collides/],
    ["slots", "cpp", "slots.hpp", /namespace slots is a macro of Qt/],
    ["warnings", "python", "warnings.py", /module warnings collides with one of Python.*-b/],
  ])("%s stays in %s, with a warning", (name, group, file, warning) => {
    const space = workspace();
    const { status, stderr } = space.tryGen(`-b ${name} -dbc a.dbc -o . -t ${group}`);
    expect([status, space.has(file)]).toEqual([0, true]);
    expect(stderr).toMatch(warning);
  });

  test.each(["-b can -dbc a.dbc -o . -t c", "-b net -dbc a.dbc -o . -t cpp -op namespace -ov acme::stat"])(
    "%s is quiet",
    (args) => expect(workspace().tryGen(args)).toMatchObject({ status: 0, stderr: "" }),
  );

  test("cannot be a prefix of the simulation", () => {
    const { status, stderr } = workspace().tryGen("-b restbus_core -dbc a.dbc -o . -t restbus -op playAll");
    expect(status).toBe(1);
    expect(stderr).toContain("needs the prefix restbus_core itself");
  });
});

describe("two buses", () => {
  const pair = (outer, inner) => new Workspace({ "a.dbc": dbcWith(outer), "b.dbc": dbcWith(inner) });

  test.each([
    ["frames", { Rear_Lock: ["A"] }, "door_rear", "", "door_rear_lock_t"],
    ["signals", { Rear: ["Lock_B"] }, "door_rear", "", "door_rear_init|door_rear_lock_b_encode"],
    ["include guards", { Lock: ["A"] }, "door_common", "-op files -ov frame", "DBCGEN_DOOR_COMMON_H"],
  ])("are warned of when their %s collide", (_, outer, inner, options, shared) => {
    const workspace = pair(outer, { Lock: ["B"] });
    const { stderr } = workspace.tryGen(`-b door -dbc a.dbc -b ${inner} -dbc b.dbc -o . -t c ${options}`);
    expect(stderr).toMatch(new RegExp(`buses door and ${inner} both have the name (${shared}) .*-op prefix`));
  });

  needs("gcc")("link without a word if only their names begin alike, or one has another prefix", () => {
    for (const [outer, option] of [
      [{ Front_Lock: ["A"] }, ""],
      [{ Rear_Lock: ["A"] }, "-op prefix -ov rear"],
    ]) {
      const workspace = pair(outer, { Lock: ["B"] });
      const args = `-b door -dbc a.dbc -b door_rear -dbc b.dbc ${option} -o . -t c -op harness`;
      expect(workspace.tryGen(args)).toMatchObject({ status: 0, stderr: "" });
      workspace.run("make", "-s");
    }
  });

  test.each([
    ["python", "can"],
    ["rust", "core"],
    ["typescript", "harness"],
    ["cpp", "main"],
  ])("cannot share a module in %s", (group, name) => {
    const workspace = pair({ A: [] }, { B: [] });
    const { status, stderr } = workspace.tryGen(`-b ${name} -dbc a.dbc -b ${name}_bus -dbc b.dbc -o . -t ${group}`);
    expect(status).toBe(1);
    expect(stderr).toContain(`two buses have the module name ${name}_bus; give one another name with -b`);
  });

  test.each([
    ["Door", "door", true],
    ["door-rear", "DoorRear", true],
    ["CANBus", "can_bus", true],
    ["Can1", "CAN1", true],
    ["doorrear", "door_rear", false],
    ["can1_1", "can11", false],
  ])("%s and %s are warned of exactly if one is numbered", (first, second, isNumbered) => {
    const workspace = pair({ A: [] }, { B: [] });
    const args = `-b ${first} -dbc a.dbc -b ${second} -dbc b.dbc -o . -t c --list-outputs`;
    const { stdout, stderr } = workspace.tryGen(args);
    expect(stdout.includes("_2.h")).toBe(isNumbered);
    expect(stderr.includes(`have one name, ${first} or ${second};`)).toBe(isNumbered);
  });

  needs("python3")("of one name get a warning, and a harness knows both", () => {
    const workspace = pair({ Front: ["A"] }, { Rear: ["B"] });
    const { stderr } = workspace.tryGen("-b door -dbc a.dbc -b door -dbc b.dbc -o . -t python -op harness");
    expect(stderr).toMatch(/a\.dbc and b\.dbc have one name, door.*\[repeated-name\]\n.*-b/);
    const answers = workspace.run("python3", "harness.py encode", { input: "Front A=1\nRear B=2\n" });
    expect(answers).toBe("001#0100000000000000\n001#0200000000000000\n");
  });
});

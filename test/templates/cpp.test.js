import { carIn, everythingIn, FEATURES_DBC } from "../support/languages.js";
import { follow } from "../support/manual.js";
import { dbcOf } from "../support/random-network.js";
import { needs } from "../support/tools.js";
import { Workspace } from "../support/workspace.js";

const WARNINGS = "-std=c++17 -Wall -Wextra -Wconversion -Wsign-conversion -Wshadow -Wpedantic -Werror";

needs("g++", "clang++")("the output is clean under g++ and clang++", () => {
  const workspace = everythingIn("cpp");
  for (const compiler of ["g++", "clang++"]) {
    expect(workspace.try(compiler, `${WARNINGS} -fsyntax-only out/harness.cpp`).stderr).toBe("");
  }
});

needs("g++")("the example of docs/control-unit/cpp.md runs", () => void follow("cpp.md"));

const PROGRAM = `
#include <cstdio>
#include "car.hpp"
#include "sender.hpp"

#define CHECK(...) std::puts((__VA_ARGS__) ? "ok" : #__VA_ARGS__)

using namespace car;

static_assert(Engine::kId == 0x100 && Engine::kCycleTime == std::chrono::milliseconds{20});
static_assert(Engine::kCoolantInfo.unit == "degC" && *Engine::kCoolantInfo.max == 200 && !Engine::kGearInfo.max);
static_assert(Engine{}.gear == Gear::kNeutral && label(Gear::kNotAvailable) == "Not available" && label(Gear{5}).empty());
static_assert(std::is_trivially_copyable_v<Frame> && std::is_same_v<decltype(Engine::running), bool>);

int main() {
    Engine engine;
    engine.speed = 800.25;
    engine.gear = Gear{5};
    engine.counter = 0x12;
    const auto payload = encode(engine);
    CHECK(*payload == Payload<8>{0x81, 0x0C, 60, 5, 0, 0, 15, 0});
    const auto frame = decode(0x100, false, *payload);
    CHECK(std::get_if<Engine>(&*frame)->gear == Gear{5});
    CHECK(std::get_if<BroadcastRaw>(&*unpack(0x18F00477, true, *payload))->value == 0x81);
    CHECK(decode<std::variant<Query, Twin>>(0x100, false, *payload).error() == Error::kUnknownId);
    CHECK(decode<std::variant<Query, Twin>>(0x100, true, *payload)->index() == 1);
    CHECK(decode(0x100, false, {payload->data(), 7}).error() == Error::kTooShort);

    const std::uint8_t bytes[] = {1, 0, 3, 0};
    const auto query = decode<Query>(bytes);
    CHECK(query->volts == 1.5 && !query->amps && !query->code);

    EngineRaw raw;
    raw.counter = 0x12;
    CHECK((*pack(raw))[6] == 2 && check_ranges(raw) == Error::kOutOfRange);
    const auto received = sender::unpack<sender::EngineRaw>(*payload);
    CHECK(received && pack(*received).error() == sender::Error::kOutOfRange);
    engine.speed = std::nan("");
    CHECK(encode(engine).error() == Error::kNotANumber);
}
`;

needs("g++", "nm")("a program sees variants, optionals and errors, with no heap and no exceptions", () => {
  const workspace = carIn("cpp", { "program.cpp": PROGRAM });
  workspace.run("g++", `${WARNINGS} -fno-exceptions -fno-rtti -o program program.cpp`);
  expect(workspace.run("./program")).toBe("ok\n".repeat(10));
  expect(workspace.run("nm", "--undefined-only --demangle program")).not.toMatch(/operator new|malloc|throw/);
});

needs("clang++")("a variant of the wrong form of frames does not compile, since it could never be filled", () => {
  const program =
    '#include "car.hpp"\nauto frame = car::unpack<std::variant<car::Twin>>(0x100, true, car::Payload<1>{});';
  const { stderr } = carIn("cpp", { "program.cpp": program }).try("clang++", "-std=c++17 -fsyntax-only program.cpp");
  expect(stderr).toContain("physical frames are read by decode");
});

needs("clang++")("a bus of hundreds of frames is decoded into a variant of those that are wanted", () => {
  const frames = Array.from({ length: 300 }, (_, id) => ({ name: `F${id}`, id, size: 1, signals: [] }));
  const workspace = new Workspace({
    "big.dbc": dbcOf({ frames }),
    "program.cpp": `#include "big.hpp"
      int main() {
          using Wanted = std::variant<big::F7, big::F299>;
          return big::decode<Wanted>(299, false, big::Payload<1>{})->index() == 1 ? 0 : 1;
      }`,
  });
  workspace.gen("-dbc big.dbc -o . -t cpp");
  workspace.run("clang++", `${WARNINGS} -o program program.cpp`);
  expect(workspace.try("./program").status).toBe(0);
  expect(workspace.read("big.hpp")).not.toContain("using Frame");
});

test("the option namespace is used, and checked", () => {
  const workspace = new Workspace({ "car.dbc": FEATURES_DBC });
  workspace.gen("-dbc car.dbc -o . -t cpp -op namespace -ov acme::can");
  expect(workspace.read("car.hpp")).toContain("\nnamespace acme::can {\n");
  expect(workspace.tryGen("-dbc car.dbc -o . -t cpp -op namespace -ov a.b").stderr).toContain(
    "'a.b' is no C++ namespace",
  );
  const twice = workspace.tryGen("-b a -dbc car.dbc -b b -dbc car.dbc -o . -t cpp -op namespace -ov same");
  expect(twice.stderr).toContain("two buses have the namespace same");
});

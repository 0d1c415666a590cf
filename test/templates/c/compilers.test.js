import { expectHarnessToMatch } from "../../support/harness.js";
import { dbcOf, randomNetwork, randomVectors } from "../../support/random-network.js";
import { needs } from "../../support/tools.js";
import { generate, makeHarness, STRICT, WARNINGS } from "./support.js";

const network = randomNetwork(100, 16);
const vectors = randomVectors(network, 100);

for (const optimize of ["speed", "size"]) {
  const generated = (options) => generate(dbcOf(network), { optimize, harness: true, ...options });

  for (const compiler of ["gcc", "clang"]) {
    needs(compiler, "make")(`${compiler} -O2 gives the right values (${optimize})`, () => {
      const workspace = generated();
      expectHarnessToMatch(workspace, makeHarness(workspace, `-O2 ${STRICT}`, compiler), vectors);
    });
  }

  needs("g++", "clang++")(`the code is also C++, and C++ can call it (${optimize})`, () => {
    const workspace = generated().write({
      "main.cpp": `#include "out/net.h"\nint main() { return net_find(NET_FRAME0_ID, NET_FRAME0_IS_EXTENDED); }\n`,
    });
    for (const compiler of ["g++", "clang++"]) {
      workspace.run(compiler, `-x c++ -std=c++11 ${WARNINGS} -fsyntax-only out/net.c`);
    }
    workspace.run("gcc", "-c out/net.c");
    workspace.run("g++", `${WARNINGS} main.cpp net.o -o main`);
    expect(workspace.try("./main").status).toBe(0);
  });

  needs(
    "powerpc-linux-gnu-gcc",
    "qemu-ppc",
    "make",
  )(`a big-endian host gives the same values (${optimize})`, () => {
    const workspace = generated();
    const harness = makeHarness(workspace, `${STRICT} -static`, "powerpc-linux-gnu-gcc");
    expectHarnessToMatch(workspace, ["qemu-ppc", harness], vectors);
  });

  needs("avr-gcc", "simavr")(
    `an AVR, with its 16-bit int and 32-bit double, gives the same values (${optimize})`,
    () => {
      const chosen = vectors.filter((_, index) => index % 3 === 0);
      const literal = (value) => (typeof value === "bigint" ? `0x${BigInt.asUintN(64, value).toString(16)}ull` : value);
      const checks = chosen.map(({ frame, data, raw }, index) => {
        const symbol = `net_${frame.name.toLowerCase()}`;
        const tests = Object.entries(raw).map(
          ([name, value]) =>
            `${typeof value === "bigint" ? "(uint64_t)" : ""}raw.${name.toLowerCase()} == ${literal(value)}`,
        );
        return `static char check${index}(void) {
        static const uint8_t data[] = { ${data.join()} }; uint8_t again[sizeof data]; ${symbol}_t raw;
        return ${symbol}_unpack(&raw, data, sizeof data) == 0 && ${[...tests, ""].join(" && ")}
          ${symbol}_pack(again, &raw, sizeof again) > 0 && memcmp(again, data, sizeof data) == 0 ? 'y' : 'n'; }`;
      });
      const workspace = generated().write({
        "main.c": `#include <avr/io.h>\n#include <avr/sleep.h>\n#include <string.h>\n#include "out/net.h"
        static void put(char c) { loop_until_bit_is_set(UCSR0A, UDRE0); UDR0 = c; }\n${checks.join("\n")}
        int main(void) { UCSR0B = _BV(TXEN0); ${chosen.map((_, index) => `put(check${index}());`).join(" ")}
          put('\\n'); sleep_mode(); }`,
      });
      const target = "-mmcu=atmega2560 -Os -ffunction-sections -fdata-sections";
      workspace.run("avr-gcc", `${target} ${STRICT} -c out/net.c`);
      workspace.run("avr-gcc", `${target} -Wl,--gc-sections main.c net.o -o main.elf`);
      const { stdout, stderr } = workspace.try("simavr", "-m atmega2560 -f 16000000 main.elf", { timeout: 60_000 });
      expect(stdout + stderr).toContain("y".repeat(chosen.length));
    },
  );

  const undefinedSymbols = (workspace) => {
    workspace.run("arm-none-eabi-gcc", `-mcpu=cortex-m4 -mthumb -Os ${STRICT} -c out/net.c`);
    const symbols = workspace.run("arm-none-eabi-nm", "net.o");
    expect(symbols).not.toMatch(/ [bBdDC] /);
    return [...symbols.matchAll(/ U (\w+)/g)].map(([, name]) => name);
  };

  needs("arm-none-eabi-gcc")(`it has no variables and needs only memcpy and memset (${optimize})`, () => {
    const needed = undefinedSymbols(generated({ dispatch: "search" }));
    expect(needed).toContain("__aeabi_dmul");
    expect(needed.filter((name) => !/^(memcpy|memset|__aeabi_\w+)$/.test(name))).toEqual([]);
  });

  needs("arm-none-eabi-gcc")(`physical=fixed has no floating-point operation (${optimize})`, () => {
    const needed = undefinedSymbols(generated({ physical: "fixed" }));
    expect(needed.filter((name) => !/^(memcpy|memset|__aeabi_u?ldivmod)$/.test(name))).toEqual([]);
  });
}

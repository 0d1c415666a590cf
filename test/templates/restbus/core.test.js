import { needs } from "../../support/tools.js";
import { SANITIZERS, STRICT } from "../c/support.js";
import { generate } from "./support.js";

const CORE = "sim/restbus.c sim/restbus-network.c sim/pt.c";

/** Runs `body` with a driver that has `room` free mailboxes, and gives `MS:COUNT` for each Engine frame that it takes. */
function drive(body) {
  const workspace = generate().write({
    "main.c": `#include <assert.h>\n#include <stdio.h>\n#include "sim/restbus.h"
      static restbus_t sim; static uint32_t now; static int room = 1000000, built;
      static bool take(void *context, const restbus_message_t *message) {
        (void)context;
        if (room == 0) return false;
        room--;
        if (message->id == PT_ENGINE_ID) printf("%u:%d ", (unsigned)now, message->data[1]);
        return true; }
      static void count(void *context, restbus_t *s, restbus_frame_t frame) {
        (void)context; (void)s; built += frame == RESTBUS_FRAME_PT_ENGINE; }
      static const restbus_hooks_t hooks = { .send = take, .before_send = count };
      int main(void) { const restbus_statistics_t *engine = &sim.statistics[RESTBUS_FRAME_PT_ENGINE]; ${body} return 0; }`,
  });
  workspace.run("gcc", `${STRICT} ${SANITIZERS} main.c ${CORE} -o main`);
  return workspace.run("./main");
}

needs("gcc")("the cycle and the time-out survive a wrap of the clock", () => {
  const printed = drive(`const uint32_t start = UINT32_MAX - 49;
    const uint32_t *timeouts = &sim.statistics[RESTBUS_FRAME_PT_STATUS].events[RESTBUS_EVENT_TIMEOUT];
    restbus_init(&sim, &hooks, start);
    for (now = 0; now < 150; now += restbus_tick(&sim, start + now)) assert(*timeouts == 0);
    assert(now == 150 && *timeouts == 0);
    restbus_tick(&sim, start + now);
    restbus_tick(&sim, start + now - 1);
    assert(*timeouts == 1 && engine->shortest_gap_ms == 20 && engine->longest_gap_ms == 20 && engine->missed == 0);`);
  expect(printed).toBe("0:0 20:1 40:2 60:3 80:4 100:5 120:6 140:7 ");
});

needs("gcc")("a full driver and a late tick lose neither a count nor the phase", () => {
  const printed = drive(`restbus_init(&sim, &hooks, 0);
    for (now = 0; now < 130; now++) {
      room = now >= 30 && now < 95 ? 0 : 1;
      const uint32_t wait = restbus_tick(&sim, now);
      assert(wait > 0 && (now != 50 || wait == 1));
    }
    room = 100;
    restbus_tick(&sim, now = 205); restbus_tick(&sim, now = 220);
    assert(engine->missed == 5 && built == (int)engine->frames + 2);`);
  expect(printed).toBe("1:0 20:1 95:2 100:3 120:4 205:5 220:6 ");
});

needs("gcc")("calls that cannot work say so", () => {
  const printed = drive(`double value = 0; (void)engine; restbus_init(&sim, &hooks, now);
    printf("%d %d %d %d %d %d", restbus_set(&sim, RESTBUS_SIGNAL_PT_STATUS_CURRENT, 1), restbus_set(&sim, RESTBUS_NO_SIGNAL, 1),
      restbus_set(&sim, RESTBUS_SIGNAL_PT_ENGINE_GEAR, value / value), restbus_get(&sim, RESTBUS_SIGNAL_PT_WIDE_TEXT, &value),
      restbus_inject(&sim, RESTBUS_FRAME_PT_WIDE, RESTBUS_FAULT_SIZE, 13), restbus_trigger(&sim, RESTBUS_NO_FRAME));`);
  expect(printed).toBe("-7 -3 -2 -7 -2 -3");
});

for (const [prefix, flags] of [
  ["arm-none-eabi", "-mcpu=cortex-m0 -mthumb"],
  ["avr", "-mmcu=atmega2560"],
]) {
  needs(`${prefix}-gcc`)(`the core builds for ${prefix} with no heap, variables or operating system`, () => {
    const workspace = generate();
    workspace.run(`${prefix}-gcc`, `${flags} -Os ${STRICT} -nostdlib -r ${CORE} -o core.o`);
    const symbols = workspace.run(`${prefix}-nm`, "core.o");
    // An AVR keeps its constants among the initialised data.
    expect(symbols).not.toMatch(prefix === "avr" ? / [bBC] / : / [bBdDC] /);
    expect(symbols.match(/ U [^_].*/g).filter((line) => !/ mem(cpy|set)$/.test(line))).toEqual([]);
  });
}

needs(
  "clang",
  "g++",
  "make",
)("clang builds the host program, and C++ can include the core", () => {
  const workspace = generate();
  workspace.run("make", ["-s", "-C", "sim", "CC=clang", `CFLAGS=${STRICT}`]);
  workspace.run("g++", "-x c++ -Wall -Wextra -Werror -fsyntax-only sim/restbus.h");
  expect(workspace.run("sim/restbus", "--help")).toContain("Buses: pt");
});

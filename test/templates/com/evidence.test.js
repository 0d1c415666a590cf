import { needs } from "../../support/tools.js";
import { Workspace } from "../../support/workspace.js";
import { STRICT } from "../c/support.js";
import { arrives, messagesIn, node, nodeWith, safeMessage, wordsText, writes } from "./node.js";
import { only, ticks } from "./support.js";

const check = needs("gcc");
const said = (words, lines, layer = node()) =>
  only(words, layer.play(lines)).map((answer) => answer.split(" ").slice(2).join(" "));
const statusesOf = (name, lines, layer = node()) =>
  only("status", layer.play(lines)).flatMap((answer) => {
    const [time, , frame, status] = answer.split(" ");
    return frame === `n_${name}` ? [`${time} ${status}`] : [];
  });
const sentOf = (name, lines) => messagesIn(node().play(lines)).filter((message) => message.name === name);
const wordsSent = (name, lines) => sentOf(name, lines).map(({ words }) => words.join(" "));
const missedAfter = (lines) => Number(said("stats", [...lines, "stats 0"])[0].split(" ")[1]);

describe("age", () => {
  const burst = (count) => ticks(1, count).map((number) => arrives("fast", number));

  check("what has waited through a stall is not valid, and is counted", () => {
    const lines = [0, 1, ...burst(3), 1000, "s @n_fast", "counts 0", arrives("fast", 9), 1001, "s @n_fast"];
    expect(said("is counts got", lines)).toEqual(["timed-out", "0 3", "n_fast 16 2 0900", "valid"]);
  });

  check("nor does it replace the last values of a frame that has timed out", () => {
    const lines = [arrives("fast", 1), 0, 100, "at 101", arrives("fast", 99), 5000, "g @n_fast", "counts 0"];
    expect(said("values counts", lines)).toEqual(["0100", "0 1"]);
  });

  check("with stamps, a stall blames no sound sender, and a gap within it shows", () => {
    const stall = (times) => [arrives("fast", 1), 0, ...times.flatMap((ms) => [`at ${ms}`, arrives("fast", ms)]), 100];
    expect(statusesOf("fast", stall(ticks(10, 100, 10)))).toEqual(["0 valid"]);
    expect(statusesOf("fast", stall([10, 90]))).toEqual(["0 valid", "100 timed-out", "100 valid"]);
    expect(statusesOf("fast", stall([10, 20]))).toEqual(["0 valid", "100 timed-out"]);
  });

  check("a task that is always slower than a time-out sees a sound sender, and one that dies", () => {
    const lines = ticks(0, 1000, 50).flatMap((time) => [...burst(time <= 500 ? 5 : time === 550 ? 1 : 0), time]);
    expect(statusesOf("fast", lines)).toEqual(["0 valid", "550 timed-out"]);
  });

  check("a task that sleeps as long as it is told has a valid value at once", () => {
    const sleep = (lines) => Number(said("wait", ["stop 0", ...lines]).at(-1));
    const lines = ticks(0, 5000, sleep([0, 100]));
    expect(statusesOf("fast", ["stop 0", ...lines, arrives("fast", 1), 5009]).at(-1)).toBe("5009 valid");
  });

  check("errors that are borne do not keep the last good value alive", () => {
    const layer = nodeWith({ "e2eWindow.Safe": 9, "e2eMinOk.Safe": 1, "e2eMaxErrors.Safe": 8 });
    const lines = ticks(0, 100, 10).flatMap((time) => [safeMessage(7, time / 10, time > 0), time]);
    expect(statusesOf("safe", lines, layer)).toEqual(["0 valid", "60 checksum"]);
  });

  check("an old page reads as its start values, and is no fault of the frame", () => {
    const stuck = ticks(1, 90).flatMap((time) => [
      arrives("cells", 5, 0, 6),
      time,
      ...(time < 89 ? [] : ["g @n_cells"]),
    ]);
    const lines = [arrives("cells", 5, 1, 7), 0, ...stuck, "page 0", "page 1", "page 2", "s @n_cells"];
    expect(said("values is", lines)).toEqual([
      wordsText(5, 0, 6, 7, 0),
      wordsText(5, 0, 6, 0, 0),
      ...["valid", "timed-out", "never", "valid"],
    ]);
  });

  check("without a time-out, a page does not become valid again by another's message", () => {
    const layer = nodeWith({}, " --set Cells:GenMsgCycleTime=0");
    const flood = [...Array(16).fill(arrives("cells", 0, 0, 1)), arrives("cells", 0, 0, 2)];
    for (const trouble of [flood, [arrives("cells", 0, 0, 1), arrives("cells", 0)]]) {
      const lines = [...trouble, 0, arrives("cells", 0, 1, 9), 1, "page 0", "page 1"];
      expect(said("is", lines, layer)).toEqual(["timed-out", "valid"]);
    }
  });

  check("an event whose successor has found the queue full is not valid", () => {
    const orders = ticks(1, 20).map((number) => arrives("order", number));
    expect(statusesOf("order", [...orders, 0, arrives("order", 21), 1])).toEqual(["0 valid", "0 count", "1 valid"]);
  });
});

check("the wrong format brings no values, as far as the driver tells formats; strays are counted", () => {
  const asFd = (line) => line.replace("#", "##");
  expect(statusesOf("fast", [asFd(arrives("fast", 1)), 0])).toEqual(["0 content"]);
  expect(statusesOf("wide", [arrives("wide", 1), 0, asFd(arrives("wide", 1)), 1, arrives("wide", 1), 2])).toEqual([
    "0 valid",
    "2 content",
  ]);
  expect(said("counts", ["r 0 555#00", arrives("lamp", 1), 0, "counts 0"])).toEqual(["2 0"]);
});

describe("written pages", () => {
  const page = (name, number, value) =>
    writes(name, 0, number, ...[0, 1, 2].map((own) => (own === number ? value : 0)));

  check("all go out, in the order of their writes", () => {
    const lines = [page("setting", 2, 5), page("setting", 0, 6), page("setting", 1, 7), ...ticks(0, 50)];
    expect(wordsSent("setting", lines)).toEqual(["0 2 5", "0 0 6", "0 1 7"]);
  });

  check("none starves where they are written faster than they can go", () => {
    const lines = ticks(1, 9).flatMap((time) => [...[0, 1, 2].map((own) => page("setting", own, time)), time]);
    expect(sentOf("setting", lines).map(({ words }) => words[1])).toEqual([0, 1, 2, 0, 1, 2, 0, 1, 2]);
  });

  check("each has its repetitions", () => {
    const sent = sentOf("thrice", [page("thrice", 0, 6), page("thrice", 1, 7), ...ticks(0, 100)]);
    expect(sent.map(({ time, words }) => `${time}:${words[2]}`)).toEqual([
      "0:6",
      "1:7",
      "20:6",
      "21:7",
      "40:6",
      "41:7",
    ]);
  });

  check("nested ones keep their multiplexers, and one of a range its value", () => {
    const all = [writes("nested", 0, 1, 0, 5), writes("nested", 3, 0, 0, 0, 6), writes("nested", 0, 0, 7)];
    expect(wordsSent("nested", [...all, ...ticks(0, 50)])).toEqual(["0 1 5", "3 0 6", "0 0 7"]);
  });

  check("one that is written twice goes once, with the later value", () => {
    const lines = [page("setting", 0, 5), page("setting", 1, 2), page("setting", 0, 6), ...ticks(0, 50)];
    expect(wordsSent("setting", lines)).toEqual(["0 0 6", "0 1 2"]);
  });

  check("a range's signal never goes with a multiplexer that it was not written for", () => {
    const all = [writes("nested", 2, 0, 0, 0, 3), writes("nested", 0, 0, 7), writes("nested", 3, 0, 0, 0, 4)];
    const lines = [0, ...all, ...ticks(1, 50)];
    expect([wordsSent("nested", lines), missedAfter(lines)]).toEqual([["0 0 7", "3 0 4"], 1]);
  });

  check("a turn away from the active one is announced", () => {
    const sets = ["Setting/A:GenSigSendType=IfActiveWithRepetition", "Setting:GenMsgCycleTimeFast=10"];
    const lines = [page("setting", 0, 5), ...ticks(0, 14), page("setting", 1, 0), ...ticks(15, 60)];
    const sent = messagesIn(nodeWith({}, ` --set ${sets.join(" --set ")}`).play(lines));
    const own = sent.filter(({ name }) => name === "setting").map(({ time, words }) => `${time}:${words[1]}`);
    expect(own).toEqual(["0:0", "10:0", "15:1"]);
  });

  check("one that cannot be kept is counted", () => {
    const two = (first) => [0, writes("nested", first, 0, 0, 0, 6), writes("nested", 2, 0, 0, 0, 7), 1, 2];
    expect([2, 1, 9].map((first) => missedAfter(two(first)))).toEqual([0, 1, 1]);
  });
});

describe("sending", () => {
  check("with mailboxes that just suffice, no cycle is missed", () => {
    expect(missedAfter(["mailboxes 3", writes("alarm", 1), ...ticks(0, 2000, 10)])).toBe(0);
  });

  check("a first tick that comes late does not cost a slow frame its first cycle", () => {
    expect(sentOf("slow", ticks(5, 205, 5)).map(({ time }) => time)).toEqual([5, 200]);
  });

  check("a bus-off flag that is polled is one bus-off, and the restart comes", () => {
    const lines = ticks(0, 100, 10).flatMap((time) => ["off 0", time]);
    expect(only("restart stats", node().play([...lines, "stats 0"]))).toEqual(["100 restart 0", "100 stats 2 0 0 1 0"]);
  });

  check("a stopped bus sends nothing and misses nothing, and goes on where it was", () => {
    const lines = [0, "stop 0", writes("alarm", 1), ...ticks(1, 95), "start 0", ...ticks(96, 100)];
    const sent = messagesIn(node().play(lines)).filter(({ time }) => time > 0);
    expect(sent.map(({ time, name, words }) => `${time} ${name} ${words.at(-1) % 256}`)).toEqual([
      "96 alarm 1",
      "100 drive 1",
      "100 lamp 0",
    ]);
    expect(missedAfter(lines)).toBe(0);
    expect(missedAfter([0, "stop 0", "start 0", 3_600_000])).toBe(0);
  });
});

describe("watching", () => {
  const awake = [safeMessage(1, 0), safeMessage(2, 1), 0];

  check("a sleeping sender is not blamed, but its values end", () => {
    const lines = [...awake, "unwatch 0", 59, "s @n_safe", 60, "s @n_safe", safeMessage(0, 0, true), 61, "s @n_safe"];
    expect([said("is", lines), statusesOf("safe", lines)]).toEqual([["valid", "never", "never"], ["0 valid"]]);
  });

  check("time-outs run from the tick after the watch, however long the task has slept", () => {
    const lines = [...awake, "unwatch 0", "watch 0", ...ticks(9000, 9100)];
    expect(statusesOf("safe", lines)).toEqual(["0 valid", "9000 never", "9060 timed-out"]);
  });

  check("what has filled the queue during a sleep is not judged", () => {
    const asleep = ticks(2, 60).map((count) => safeMessage(count, count));
    const lines = [
      ...awake,
      1,
      "unwatch 0",
      ...asleep,
      "watch 0",
      1200,
      safeMessage(1, 61),
      1220,
      safeMessage(1, 62),
      1240,
    ];
    expect(statusesOf("safe", lines)).toEqual(["0 valid", "1200 never", "1240 valid"]);
  });

  check("a watch forgets earlier faults and the count, and gives no value a longer life", () => {
    const anew = [...awake, safeMessage(3, 9), 1, "watch 0", safeMessage(4, 0), safeMessage(5, 1), 2];
    expect(statusesOf("safe", anew)).toEqual(["0 valid", "1 count", "2 valid"]);
    expect(statusesOf("safe", [...awake, 50, "watch 0", ...ticks(51, 120)])).toEqual([
      "0 valid",
      "60 never",
      "111 timed-out",
    ]);
  });
});

check("a cycle with a fraction and one of days keep their times", () => {
  const timesOf = (cycle, lines) =>
    messagesIn(nodeWith({}, ` --set Slow:GenMsgCycleTime=${cycle}`).play(lines))
      .filter(({ name }) => name === "slow")
      .map(({ time }) => time);
  // Microseconds wrap after 2,147,483 ms.
  const late = [...ticks(0, 2_147_000, 1000), ...ticks(2_147_451, 2_147_500)];
  expect(timesOf(12.5, late).slice(-4)).toEqual([2_147_463, 2_147_475, 2_147_488, 2_147_500]);
  expect(timesOf(6e8, ticks(0, 13e8, 1e8))).toEqual([0, 6e8, 12e8]);
});

describe("before_send", () => {
  /** Runs for a second. `takes` says whether the driver has room, and the messages of `frame` are printed. */
  function hooked(frame, takes, hook, layer = node()) {
    layer.workspace.write({
      "hook.c": `#include <stdio.h>\n#include "com.h"
        static com_t com; static uint32_t now; static uint16_t calls; static n_${frame}_t raw;
        static bool send(void *context, const com_message_t *message) {
          const uint8_t *data = message->data; (void)context;
          if (message->id != N_${frame.toUpperCase()}_ID) return true;
          if (${takes}) printf("%d/%d ", data[0] + 256 * data[1], data[2]);
          return ${takes}; }
        static void prepare(void *context, com_t *layer, com_frame_t frame) {
          (void)context;
          if (frame == COM_FRAME_N_${frame.toUpperCase()}) { calls++; ${hook}; com_write_n_${frame}(layer, &raw); } }
        int main(void) {
          const com_hooks_t hooks = { .send = send, .before_send = prepare };
          for (com_init(&com, &hooks, 0); now < 1000; now++) com_tick(&com, now);
          return 0; }`,
    });
    layer.workspace.run("sh", ["-c", `gcc ${STRICT} -Iout hook.c out/*.c -o hook`]);
    return layer.workspace.run("./hook").trim().split(" ");
  }

  check("runs again for a message that has waited for a cycle, and not for each refusal", () => {
    expect(hooked("drive", "now == 505", "raw.value = (uint16_t)(10 * now + calls)")).toEqual(["4996/0"]);
  });

  check("skips no page where mailboxes are scarce, and renews one that has waited long", () => {
    const layer = nodeWith({}, " --set Setting:GenMsgCycleTime=10");
    const turn = "raw.common = (uint16_t)now; raw.page = calls % 3";
    const pages = hooked("setting", "now % 35 == 0", turn, layer).map((text) => Number(text.at(-1)));
    expect(pages).toEqual(ticks(1, 29).map((call) => call % 3));
    expect(parseInt(hooked("setting", "now == 900", turn, layer)[0])).toBeGreaterThan(800);
  });

  check("may stop the bus", () => {
    expect(hooked("drive", "true", "if (calls == 3) com_stop(layer, COM_ON_N)")).toEqual(["0/0", "0/1"]);
  });
});

test("frames that are left out because the file names no receiver are a warning with the flag", () => {
  const frame = (id, name, sender) =>
    `BO_ ${id} ${name}: 1 ${sender}\n SG_ S${id} : 0|8@1+ (1,0) [0|0] "" Vector__XXX\n`;
  const workspace = new Workspace({
    "a.dbc": `BU_: Me You\n${frame(1, "Own", "Me")}${frame(2, "First", "You")}${frame(3, "Second", "You")}`,
  });
  const warnings = (flags) =>
    workspace.tryGen(`-me Me -dbc a.dbc --set .*:GenMsgCycleTime=10 ${flags}-o out -t com`).stderr;
  expect(warnings("")).toMatch(/warning: .*First, Second.*--receives 'First\|Second'/);
  expect(["--receives First ", "-fr Own "].map(warnings)).toEqual(["", ""]);
});

import { needs } from "../../support/tools.js";
import { Workspace } from "../../support/workspace.js";
import { optionFlags, SPECIALS, STRICT, WARNINGS } from "../c/support.js";
import { drive, fixture, generate, lazily, only, ticks } from "./support.js";

const DBC = `BU_: Me You
BO_ 16 Safe: 3 You
 SG_ SafeCrc : 0|8@1+ (1,0) [0|0] "" Me
 SG_ SafeCtr : 8|4@1+ (1,0) [0|0] "" Me
 SG_ Level : 16|8@1+ (1,0) [0|0] "" Me
BO_ 17 Plain: 2 You
 SG_ Value : 8|8@1+ (1,0) [0|100] "" Me
BO_ 18 Foreign: 1 You
BO_ 32 State: 3 Me
 SG_ StateCrc : 0|8@1+ (1,0) [0|0] "" You
 SG_ StateCtr : 8|4@1+ (1,0) [0|0] "" You
 SG_ Mode : 16|8@1+ (1,0) [0|9] "" You
BO_ 33 Command: 2 Me
 SG_ Page M : 0|8@1+ (1,0) [0|0] "" You
 SG_ First m0 : 8|8@1+ (1,0) [0|0] "" You
 SG_ Second m1 : 8|8@1+ (1,0) [0|0] "" You
BA_DEF_ BO_ "GenMsgCycleTime" INT 0 0;
BA_DEF_ SG_ "GenSigStartValue" INT 0 0;
BA_ "GenMsgCycleTime" BO_ 16 10;
BA_ "GenMsgCycleTime" BO_ 17 100;
BA_ "GenMsgCycleTime" BO_ 32 50;
BA_ "GenSigStartValue" SG_ 17 Value 7;
`;
const ONE_BUS = `-me Me ${SPECIALS.join(" ")} -b a -dbc net.dbc`;
const layerWith = (options, buses = ONE_BUS) =>
  drive(generate({ "net.dbc": DBC }, buses, { checksum: "sum", ...options }));
const standard = lazily(() => layerWith({ rangeChecks: "both" }, `${ONE_BUS} -b b -dbc net.dbc`));
const check = needs("gcc");

const hex = (...bytes) => Buffer.from(bytes).toString("hex");

/** Messages of Safe 10 ms apart, one for each letter: good, bad checksum, repeated, after a gap, short, or none. */
function statusesAfter({ play }, letters) {
  let count = 0;
  const lines = [...letters].flatMap((letter, place) => {
    count = (count + ({ r: 0, l: 2 }[letter] ?? 1)) % 16;
    const data = hex(count + place + Number(letter === "c"), count, place).slice(0, letter === "s" ? 4 : 6);
    return [...(letter === "-" ? [] : [`r 0 10#${data}`]), 10 * place];
  });
  const answers = play(lines).filter((answer) => answer.includes("a_safe"));
  return {
    changes: only("status", answers).map((answer) => answer.replace("0 status a_safe", "")),
    delivered: only("got", answers).map((answer) => parseInt(answer.slice(-2), 16)),
  };
}

describe("the status of a protected frame", () => {
  for (const [letters, changes, delivered] of [
    ["ggg", ["1 valid"], [1, 2]],
    ["ggcgggg", ["1 valid", "2 checksum", "5 valid"], [1, 5, 6]],
    ["ggrggg", ["1 valid", "2 count", "5 valid"], [1, 5]],
    ["gglggg", ["1 valid", "2 count", "5 valid"], [1, 5]],
    ["ggsggg", ["1 valid", "2 content", "5 valid"], [1, 5]],
    ["gg----gg", ["1 valid", "4 timed-out", "7 valid"], [1, 7]],
    ["----grrr", ["3 timed-out", "5 count"], []],
  ]) {
    check(`after ${letters}`, () => expect(statusesAfter(standard(), letters)).toEqual({ changes, delivered }));
  }

  check("bears as many errors as the options say, and never delivers a bad message", () => {
    const layer = layerWith({ e2eWindow: 5, e2eMinOk: 1, e2eMaxErrors: 1 });
    expect(statusesAfter(layer, "gcggcggg")).toEqual({
      changes: [" valid", "4 checksum", "6 valid"],
      delivered: [0, 2, 3, 6, 7],
    });
  });
});

check("a plain frame is valid at once, and keeps its last values or falls back by choice", () => {
  const lines = ["r 0 11#0009", 0, 299, "g @a_plain", 300, "g @a_plain"];
  const seen = (layer) => only("status values", layer.play(lines)).filter((answer) => !answer.includes("safe"));
  const course = ["0 status a_plain valid", "299 values 09", "300 status a_plain timed-out"];
  expect(seen(layerWith({}))).toEqual([...course, "300 values 09"]);
  expect(seen(layerWith({ "fallback.Plain": "start" }))).toEqual([...course, "300 values 07"]);
});

check("a short message and one out of range bring no values", () => {
  const answers = standard().play(["r 0 11#00", 0, "r 0 11#0001", 1, "r 0 11#00ff", 2, "g @a_plain"]);
  expect(only("status values", answers)).toEqual([
    "0 status a_plain content",
    "1 status a_plain valid",
    "2 status a_plain content",
    "2 values 01",
  ]);
});

check("frames go out stamped, on each bus, and a write that is out of range changes nothing", () => {
  const answers = standard().play([0, "w @a_state 0 ffff05", "w @b_state 0 00000a", ...ticks(1, 50)]);
  expect(only("sent", answers)).toEqual([
    "0 sent 0 20#000000",
    "0 sent 1 20#000000",
    "50 sent 0 20#060105",
    "50 sent 1 20#010100",
  ]);
});

check("the application chooses the page, and a change on another page sends nothing", () => {
  const writes = ["010203", "010903", "000903"].flatMap((raw, place) => [`w @a_command 0 ${raw}`, 10 * place]);
  const sent = only("sent", standard().play(writes)).filter((answer) => answer.includes("21#"));
  expect(sent).toEqual(["0 sent 0 21#0103", "20 sent 0 21#0009"]);
});

check("a message that the driver refuses is offered again, and its count has no gap", () => {
  const answers = standard().play(["full 1", 0, 60, 110, "full 0", 111, 112, 150, "stats 0"]);
  expect(only("wait", answers)[0]).toBe("0 wait 1");
  expect(only("sent stats", answers).filter((answer) => !answer.includes("sent 1"))).toEqual([
    "111 sent 0 20#000000",
    "150 sent 0 20#010100",
    "150 stats 2 2 0 0 0",
  ]);
});

check("the queue takes only what the node receives, and counts what does not fit", () => {
  const many = ticks(1, 20).map((value) => `r 0 11#${hex(0, value)}`);
  const answers = standard().play(["r 0 12#00", "r 0 20#000000", "r 9 11#0000", ...many, "r 1 11#0063", 0, "stats 0"]);
  const queued = only("queued", answers).map((answer) => answer.at(-1));
  expect(queued.join("")).toBe(`000${"1".repeat(16)}00001`);
  expect(only("got", answers).map((answer) => parseInt(answer.slice(-2), 16))).toEqual([...ticks(1, 16), 99]);
  expect(answers.at(-1)).toBe("0 stats 1 0 4 0 0");
});

check("after a bus-off that bus is silent until its restart succeeds, and then sends what is owed", () => {
  const lines = [
    0,
    "off 0",
    "restart 0",
    10,
    "w @a_command 0 0005",
    ...ticks(11, 150),
    "restart 1",
    ...ticks(151, 250),
  ];
  const answers = standard().play([...lines, "stats 0"]);
  expect(only("sent restart stats", answers).filter((answer) => !answer.includes("sent 1"))).toEqual([
    "0 sent 0 20#000000",
    "110 restart 0",
    "210 restart 0",
    "210 sent 0 21#0005",
    "250 sent 0 20#010100",
    "250 stats 3 0 0 1 0",
  ]);
  expect(answers.filter((answer) => answer.includes("sent 1"))).toHaveLength(6);
});

check("the clock may wrap", () => {
  const start = 2 ** 32 - 70_000;
  const times = [
    ...ticks(0, start, 2 ** 30),
    start,
    ...ticks(2 ** 32 - 96, 2 ** 32 + 100, 1).map((time) => time % 2 ** 32),
  ];
  const sent = only("sent", standard().play(times)).filter((answer) => answer.includes("sent 0"));
  expect(sent.slice(-3).map((answer) => parseInt(answer))).toEqual([2 ** 32 - 46, 4, 54]);
});

needs("gcc", "setarch")("the queue loses and reorders nothing between two threads, under ThreadSanitizer", () => {
  const workspace = generate({ "net.dbc": DBC, "threads.c": fixture("threads.c") }, ONE_BUS, { checksum: "sum" });
  workspace.run("sh", ["-c", `gcc -O1 -g -fsanitize=thread -pthread -Iout threads.c out/*.c -o threads`]);
  // ThreadSanitizer cannot live with the address randomisation of some kernels.
  const command = workspace.try("setarch", "-R true").status === 0 ? "setarch -R ./threads" : "./threads";
  expect(workspace.run("sh", ["-c", `${command} 2>&1`])).toBe("20000 in order, overflows counted, bus-offs counted\n");
});

needs("arm-none-eabi-gcc", "g++")(
  "with physical=fixed it needs no heap and no floating point; C++ reads its header",
  () => {
    const files = { "net.dbc": DBC, "truck.dbc": fixture("truck.dbc") };
    const workspace = generate(files, `${ONE_BUS} -b truck -dbc truck.dbc -me Unit`, {
      physical: "fixed",
      checksum: "sum",
    });
    const target = "-mcpu=cortex-m0 -mthumb -Os -nostdlib -r";
    workspace.run("sh", ["-c", `arm-none-eabi-gcc ${STRICT} ${target} out/*.c -o all.o`]);
    const symbols = workspace.run("arm-none-eabi-nm", "all.o");
    expect(symbols).not.toMatch(/ [bBdDC] /);
    expect(
      symbols.match(/(?<= U )\w+/g).filter((name) => !/^(mem(cpy|set)|__aeabi_u?[il]\w+|__gnu_thumb1\w+)$/.test(name)),
    ).toEqual([]);
    expect(workspace.run("g++", `-std=c++11 ${WARNINGS} -x c++ -fsyntax-only out/com.h`)).toBe("");
  },
);

needs("avr-gcc", "clang")("it builds without a warning for an AVR, and with clang", () => {
  const files = { "net.dbc": DBC, "truck.dbc": fixture("truck.dbc") };
  for (const buses of [ONE_BUS, `${ONE_BUS} -b truck -dbc truck.dbc -me Unit`]) {
    const workspace = generate(files, buses, { checksum: "sum" });
    for (const compiler of ["avr-gcc -mmcu=atmega2560", "clang"]) {
      expect(workspace.run("sh", ["-c", `${compiler} ${STRICT} -fsyntax-only out/com*.c 2>&1`])).toBe("");
    }
  }
});

test.each([
  ["-dbc net.dbc", {}, "name the node with -me"],
  [ONE_BUS.replace("-b a", "-b com"), {}, "a bus cannot be called com"],
  [ONE_BUS, { e2eWindow: 2, e2eMaxErrors: 1 }, "e2eWindow must be at least their sum"],
  [ONE_BUS, { queueLength: 255 }, "the option queueLength must be 1 to 254"],
  [ONE_BUS, { address: 254 }, "the option address must be 0 to 253"],
  [ONE_BUS, { "fallback.State": "start" }, "option fallback.State names no received frame"],
  ["-me Me -s counter -re Page -dbc net.dbc", {}, "counter Page is also a multiplexer"],
])("%s with %j is not passed over", (buses, options, message) => {
  const args = [...buses.split(" "), "-o", "out", "-t", "com", "--strict", ...optionFlags(options)];
  expect(() => new Workspace({ "net.dbc": DBC }).gen(args)).toThrow(message);
});

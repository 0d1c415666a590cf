// The node has the address 0x20, and the tool 0x31.
import fc from "fast-check";
import { needs } from "../../support/tools.js";
import { Workspace } from "../../support/workspace.js";
import { drive, fixture, generate, lazily, only, ticks } from "./support.js";

const truck = lazily(() => drive(generate({ "truck.dbc": fixture("truck.dbc") }, "-me Unit -dbc truck.dbc")));
const check = needs("gcc");

const hex = (bytes) => Buffer.from(bytes).toString("hex");
const bytesOf = (size, seed) => Array.from({ length: size }, (_, place) => (seed + 7 * place) % 251);
const [TROUBLE, ORDERS, REPORT] = ["cafe00", "00ef00", "00d700"];
const sizeText = (size) => hex([size % 256, size >> 8, Math.ceil(size / 7)]);

const packetsOf = (bytes) =>
  ticks(1, Math.ceil(bytes.length / 7)).map((number) =>
    hex([number, ...bytes.slice(7 * number - 7, 7 * number)]).padEnd(16, "f"),
  );

const broadcast = (source, bytes) => [
  `r 0 1cecff${hex([source])}#20${sizeText(bytes.length)}ff${TROUBLE}`,
  ...packetsOf(bytes).map((packet) => `r 0 1cebff${hex([source])}#${packet}`),
];
const trouble = (source, bytes) =>
  `got truck_trouble ${source} ${bytes.length} ${hex(bytes).padEnd(44, "f").slice(0, 44)}`;

const timeless = (answers) => answers.map((answer) => answer.replace(/^\d+ /, ""));
const oneByOne = (lines, gap = 1) => lines.flatMap((line, place) => [line, gap * place]);
const seen = (words, lines) => timeless(only(words, truck().play(lines)));

describe("receiving a broadcast", () => {
  check("DM1 arrives in one frame, shorter than the file says, and longer", () => {
    const [one, two, six] = [8, 10, 26].map((size) => bytesOf(size, size));
    const lines = [`r 0 18feca03#${hex(one)}`, ...broadcast(3, two), ...broadcast(0, six)];
    expect(seen("got sent", oneByOne(lines))).toEqual([trouble(3, one), trouble(3, two), trouble(0, six)]);
  });

  check("with lost, repeated and interleaved packets, just the whole groups arrive, and unchanged", () => {
    const fate = fc.constantFrom(1, 1, 1, 1, 1, 2, 2, 0);
    const group = fc.record({
      size: fc.integer({ min: 9, max: 22 }),
      fates: fc.array(fate, { minLength: 5, maxLength: 5 }),
    });
    const senders = fc.array(fc.array(group, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 4 });
    const property = fc.property(senders, fc.infiniteStream(fc.nat()), (all, picks) => {
      const expected = [];
      const queues = all.map((groups, source) =>
        groups.flatMap(({ size, fates }, place) => {
          const bytes = bytesOf(size, 10 * source + place);
          // With its announcement lost too, no receiver could tell a group's tail from that of the one before.
          const copies = broadcast(source, bytes).map((line, at) =>
            Array(at === 0 ? fates[0] || 1 : fates[at]).fill(line),
          );
          if (copies.every((lines) => lines.length > 0)) expected.push(trouble(source, bytes));
          return copies.flat();
        }),
      );
      const lines = [];
      for (let left = queues; left.length > 0; left = left.filter((queue) => queue.length > 0)) {
        lines.push(left[picks.next().value % left.length].shift());
      }
      expect(seen("got", oneByOne(lines)).sort()).toEqual(expected.sort());
    });
    fc.assert(property, { seed: 1939, numRuns: 150 });
  });

  check("a packet of another group is not taken for a repeated one", () => {
    const [first, second] = [broadcast(3, bytesOf(14, 1)), broadcast(3, bytesOf(14, 2))];
    const lines = oneByOne([...first.slice(0, 2), ...second.slice(1)]);
    expect(seen("got stats", [...lines, "stats 0"])).toEqual(["stats 0 0 0 0 1"]);
  });

  check("two broadcasts are not joined after the queue was full, or after a pause that stamps show", () => {
    const [first, second] = [broadcast(3, bytesOf(21, 1)), broadcast(3, bytesOf(21, 2))];
    const filler = Array(30).fill("r 0 1cebff09#0100000000000000");
    const lost = [...first.slice(0, 2), ...filler, ...first.slice(2), ...second.slice(0, 2), 0, ...second.slice(2), 1];
    expect(seen("got", lost)).toEqual([]);
    const stamped = (ms, lines) => lines.flatMap((line) => [`at ${ms}`, line]);
    expect(seen("got", [...stamped(0, first.slice(0, 2)), ...stamped(2000, second.slice(2)), 2000])).toEqual([]);
    expect(seen("got", [...stamped(0, first.slice(0, 2)), ...stamped(700, first.slice(2)), 2000])).toHaveLength(1);
  });

  check("a group that cannot time out is not valid once its successor is lost", () => {
    const [first, second] = [broadcast(3, bytesOf(14, 1)), broadcast(3, bytesOf(14, 2))];
    const statusAfter = (lines) => seen("is", [...first, 0, ...lines, 1, 2000, "s @truck_trouble"]);
    const filler = Array(30).fill("r 0 1cebff09#0100000000000000");
    expect([filler, [...filler, ...second], second.slice(0, 2)].flatMap(statusAfter)).toEqual([
      "is valid",
      "is count",
      "is count",
    ]);
  });

  check("a pause of 750 ms, a wrong count of packets and a fifth sender each fail one transfer", () => {
    const lines = broadcast(3, bytesOf(10, 1));
    expect(seen("got", oneByOne(lines, 749))).toHaveLength(1);
    expect(seen("got stats", [lines[0], lines[1], 0, 750, lines[2], 751, "stats 0"])).toEqual(["stats 0 0 0 0 1"]);
    const miscounted = [lines[0].replace("0a0002", "0a0001"), ...lines.slice(1)];
    expect(seen("got stats", [...oneByOne(miscounted), "stats 0"])).toEqual(["stats 0 0 0 0 1"]);
    const five = ticks(0, 2).flatMap((at) => ticks(1, 5).map((source) => broadcast(source, bytesOf(10, 1))[at]));
    expect(seen("got stats", [...oneByOne(five), "stats 0"]).slice(3)).toEqual([
      trouble(4, bytesOf(10, 1)),
      "stats 0 0 0 0 1",
    ]);
  });

  check("no sequence of packets reads or writes out of bounds", () => {
    const first = fc.oneof(fc.constantFrom(16, 17, 19, 32, 255, 1, 2, 3), fc.nat(255));
    const body = fc.oneof(
      fc.constantFrom("0a0002ff", "f906ff00", "ffff0001", "ff01ffff"),
      fc.uint8Array({ minLength: 4, maxLength: 4 }).map(hex),
    );
    const line = fc
      .tuple(
        fc.constantFrom("ecff", "ebff", "ec20", "eb20"),
        first,
        body,
        fc.constantFrom(TROUBLE, ORDERS, REPORT, "ffffff"),
      )
      .map(([format, kind, rest, pgn]) => `r 0 1c${format}31#${hex([kind])}${rest}${pgn}`);
    const lines = fc
      .sample(line, { seed: 7, numRuns: 5000 })
      .flatMap((one, place) => (place % 50 ? one : [`w @truck_report 100 ${hex([place])}`, one]));
    expect(seen("wait", oneByOne(lines, 20))).toHaveLength(lines.length);
  });
});

const control = (text) => `r 0 1cec2031#${text}`;
const answer = (text) => `sent 0 1cec3120#${text}`;

describe("receiving over a connection", () => {
  const bytes = bytesOf(30, 5);
  const request = control(`10${sizeText(30)}03${ORDERS}`);
  const [p1, p2, p3, p4, p5] = packetsOf(bytes).map((packet) => `r 0 1ceb2031#${packet}`);
  const clear = (count, first) => answer(`11${hex([count, first])}ffff${ORDERS}`);
  const abort = (reason, pgn = ORDERS) => answer(`ff${hex([reason])}ffffff${pgn}`);
  const whole = [`got truck_orders 49 30 ${hex(bytes).padEnd(2 * 1785, "f")}`, answer(`13${sizeText(30)}ff${ORDERS}`)];

  for (const [title, lines, expected] of [
    ["in the sender's windows", [request, p1, p2, p3, p4, p5], [clear(3, 1), clear(2, 4), ...whole]],
    ["a repeated packet", [request, p1, p1, p2, p3, p3, p4, p5], [clear(3, 1), clear(2, 4), ...whole]],
    [
      "a lost packet is asked for again",
      [request, p1, p3, p2, p3, p4, p5],
      [clear(3, 1), clear(3, 2), clear(1, 5), ...whole],
    ],
    ["but only twice", [request, p3, p3, p3], [clear(3, 1), clear(3, 1), clear(3, 1), abort(5)]],
    ["the sender aborts", [request, p1, control(`ff02ffffff${ORDERS}`), p2, p3], [clear(3, 1)]],
    ["an unknown group", [control(`10${sizeText(30)}03${REPORT}`)], [abort(2, REPORT)]],
    ["a second group", [request, control(`10${sizeText(30)}03${TROUBLE}`)], [clear(3, 1), abort(1, TROUBLE)]],
    ["a connection of other nodes", [request.replace("ec20", "ec21"), p1], []],
    ["a frame for another node", ["r 0 18ef2131#0102030405060708"], []],
  ]) {
    check(title, () => expect(seen("got sent", oneByOne(lines))).toEqual(expected));
  }

  check("a burst of another frame leaves room for the packets", () => {
    const burst = Array(40).fill("r 0 0cf00400#0000000000000000");
    const lines = [[request], [p1, p2, p3], [p4, p5]].flatMap((packets, time) => [...burst, ...packets, time]);
    expect(seen("got", lines).filter((line) => line.includes("orders"))).toEqual([whole[0]]);
  });

  check("a silent sender is given up", () => {
    expect(only("sent", truck().play([request, 0, p1, ...ticks(1, 800)])).at(-1)).toBe(`751 ${abort(3)}`);
  });

  check("a broadcast of the same sender may come between", () => {
    const [b0, b1, b2] = broadcast(0x31, bytesOf(10, 1));
    expect(seen("got", oneByOne([request, b0, p1, b1, p2, p3, b2, p4, p5]))).toEqual([
      trouble(49, bytesOf(10, 1)),
      whole[0],
    ]);
  });
});

describe("sending", () => {
  const bytes = bytesOf(16, 9);
  const packets = packetsOf(bytes);

  check("a broadcast has 50 ms between packets, and a later write waits for its end", () => {
    const lines = [
      `w @truck_identity 16 ${hex(bytes)}`,
      ...ticks(0, 60),
      "w @truck_identity 3 010203",
      ...ticks(61, 200),
    ];
    expect(only("sent", truck().play(lines))).toEqual([
      `0 sent 0 1cecff20#20${sizeText(16)}ffdafe00`,
      ...packets.map((packet, place) => `${50 * place + 50} sent 0 1cebff20#${packet}`),
      "151 sent 0 18feda20#010203ffffffffff",
    ]);
  });

  const announcement = `sent 0 1cecff20#20${sizeText(16)}ffdafe00`;
  const whole = (own) => [announcement, ...packetsOf(own).map((packet) => `sent 0 1cebff20#${packet}`)];
  const write = (own) => `w @truck_identity 16 ${hex(own)}`;

  for (const [how, pause] of [
    ["the driver", ["full 1", ...ticks(61, 900), "full 0"]],
    ["the task", []],
    ["com_stop", ["stop 0", 100, "start 0"]],
  ]) {
    check(`a broadcast that ${how} stalls has failed, and begins anew`, () => {
      const lines = [write(bytes), ...ticks(0, 60), ...pause, ...ticks(901, 1200), "stats 0"];
      expect(seen("sent stats", lines)).toEqual([...whole(bytes).slice(0, 2), ...whole(bytes), "stats 1 0 0 0 1"]);
    });
  }

  check("a group has the values of the moment at which its announcement is taken", () => {
    const lines = ["full 1", write(bytes), 0, write(bytesOf(16, 1)), 3000, "full 0", ...ticks(3001, 3400)];
    expect(seen("sent", lines)).toEqual(whole(bytesOf(16, 1)));
  });

  const request = answer(`10${sizeText(16)}ff${REPORT}`);
  const [p1, p2, p3] = packets.map((packet) => `sent 0 1ceb3120#${packet}`);
  const clear = (count, first) => control(`11${hex([count, first])}ffff${REPORT}`);
  const end = control(`13${sizeText(16)}ff${REPORT}`);
  const abort = (reason) => answer(`ff${hex([reason])}ffffff${REPORT}`);

  for (const [title, lines, expected, failed] of [
    ["in the receiver's windows", [clear(2, 1), clear(9, 3), end], [p1, p2, p3], 0],
    ["a packet again", [clear(3, 1), clear(1, 2), clear(1, 3), end], [p1, p2, p3, p2, p3], 0],
    ["a packet again, and then the end", [clear(3, 1), clear(1, 2), end], [p1, p2, p3, p2], 0],
    ["after a hold", [clear(0, 255), clear(3, 1), end], [p1, p2, p3], 0],
    ["the driver is full for a while", ["full 1", clear(3, 1), "full 0", end], [p1, p2, p3], 0],
    ["no answer", [], [abort(3)], 1],
    ["no acknowledgement", [clear(3, 1)], [p1, p2, p3, abort(3)], 1],
    ["a packet that does not exist", [clear(1, 4)], [abort(7)], 1],
    ["the receiver aborts", [control(`ff02ffffff${REPORT}`), clear(3, 1)], [], 1],
    ["after a bus-off it is announced anew", ["off 0", "full 0", clear(3, 1), end], [request, p1, p2, p3], 1],
    ["and after a stall", ["full 1", clear(3, 1), "full 1", "full 0", "full 0"], [abort(3), request, abort(3)], 2],
  ]) {
    check(`over a connection: ${title}`, () => {
      const answers = seen("sent stats", [
        ...oneByOne([`w @truck_report 16 ${hex(bytes)}`, ...lines], 500),
        9000,
        "stats 0",
      ]);
      expect([...answers.slice(0, -1), answers.at(-1).at(-1)]).toEqual([request, ...expected, `${failed}`]);
    });
  }
});

needs("gcc", "python:can,j1939")("groups of all sizes pass to and from can-j1939", () => {
  const { workspace, frames } = truck();
  workspace.write({ "peer.py": fixture("peer.py") });
  expect(
    workspace
      .run("python3", ["peer.py", ...frames])
      .trim()
      .split("\n"),
  ).toEqual([
    "broadcast to the node: 8 9 14 22",
    "connection to the node: 9 100 1785",
    "broadcast from the node: 8 9 30",
    "connection from the node: 9 100 1785",
    "failed transfers: 0",
  ]);
});

test("a long group with a second address of the node is a warning", () => {
  const files = { "truck.dbc": fixture("truck.dbc").replace("2566839038", String(2566839038 - 0xfe + 0x21)) };
  const said = (flags) => new Workspace(files).tryGen(`-me Unit -dbc truck.dbc -o out -t com${flags}`).stderr;
  expect(said("")).toContain("frame Identity has a second address");
  expect(said(" -op address -ov 32")).not.toContain("second address");
});

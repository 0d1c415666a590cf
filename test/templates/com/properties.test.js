// The rules of evidence under random ticks, stalls, refusals, bursts and bus-offs.
import fc from "fast-check";
import { needs } from "../../support/tools.js";
import { arrives, CYCLES, messagesIn, node, nodeWith, safeMessage, wordsOf, writes } from "./node.js";
import { lazily, only, ticks } from "./support.js";

const check = needs("gcc");
const RECEIVED = ["fast", "safe", "cells"];
const CYCLIC = ["drive", "lamp", "slow"];

const often = (weight, arbitrary) => ({ weight, arbitrary });
const happening = fc.oneof(
  often(8, fc.record({ arrival: fc.constantFrom(...RECEIVED, "order"), page: fc.nat(2), count: fc.constant(1) })),
  often(1, fc.record({ arrival: fc.constantFrom(...RECEIVED, "order"), page: fc.nat(2), count: fc.nat(40) })),
  often(1, fc.constant({ isCorrupt: true })),
  often(6, fc.record({ write: fc.constantFrom(...CYCLIC, "alarm", "setting", "setting"), page: fc.nat(2) })),
  often(2, fc.record({ line: fc.constantFrom("mailboxes 0", "mailboxes 1", "mailboxes 2", "mailboxes 9") })),
  often(1, fc.record({ line: fc.constantFrom("off 0", "stop 0", "start 0", "start 0", "watch 0", "unwatch 0") })),
);
const step = fc.record({
  ms: fc.oneof(often(9, fc.nat(12)), often(1, fc.integer({ min: 13, max: 400 }))),
  happenings: fc.array(fc.tuple(fc.nat(100), happening), { maxLength: 5 }),
});
const course = fc.array(step, { minLength: 60, maxLength: 120 });

/** Gives the driver's lines, and what a judge must know: when each number arrived, and what was written. */
function stage(steps, start, isStamped) {
  // The first step would be taken for the task's pace.
  const lines = [start, start + 1];
  const arrivals = [];
  const written = [];
  let [now, count] = [start + 1, 0];
  for (const { ms, happenings } of steps) {
    for (const [percent, { arrival, isCorrupt, write, line, page, ...burst }] of happenings.toSorted(
      ([a], [b]) => a - b,
    )) {
      const time = now + Math.floor((ms * percent) / 100);
      const stamp = isStamped ? [`at ${time % 2 ** 32}`] : [];
      for (let left = burst.count ?? 0; left > 0; left--) {
        const number = arrivals.push(time);
        const words = arrival === "cells" ? [number, page, number] : [number];
        lines.push(...stamp, arrival === "safe" ? safeMessage(number, count++) : arrives(arrival, ...words));
      }
      if (isCorrupt) lines.push(...stamp, safeMessage(0, count++, true));
      if (line) lines.push(line);
      if (write) {
        const number = written.push({ after: lines.length, name: write, page });
        const paged = [0, 1, 2].map((own) => (own === page ? number : 0));
        lines.push(writes(write, ...(write === "setting" ? [number, page, ...paged] : [number])));
      }
    }
    lines.push((now += ms), ...RECEIVED.flatMap((name) => [`s @n_${name}`, `g @n_${name}`]));
  }
  return { lines, arrivals, written, end: now };
}

const wrapped = (lines) => lines.map((line) => (typeof line === "number" ? line % 2 ** 32 : line));
const approach = (start) => ticks(0, start - 1, 2 ** 28);

// The second run crosses the wrap of the clock, and that of the layer's own time.
for (const [title, layer, isStamped, start] of [
  ["unstamped messages", node, false, 0],
  [
    "stamped ones, with errors borne",
    lazily(() => nodeWith({ e2eWindow: 9, e2eMinOk: 1, e2eMaxErrors: 8 })),
    true,
    2 ** 32 - 700,
  ],
]) {
  check(`no valid value is older than its time-out, with ${title}`, () => {
    let valid = 0;
    const property = fc.property(course, (steps) => {
      const { lines, arrivals } = stage(steps, start, isStamped);
      const reads = only("is values", layer().play(wrapped([...approach(start), ...lines])));
      for (let place = 0; place < reads.length; place += 2) {
        const [time, , status] = reads[place].split(" ");
        const name = RECEIVED[(place / 2) % RECEIVED.length];
        if (status !== "valid") continue;
        const [common, , ...paged] = wordsOf(reads[place + 1].split(" ")[2]);
        const ageOf = (number) => (Number(time) - arrivals[number - 1]) >>> 0;
        valid++;
        expect([name, time, common > 0 && ageOf(common) <= 3 * CYCLES[name]]).toEqual([name, time, true]);
        for (const number of name === "cells" ? paged.filter(Boolean) : [])
          expect(ageOf(number)).toBeLessThanOrEqual(90);
      }
    });
    fc.assert(property, { seed: 26, numRuns: 60, endOnFailure: true });
    expect(valid).toBeGreaterThan(1000);
  });

  check(`each message is current, and all goes out once the driver allows it, with ${title}`, () => {
    const property = fc.property(course, (steps) => {
      const { lines, written, end } = stage(steps, start, isStamped);
      const before = approach(start);
      // One mailbox in 10 ms is too few for the cycles alone.
      const all = [...before, ...lines, "start 0", "mailboxes 1", ...ticks(end + 10, end + 900, 10)];
      const answers = layer().answers(wrapped(all));
      const messages = answers.flatMap((own, place) =>
        messagesIn(own).map((one) => ({ ...one, place: place - before.length })),
      );
      const lastWrite = (place, name, page) =>
        written.findLastIndex((one) => one.after < place && one.name === name && (page ?? one.page) === one.page) + 1;

      for (const { place, name, words } of messages) {
        expect([name, words[0]]).toEqual([name, lastWrite(place, name)]);
        if (name === "setting") expect(words[2]).toBe(lastWrite(place, name, words[1]));
      }
      const counts = messages.filter(({ name }) => name === "drive").map(({ words }) => words[1] % 256);
      expect(counts).toEqual(counts.map((_, place) => place % 256));

      const late = messages.filter(({ place }) => place > lines.length + 40).map(({ name }) => name);
      expect(CYCLIC.filter((name) => !late.includes(name))).toEqual([]);
      for (const { after, name, page } of written.filter((one) => !CYCLIC.includes(one.name))) {
        const carries = (one) => one.name === name && one.place > after && (name === "alarm" || one.words[1] === page);
        expect([name, page, after, messages.some(carries)]).toEqual([name, page, after, true]);
      }
    });
    fc.assert(property, { seed: 27, numRuns: 60, endOnFailure: true });
  });
}

check("a punctual sender stays valid, whatever the task's pace and the bursts of another frame", () => {
  const bursts = fc.array(fc.nat(60), { minLength: 20, maxLength: 20 });
  const property = fc.property(fc.integer({ min: 1, max: 10 }), fc.nat(9), bursts, (pace, phase, sizes) => {
    const lines = ticks(0, 400).flatMap((time) => [
      ...Array(time % 20 === 0 ? (sizes[time / 20] ?? 0) : 0).fill(arrives("order", 1)),
      ...(time % 10 === phase ? [arrives("fast", time)] : []),
      ...(time % 20 === phase ? [safeMessage(time, Math.floor(time / 20))] : []),
      ...(time % pace === 0 ? [time] : []),
    ]);
    const changes = only("status", node().play(lines)).filter((answer) => /fast|safe/.test(answer));
    expect(changes.map((answer) => answer.split(" ")[3])).toEqual(["valid", "valid"]);
  });
  fc.assert(property, { seed: 28, numRuns: 30, endOnFailure: true });
});

// The layer against the independent model of the timing rules.
import fc from "fast-check";
import { needs } from "../../support/tools.js";
import { dbcOf, END, expectedMessages, randomFrames, randomWrites } from "../restbus/random-timing.js";
import { drive, generate, only, ticks } from "./support.js";

const inWholeMs = (frame) => ({
  ...frame,
  ...Object.fromEntries(["cycle", "fast", "minDelay", "startDelay"].map((key) => [key, Math.ceil(frame[key])])),
});

needs("gcc")("random frames are sent as the manual's rules say", () => {
  const frames = randomFrames(18, 40).map(inWholeMs);
  const { play } = drive(generate({ "pt.dbc": dbcOf(frames) }, "-me Rest -dbc pt.dbc"));
  const property = fc.property(randomWrites(frames), (drawn) => {
    const values = new Map(frames.flatMap(({ signals }) => signals.map(({ name, start }) => [name, start])));
    // A struct is written whole, which is a write of each of its signals.
    const writes = [];
    const lines = ticks(0, END - 1).flatMap((time) => {
      const commands = drawn
        .filter((write) => Math.floor(write.time) === time)
        .map(({ name, value }) => {
          const frame = frames.find(({ signals }) => signals.some((own) => own.name === name));
          values.set(name, value);
          writes.push(...frame.signals.map((own) => ({ time, name: own.name, value: values.get(own.name) })));
          const raw = Buffer.from(frame.signals.map((own) => values.get(own.name)));
          return `w @pt_${frame.name.toLowerCase()} 0 ${raw.toString("hex")}`;
        });
      return [...commands, time];
    });
    const sent = only("sent", play(lines)).map((answer) => answer.split(/[ #]/));
    for (const frame of frames) {
      const own = sent.filter((words) => parseInt(words[3], 16) === frame.id);
      expect([frame, own.map((words) => [Number(words[0]), words[4]])]).toEqual([
        frame,
        expectedMessages(frame, writes),
      ]);
    }
  });
  fc.assert(property, { seed: 18, numRuns: 5, endOnFailure: true });
});

// Seeded signals whose limits and factors are rounded in print, with labelled values beyond the limits.
import { ask, parseAnswer } from "../support/harness.js";
import { builtHarness, LANGUAGES } from "../support/languages.js";
import { randomSource } from "../support/random-network.js";
import { placeRaw } from "../support/reference.js";
import { needs } from "../support/tools.js";
import { Workspace } from "../support/workspace.js";

const random = randomSource(14);
const printed = (value) => Number(value.toPrecision(6));

const SIGNALS = Array.from({ length: 40 }, (_, place) => {
  const [length, isSigned] = [random.pick([4, 5, 8, 10, 12, 16]), random.chance(40)];
  const exactFactor = random.pick([1, 1, 0.1, 100 / 255, 1 / 3, 1 / 128, -0.25, 5]);
  const offset = random.pick([0, 0, -40, 0.5]);
  const [lowest, highest] = isSigned ? [-(2 ** (length - 1)), 2 ** (length - 1) - 1] : [0, 2 ** length - 1];
  const [first, last] = [lowest + random.pick([0, 3]), highest - 5];
  const [min, max] = [first, last].map((raw) => printed(raw * exactFactor + offset)).sort((a, b) => a - b);
  const labelled = [highest, ...(random.chance(50) ? [highest - 1] : []), ...(first > lowest ? [lowest] : [])];
  const unlabelled = [last + 2, ...(first > lowest ? [first - 2] : [])];
  const kind = ["plain", "selected", "selector"][place % 3];
  const shape = { startBit: 8, length, isSigned, factor: printed(exactFactor), offset, min, max };
  return { id: place + 1, name: `Frame${place}`, kind, ...shape, first, last, labelled, unlabelled };
});

const DBC = SIGNALS.map(({ id, name, kind, length, isSigned, factor, offset, min, max, labelled, last }) => {
  const mark = { plain: "", selected: "m0", selector: "M" }[kind];
  const other = { plain: "", selected: "M", selector: `m${last - 1}` }[kind];
  return `BO_ ${id} ${name}: 3 A
 SG_ Other ${other} : 0|8@1+ (1,0) [0|0] "" A
 SG_ Value ${mark} : 8|${length}@1${isSigned ? "-" : "+"} (${factor},${offset}) [${min}|${max}] "" A
VAL_ ${id} Value ${labelled.map((raw, index) => `${raw} "Label${index}"`).join(" ")};\n`;
}).join("\n");

function lineOf(signal, raw) {
  const data = Buffer.alloc(3);
  placeRaw(data, signal, BigInt(raw));
  return `${signal.id.toString(16).padStart(3, "0")}#${data.toString("hex")}`.toUpperCase();
}

const linesOf = (rawsOf) => SIGNALS.flatMap((signal) => rawsOf(signal).map((raw) => lineOf(signal, raw)));
const requestsOf = (rawsOf) =>
  SIGNALS.flatMap((signal) =>
    rawsOf(signal).map((raw) => `${signal.name} Value=${raw * signal.factor + signal.offset}`),
  );

const workspace = new Workspace({ "net.dbc": DBC });
const C = (physical) => ["c", ["make", "cc"], `-op physical -ov ${physical}`];

describe.each([...LANGUAGES.map((row) => [...row, ""]), C("float"), C("fixed")])(
  "%s %j %s",
  (group, tools, options) => {
    const harness = () => builtHarness(workspace, "-dbc net.dbc", group, `-op rangeChecks -ov both ${options}`);
    const answers = (mode, lines) => ask(workspace, harness(), mode, lines);

    needs(...tools)("the file's own limits pass", () => {
      const requests = SIGNALS.flatMap(({ name, min, max }) => [`${name} Value=${min}`, `${name} Value=${max}`]);
      const lines = linesOf(({ factor, first, last }) => (factor > 0 ? [first, last] : [last, first]));
      expect(answers("encode", requests)).toEqual(lines);
      expect(answers("recode", lines)).toEqual(lines);
    });

    needs(...tools)("labelled values pass", () => {
      const lines = linesOf((signal) => signal.labelled);
      expect(
        answers(
          "encode",
          requestsOf((signal) => signal.labelled),
        ),
      ).toEqual(lines);
      expect(answers("decode", lines).map((line) => parseAnswer(line).raw?.Value)).toEqual(
        SIGNALS.flatMap((signal) => signal.labelled),
      );
    });

    needs(...tools)("their unlabelled neighbours, and values that would saturate to a label, do not", () => {
      const beyond = (signal) => [...signal.unlabelled, signal.labelled[0] + 3];
      const replies = [
        ...answers("encode", requestsOf(beyond)),
        ...answers(
          "decode",
          linesOf((signal) => signal.unlabelled),
        ),
      ];
      expect(replies.length).toBeGreaterThan(100);
      expect(replies.filter((reply) => !reply.includes("error"))).toEqual([]);
    });
  },
);

import fc from "fast-check";
import { dbcOf, randomNetwork, randomSource } from "../../support/random-network.js";
import { load, read } from "./support.js";

const check = (numRuns, ...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 20, numRuns });
const seeds = fc.nat(2 ** 20);

const layoutOf = (frames, selectionOf) =>
  frames.map(({ id, isExtended, size, signals }) => ({
    frame: [id, isExtended, size].join(),
    signals: signals.map((s) =>
      [s.startBit, s.length, s.isBigEndian, s.isSigned, s.isFloat, s.factor, s.offset, selectionOf(s)].join(),
    ),
  }));
const meantLayout = ({ frames }) => layoutOf(frames, (s) => [s.multiplexer?.name, s.ranges]);
const readLayout = ({ frames }) =>
  layoutOf(frames, (s) => [
    s.multiplexer?.name,
    s.isMultiplexed ? s.multiplexRanges.map(({ min, max }) => [min, max]) : undefined,
  ]);

const GAPS = [" ", " ", " ", "  ", "\t", " /* x */ "];
const ENDS = ["\n", "\n", "\n\n", " \t\n", ' // BO_ 1 "x\n', "\n/* SG_\n*/\n"];

/** The same statements in another order, with other gaps, line ends and semicolons. */
function rearranged(text, random) {
  const blocks = text.split(/\n(?! SG_)/).filter(Boolean);
  const isFrame = (block) => block.startsWith("BO_ ");
  const mixed = blocks.filter(isFrame);
  for (const block of blocks.filter((other) => !isFrame(other))) mixed.splice(random.below(mixed.length + 1), 0, block);
  const lineOf = (line) =>
    line
      .replace(/;$/, () => random.pick([";", " ;", "", ";;"]))
      .replace(/"(?:[^"\\]|\\.)*"| ?[:|@(),[\]] ?| /g, (piece) => {
        if (piece.startsWith('"')) return piece;
        const gap = () => (random.chance(50) ? "" : random.pick(GAPS));
        return piece === " " ? random.pick(GAPS) : gap() + piece.trim() + gap();
      });
  const lines = mixed.flatMap((block) => block.split("\n")).map((line) => lineOf(line) + random.pick(ENDS));
  return lines.join("").replaceAll("\n", random.pick(["\n", "\r\n", "\r"]));
}

test("a random network in a random layout reads back the same", () =>
  check(150, seeds, seeds, async (seed, style) => {
    const network = randomNetwork(seed, 4);
    const { bus, diagnostics } = await read(rearranged(dbcOf(network), randomSource(style)));
    expect(diagnostics.filter(({ code }) => code !== "missing-semicolon")).toEqual([]);
    expect(readLayout(bus)).toEqual(meantLayout(network));
  }));

const PIECES = ['"', "\\a", ";", "\n", " ", "x", "5", ",", "ü", "//", "/*", "CM_ ", "\nBO_ 1 A: 8 B", "\nVAL_ 1 "];
const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 6 }).map((pieces) => pieces.join(""));

test("any text with its quotes escaped reads back as a comment, a label and an attribute", () =>
  check(250, texts, texts, async (first, second) => {
    const [a, b] = [first, second].map((text) => `"${text.replaceAll('"', '\\"')}"`);
    const { bus, frame, signal } = await load(
      `BU_: N\nBO_ 1 F: 1 N\n SG_ S : 0|8@1+ (1,0) [0|0] "" N\nCM_ BO_ 1 ${a};\nCM_ SG_ 1 S ${b};\n` +
        `BA_DEF_ "T" STRING;\nBA_ "T" ${a};\nVAL_ 1 S 0 ${a} 1 ${b} ;\n`,
    );
    const found = [frame.comment, signal.comment, bus.attributes.T, ...signal.values.map(({ label }) => label)];
    expect(found).toEqual([first, second, first, first, second]);
  }));

const TAIL =
  'CM_ BO_ 1 "two\nlines";\nBA_DEF_ BO_ "E" ENUM "a","b";\nBA_DEF_DEF_ "E" "a";\nVAL_TABLE_ T 0 "a" 1 "b";\n';

test("a file cut inside a statement is whole up to there, or says that it is not", async () => {
  const text = dbcOf(randomNetwork(3, 3)) + TAIL;
  for (let end = text.indexOf("BO_"); end < text.length; end++) {
    const { bus, diagnostics } = await read(text.slice(0, end));
    expect(bus === null).toBe(diagnostics.some(({ severity }) => severity === "error"));
    // Nothing can tell these from a file that ends there.
    const isBetween = /(\n *|;|"" ?|Sink|Source)$/.test(text.slice(0, end));
    expect([text.slice(end - 30, end), isBetween || diagnostics.length > 0]).toEqual([expect.anything(), true]);
  }
});

// Digits and signs are left alone: another digit is another file, which no reader can notice.
const JUNK = ["", " ", "\n", '"', ";", ":", "|", "@", "(", ")", "[", ",", "\\", "x", "_", "#", "\0", "\xFF", "/*"];

test("damage to one character gives a diagnostic or leaves the layout as it was", () =>
  check(
    700,
    fc.nat(30),
    fc.noBias(fc.nat()),
    fc.constantFrom(...JUNK),
    fc.boolean(),
    async (seed, place, junk, inserts) => {
      const network = randomNetwork(seed, 2);
      const text = dbcOf(network);
      const at = place % text.length;
      fc.pre(inserts || !/[\d.-]/.test(text[at]));
      const damaged = text.slice(0, at) + junk + text.slice(inserts ? at : at + 1);
      const { bus, diagnostics } = await read(Buffer.from(damaged, "latin1"));
      if (diagnostics.length === 0)
        expect({ damaged, layout: readLayout(bus) }).toEqual({ damaged, layout: meantLayout(network) });
    },
  ));

test("any splice of a file with itself gives a model or an error with a place", () =>
  check(200, seeds, fc.array(fc.noBias(fc.nat()), { minLength: 2, maxLength: 8 }), async (seed, cuts) => {
    const text = dbcOf(randomNetwork(seed, 3)) + TAIL;
    const pieces = cuts.map((cut, index) => text.slice(cut % text.length).slice(0, cuts.at(index - 1) % 400));
    const { bus, diagnostics } = await read(pieces.join(""));
    expect(bus === null).toBe(diagnostics.some(({ severity }) => severity === "error"));
    expect(diagnostics.filter(({ location }) => !(location?.line >= 1 && location.column >= 1))).toEqual([]);
    for (const frame of bus?.frames ?? []) expect(frame.pages.length * frame.sections.length).toBeGreaterThan(0);
  }));

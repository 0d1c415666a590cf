// Seeded multiplexers that are signed, scaled or both, with one name on all their pages.
import { ask, parseAnswer } from "../support/harness.js";
import { builtHarness, LANGUAGES } from "../support/languages.js";
import { randomSource } from "../support/random-network.js";
import { placeRaw } from "../support/reference.js";
import { needs } from "../support/tools.js";
import { Workspace } from "../support/workspace.js";

const random = randomSource(21);

const FRAMES = Array.from({ length: 12 }, (_, place) => {
  const length = random.pick([2, 3, 8, 9, 16, 32, 33]);
  const selector = {
    startBit: 24,
    length,
    isSigned: place % 3 > 0,
    factor: random.pick([1, 3, -0.5]),
    offset: place % 2,
  };
  const patterns = [1n, 1n << BigInt(length - 1), (1n << BigInt(length)) - 1n];
  const pages = patterns.map((pattern, page) => ({
    pattern,
    startBit: 8 * page,
    length: 8,
    factor: [1, 0.5, 2][page],
  }));
  return { id: place + 1, name: `Frame${place}`, selector, pages, hasLabels: random.chance(50) };
});

const DBC = FRAMES.map(({ id, name, selector, pages, hasLabels }) => {
  const { length, isSigned, factor, offset } = selector;
  return [
    `BO_ ${id} ${name}: 8 A`,
    ` SG_ Page M : 24|${length}@1${isSigned ? "-" : "+"} (${factor},${offset}) [0|0] "" A`,
    ...pages.map((page) => ` SG_ Level m${page.pattern} : ${page.startBit}|8@1+ (${page.factor},0) [0|0] "" A`),
    hasLabels ? `VAL_ ${id} Page 1 "M Minus 1" ${pages[1].pattern} "Far";\n` : "",
  ].join("\n");
}).join("\n");

const VECTORS = FRAMES.flatMap(({ id, name, selector, pages }) =>
  pages.map((page) => {
    const data = Buffer.alloc(8);
    const raw = selector.isSigned ? BigInt.asIntN(selector.length, page.pattern) : page.pattern;
    placeRaw(data, selector, raw);
    placeRaw(data, page, 21n);
    const physical = { Page: Number(raw) * selector.factor + selector.offset, Level: 21 * page.factor };
    return { name, physical, line: `${id.toString(16).padStart(3, "0")}#${data.toString("hex")}`.toUpperCase() };
  }),
);

const workspace = new Workspace({ "net.dbc": DBC });

describe.each([...LANGUAGES, ["c", ["make", "cc"], "-op physical -ov fixed"]])("%s", (...[group, tools, options]) => {
  const answers = (mode, lines) => ask(workspace, builtHarness(workspace, "-dbc net.dbc", group, options), mode, lines);
  const lines = VECTORS.map(({ line }) => line);

  needs(...tools)(`each page is decoded ${options ?? ""}`, () => {
    expect(answers("decode", lines).map((line) => parseAnswer(line).physical)).toEqual(VECTORS.map((v) => v.physical));
  });

  needs(...tools)(`a name reaches the selected page, before or after the multiplexer ${options ?? ""}`, () => {
    const requests = (order) =>
      VECTORS.map((v) => [v.name, ...order.map((key) => `${key}=${v.physical[key]}`)].join(" "));
    expect(answers("encode", requests(["Page", "Level"]))).toEqual(lines);
    expect(answers("encode", requests(["Level", "Page"]))).toEqual(lines);
  });
});

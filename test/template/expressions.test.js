import fc from "fast-check";
import { dbcOf, randomNetwork, randomSource } from "../support/random-network.js";
import { placeRaw, readInteger } from "../support/reference.js";
import { needs } from "../support/tools.js";
import { Workspace } from "../support/workspace.js";
import { inEngine, render, runTemplate } from "./support.js";

const inLanguage = (language, body) => render(inEngine(body), { group: `language: ${language}` });

describe("brackets", () => {
  test.each([
    ["c", '"a" | op "bitAnd" 1 | op "eq" 0', "(a & 1) == 0"],
    ["c", '"a" | op "sub" ("b" | op "sub" "c")', "a - (b - c)"],
    ["c", '"a || b" | op "and" "c && d"', "(a || b) && c && d"],
    ["c", '"a+b" | op "mul" "p->x[i + 1]"', "(a+b) * p->x[i + 1]"],
    ["c", '"c?a:b" | op "add" 1e-7', "(c?a:b) + 1e-7"],
    ["c", `'f(")", b)' | op "mul" "-x"`, 'f(")", b) * -x'],
    ["c", '"(a) + (b)" | op "not"', "!((a) + (b))"],
    ["c", '"*p" | op "index" "i + 1"', "(*p)[i + 1]"],
    ["c", '"(int)p" | op "index" 0', "((int)p)[0]"],
    ["c", '"x" | op "add" -2147483648', "x + (-2147483647 - 1)"],
    ["typescript", '"a ?? 0" | op "div" 2', "(a ?? 0) / 2"],
    ["python", '"a" | op "not" | op "eq" true', "(not a) == True"],
    ["rust", '"x as f64" | op "between" -1.5 2.5', "(-1.5..=2.5).contains(&(x as f64))"],
    ["{ operators: { bitXor: '{a} Xor {b}' } }", '"a * 2" | op "bitXor" "b" | op "or" "c"', "((a * 2) Xor b) || c"],
    ["{ precedence: ['+', '<<'] }", '"a + 1" | op "shl" 2', "a + 1 << 2"],
  ])("%s: %s", async (language, expression, code) => {
    expect(await inLanguage(language, `{{${expression} | code}}`)).toBe(code);
  });

  const MEANINGS = {
    add: (a, b) => a + b,
    sub: (a, b) => a - b,
    mul: (a, b) => a * b,
    shl: (a, b) => a << b,
    shr: (a, b) => a >> b,
    bitAnd: (a, b) => a & b,
    bitOr: (a, b) => a | b,
    bitXor: (a, b) => a ^ b,
    lt: (a, b) => a < b,
    and: (a, b) => a && b,
    or: (a, b) => a || b,
  };
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      fc.integer({ min: 2, max: 9 }),
      fc.tuple(fc.constantFrom(...Object.keys(MEANINGS)), tie("tree"), tie("tree")),
    ),
  }));
  const valueOf = (node) => (node.length ? MEANINGS[node[0]](valueOf(node[1]), valueOf(node[2])) : node);
  const tagOf = (node, end) =>
    node.length ? `(${tagOf(node[1], end)} | op "${node[0]}" ${tagOf(node[2], end)}${end})` : node;

  test.each([
    ["as one expression", ""],
    ["from text at each step", " | code"],
  ])("random trees keep their meaning, %s", async (_, end) => {
    const trees = fc.sample(tree, { seed: 15, numRuns: 400 });
    const lines = await render(trees.map((node) => `{{${tagOf(node, end)} | code}}`).join("\n"));
    expect(lines.split("\n").map((line) => new Function(`return ${line}`)())).toEqual(trees.map(valueOf));
  });
});

test("a comparison with a real is not turned round, since NaN fails both ways", async () => {
  const body =
    '{{#signals | get 1}}{{rawRange.within | op "not" | code "x"}}; {{physicalRange.within | op "not" | code "x"}}';
  expect(await inLanguage("c", `${body}{{/signals}}`)).toBe("x < -120 || x > 360; !(x >= -40.25 && x <= 200.25)");
});

test("markup escapes an expression as any text", async () => {
  expect(await inLanguage("html", '{{"a" | op "lt" "b" | code}}')).toBe("a &lt; b");
});

test.each([
  ["{{signals.0.read}}", /cannot be printed/, /\| code/],
  ['{{"a" | op "bitOR" 1}}', /no operator 'bitOR'/, /bitOr/],
  ['{{"a" | op "cast" "int"}}', /no operator 'cast'/, /'operators'/],
  ['{{"a" | op "between" 1}}', /takes 3 operands, not 2/, /op NAME/],
  ['{{signals.0.read | op "add" signals.0.scaled | code "x"}}', /several operands/, /codeBy/],
])("%s is refused with the way out", async (body, message, hint) => {
  const { error } = await runTemplate(inEngine(body));
  expect(error).toMatchObject({ message: expect.stringMatching(message), hint: expect.stringMatching(hint) });
});

test("a form with an unknown placeholder is refused at its place", async () => {
  const { error } = await runTemplate("x", { group: 'language:\n  operators: { shl: "{a} << {n}" }' });
  expect(error).toMatchObject({ message: expect.stringContaining("placeholders"), at: "g/group.yaml:2:21" });
});

// What a user's own template gets from the bare language, with none of the built-in groups' helpers.
describe("read and write agree with single bits", () => {
  const network = randomNetwork(15, 30);
  for (const frame of network.frames) frame.signals = frame.signals.filter((signal) => !signal.isFloat);
  const random = randomSource(15);
  const data = Array.from({ length: 64 }, () => random.below(256));
  const expected = network.frames
    .flatMap((frame) => frame.signals)
    .map((signal) => {
      const [raw, placed] = [readInteger(data, signal), Buffer.alloc(64)];
      placeRaw(placed, signal, raw);
      return `${raw} ${placed.toString("hex")}\n`;
    });
  const each = (body) => `{{#cluster.frames | map "signals"}}\n${body}\n{{/cluster.frames}}\n`;
  const writes = (end) => `{{#segments}}out[{{index}}] |= {{write | code "raw"}}${end}{{/segments}}`;
  const C = `#include <stdint.h>\n#include <stdio.h>\n#ifdef __cplusplus\n#include <cstdint>\n#endif
    int main(void) { uint8_t data[] = { ${data} };
    ${each(`{ uint8_t out[64] = { 0 }; const {{signal | type}} raw = {{read | code}}; ${writes(";")}
      printf("{{isSigned | choose "%lld" "%llu"}} ", ({{^isSigned}}unsigned {{/isSigned}}long long)({{read | code}}));
      for (int i = 0; i < 64; i++) printf("%02x", out[i]);
      puts(""); }`)}}`;
  const PROGRAMS = [
    ["c", "cc", C, "cc -Wall -Werror -fsanitize=undefined -fno-sanitize-recover=all p.c && ./a.out"],
    ["cpp", "g++", C, "g++ -Wall -Werror p.cpp && ./a.out"],
    [
      "py",
      "python3",
      `data = [${data}]\n${each(`out = bytearray(64); raw = {{read | code}}; ${writes(";")} print(raw, out.hex())`)}`,
      "python3 p.py",
    ],
    [
      "js",
      "node",
      `const data = [${data}];\n${each(`{ const out = Buffer.alloc(64), raw = {{read | code}}; ${writes(";")} console.log(String(raw), out.toString("hex")); }`)}`,
      "node p.js",
    ],
  ];

  for (const [extension, tool, template, command] of PROGRAMS) {
    needs(tool)(`in ${extension}`, () => {
      const workspace = new Workspace({ "net.dbc": dbcOf(network), "p.mustache": template });
      workspace.gen(`-dbc net.dbc -o p.${extension} -t p.mustache`);
      expect(expected.length).toBeGreaterThan(50);
      expect(workspace.run("sh", ["-c", command])).toBe(expected.join(""));
    });
  }
});

// J1939's "error" and "not available", in every codec.
import { ask } from "../support/harness.js";
import { builtHarness, LANGUAGES } from "../support/languages.js";
import { needs } from "../support/tools.js";
import { Workspace } from "../support/workspace.js";
import { STRICT } from "./c/support.js";

// Length, scaling, label or start value; then the highest valid raw value, and the first of "error" and "not available".
const SIGNALS = [
  [2, [1, 0], {}, 1, 2, 3],
  [2, [1, 0], { label: 3 }, 1, 2, 3],
  [4, [0.5, 0], {}, 13, 14, 15],
  [8, [1, 0], {}, 0xfa, 0xfe, 0xff],
  [8, [1, 0], { label: 0xfe }, 0xfa, 0xfe, 0xff],
  [8, [1, -40], { start: 0xff }, 0xfa, 0xfe, 0xff],
  [8, [-0.5, 10], { label: 0xfe }, 0xfa, 0xfe, 0xff],
  [10, [0.25, 0], {}, 0x3fa, 0x3fe, 0x3ff],
  [12, [1, 0], {}, 0xfaf, 0xfe0, 0xff0],
  [16, [0.125, 0], {}, 0xfaff, 0xfe00, 0xff00],
  [32, [5, 0], {}, 0xfaffffff, 0xfe000000, 0xff000000],
].map(([length, [factor, offset], { label, start }, maxValid, error, notAvailable], place) => {
  const [top, physical] = [2 ** length - 1, (raw) => raw * factor + offset];
  const raws = [...new Set([0, maxValid, maxValid + 1, error - 1, error, notAvailable - 1, notAvailable, top])];
  const id = 0x18ff0001 + (place << 8);
  return { name: `F${place}`, id, length, factor, offset, label, start, maxValid, error, notAvailable, raws, physical };
});

const DBC = `${SIGNALS.map(({ name, id, length, factor, offset, label, start }, place) => {
  const flagged = id + 2 ** 31;
  return `BO_ ${flagged} ${name}: 5 A
 SG_ Value ${place % 2 ? "m0" : ""} : 0|${length}@1+ (${factor},${offset}) [0|0] "" B
 SG_ Page ${place % 2 ? "M" : ""} : 32|1@1+ (1,0) [0|0] "" B
${label ? `VAL_ ${flagged} Value ${label} "Told";` : ""}
${start ? `BA_ "GenSigStartValue" SG_ ${flagged} Value ${start};` : ""}`;
}).join("\n")}
BO_ 1 Plain: 1 A\n SG_ Value : 0|8@1+ (1,0) [0|0] "" B
BA_DEF_ "ProtocolType" STRING;\nBA_DEF_ SG_ "GenSigStartValue" INT 0 0;\nBA_ "ProtocolType" "J1939";\n`;

const CASES = SIGNALS.flatMap((signal) => signal.raws.map((raw) => ({ ...signal, raw, value: signal.physical(raw) })));
const workspace = new Workspace({ "net.dbc": DBC });

function lineOf(id, raw) {
  const data = Buffer.alloc(5);
  data.writeUInt32LE(raw);
  return `${id.toString(16)}#${data.toString("hex")}`.toUpperCase();
}

describe.each([...LANGUAGES.map((row) => [...row, ""]), ["c", ["make", "cc"], "-op physical -ov fixed"]])(
  "%s %j %s",
  (group, tools, options) => {
    const encoded = (saturate) => {
      const harness = builtHarness(workspace, "-dbc net.dbc", group, `-op saturate -ov ${saturate} ${options}`);
      const requests = CASES.map(({ name, value }) => `${name} Value=${value}`);
      return ask(workspace, harness, "encode", [...requests, "Plain Value=255"]);
    };

    needs(...tools)("saturate=valid sends an indicator only if it has a label or is the start value", () => {
      const sent = ({ raw, label, start, maxValid }) => ([label, start].includes(raw) ? raw : Math.min(raw, maxValid));
      expect(encoded("valid")).toEqual([...CASES.map((one) => lineOf(one.id, sent(one))), "001#FF"]);
    });
  },
);

const VERDICTS = CASES.map(({ raw, error, notAvailable }) => (raw >= notAvailable ? "N" : raw >= error ? "E" : "-"));
const each = (statement) => CASES.map(statement).join("\n");
const real = (value) => value.toExponential();

const ASKING = {
  c: [
    ["gcc"],
    "ask.c",
    `#include <stdio.h>\n#include "net.h"\nint main(void) {${each(({ name, raw }) => {
      const signal = `net_${name.toLowerCase()}_value`;
      return `putchar("-EN?"[${signal}_is_error(${raw}u) + 2 * ${signal}_is_not_available(${raw}u)]);`;
    })}}`,
    `gcc ${STRICT} ask.c -o ask && ./ask`,
  ],
  cpp: [
    ["g++"],
    "ask.cpp",
    `#include <cstdio>\n#include "net.hpp"\nint main() {${each(({ name, value }) => {
      const signal = `net::${name}::kValueJ1939`;
      return `std::putchar("-EN?"[${signal}.is_error(${value}) + 2 * ${signal}.is_not_available(${value})]);`;
    })}}`,
    "g++ -std=c++17 -Wall -Wextra -Werror ask.cpp -o ask && ./ask",
  ],
  rust: [
    ["rustc", "clippy-driver"],
    "ask.rs",
    `mod net;\nfn show(signal: net::J1939Indicators, value: f64) {
      print!("{}", ["-", "E", "N", "?"][usize::from(signal.is_error(value)) + 2 * usize::from(signal.is_not_available(value))]);
    }\nfn main() {${each(({ name, value }) => `show(net::${name}::VALUE_J1939, ${real(value)});`)}}`,
    "clippy-driver --edition 2021 -D warnings ask.rs -o ask && ./ask",
  ],
  python: [
    ["python3"],
    "ask.py",
    `import net\n${each(({ name, value }) => {
      const signal = `net.${name}.SIGNALS["value"]`;
      return `print("-EN?"[${signal}.is_error(${value}) + 2 * ${signal}.is_not_available(${value})], end="")`;
    })}\nassert not net.Plain.SIGNALS["value"].is_not_available(255)`,
    "python3 ask.py",
  ],
  typescript: [
    ["tsc"],
    "ask.ts",
    `import * as net from "./net.js";\nconsole.log([${each(({ name, value }) => {
      const args = `(net.${name}.signals.value, ${value})`;
      return `"-EN?"[Number(net.isError${args}) + 2 * Number(net.isNotAvailable${args})],`;
    })}].join(""));`,
    "tsc --strict --target es2020 --module nodenext --skipLibCheck ask.ts && node ask.js",
  ],
};

describe.each(Object.entries(ASKING))("%s", (group, [tools, file, program, command]) => {
  needs(...tools)("tells the indicators from measurements", () => {
    const own = new Workspace({ "net.dbc": DBC, [file]: program });
    own.gen(`-dbc net.dbc -o . -t ${group} -op saturate -ov valid`);
    expect(own.run("sh", ["-c", command]).trim()).toBe(VERDICTS.join(""));
  });
});

needs("gcc")("C's exact integers saturate below the indicators too", () => {
  const main = `#include <stdio.h>\n#include "net.h"
    int main(void) { uint8_t data[5]; for (uint8_t value = 249; value > 0; value++) {
      const net_f4_physical_t frame = { value, 0 }; net_f4_encode(data, &frame, sizeof data); printf("%d ", data[0]); } }`;
  const own = new Workspace({ "net.dbc": DBC, "main.c": main });
  own.gen("-dbc net.dbc -o . -t c -op saturate -ov valid -op integers -ov exact");
  expect(own.run("sh", ["-c", `gcc ${STRICT} main.c net.c -o main && ./main`])).toBe("249 250 250 250 250 254 250 ");
});

// Lines of a scenario for rules.dbc: sound ones, and ones with a slip.
import { randomSource } from "../../support/random-network.js";

const NUMBERS =
  `0 1 2 3 8 12 -1 +1 -0 0.02 .05 1. 1e1 1e-2 1E3 1e9 1e10 1e999 1e-999 1e 0x10 0X0a -0x1 0x 0x1.8 0x1p-4 0x1p9999 010
  0b1 1_0 1,5 ١ inf -inf Infinity infinit nan NaN(1) 255.4 255.5 3.5e38 4294967296 9007199254740993 18446744073709551615
  18446744073709551616 1e18 ${"9".repeat(400)} ${"0".repeat(500)}1 --1 +-1 "1" "7"`.split(/\s+/);
const CHOICES = {
  TIME: ["", "", "0", "0.01", "0.05", "0.05", "+0", "NUMBER"],
  SPAN: ["0.01", "0.03", "NUMBER"],
  NUMBER: [...NUMBERS, '" 1"', '"1 "', '""'],
  VALUE: ["1", "20", "NUMBER", "NUMBER", "raw=NUMBER", "On", '"Crank it"', "auto", '"auto"'],
  PLAYED: ["Ignition", "Key.KeyCtr", "pt.Beam.Range", "Page", "Angle", "Odometer", "Service"],
  SIGNAL: ["PLAYED", "State", "Second", "new", "silent", "healthy", '"new"'],
  FRAME: ["Key", "Beam", "pt.Lamp", "Status", "Cells", "strays", "pt.strays", '"strays"', "Aside"],
  NAME: ["", "FRAME", "Body", "pt.Motor", "Dut"],
  RELATION: ["==", "=", "!=", "<", "<=", ">", ">=", '"=="'],
  RAW: ["7DF#", "7df#0102", "7DF#01.02", "800#00", "7DF#R", "7DF#00_9", "18DB33F1##1AA", "7DF##0", "20000001#00"],
  KIND: ["stop", "none", "counter", "checksum", "size NUMBER", "cycle NUMBER"],
  STEP: ["", "every SPAN", "seed NUMBER", "seed 1 every SPAN"],
  CONDITION: ["SIGNAL RELATION VALUE", "new SIGNAL RELATION VALUE", "healthy NAME", "silent NAME"],
  LIMITS: ["", "within SPAN", "for SPAN", "within SPAN for SPAN"],
  COMMAND: [
    ...["set PLAYED VALUE", "set SIGNAL = VALUE", "get SIGNAL", "statistics NAME", "quit"],
    ...["ramp PLAYED VALUE VALUE SPAN STEP", "sine PLAYED 0 VALUE SPAN STEP", "random PLAYED VALUE 3 STEP"],
    ...["send FRAME", "send RAW", "send pt RAW", "fault FRAME KIND", "stop NAME", "start NAME"],
    ...["watch NAME", "unwatch NAME", "expect CONDITION LIMITS", "expect CONDITION LIMITS"],
    ...["wait CONDITION LIMITS", "wait until CONDITION LIMITS"],
  ],
};
const SLIPS = ['"', '""', "#", " #", " # a#b", " ", "\t", "\u00A0", "\u001F", ".", "=", "+", "é", "0", " for ", " x"];

export function randomLines(seed, count) {
  const { below, chance, pick } = randomSource(seed);
  const expand = (text) => text.replace(/[A-Z]{3,}/g, (name) => (name in CHOICES ? expand(pick(CHOICES[name])) : name));
  const damage = (line) => {
    const at = below(line.length + 1);
    const words = line.split(" ");
    const place = below(words.length);
    return pick([
      line.slice(0, at) + pick(SLIPS) + line.slice(at),
      line.slice(0, at) + line.slice(at + 1),
      words.with(place, `"${words[place]}"${pick(["", "#"])}`).join(" "),
      words.toSpliced(place, 1).join(" "),
      words.toSpliced(place, 0, words[place]).join(" "),
    ]);
  };
  return Array.from({ length: count }, () => {
    const line = expand("TIME COMMAND");
    return chance(35) ? damage(line) : line;
  });
}

import { readFileSync } from "node:fs";
import { Workspace } from "../../support/workspace.js";
import { optionFlags, SANITIZERS, SPECIALS, STRICT } from "../c/support.js";

export const DBC = readFileSync(new URL("pt.dbc", import.meta.url), "utf8");
export const AROUND_DUT = ["-me", "Dut", "-b", "pt", "-dbc", "pt.dbc", "-inv", ...SPECIALS];

export function generate(buses = AROUND_DUT, options = {}, dbc = DBC) {
  const workspace = new Workspace({ "pt.dbc": dbc });
  workspace.gen([...buses, "-o", "sim", "-t", "restbus", ...optionFlags({ checksum: "crc8-j1850", ...options })]);
  return workspace;
}

export function build(workspace, ...settings) {
  workspace.run("make", ["-s", "-C", "sim", `CFLAGS=-O0 ${STRICT} ${SANITIZERS}`, ...settings]);
  return workspace;
}

/** A DBC's head for the nodes Dut and Rest, with attributes as `{ name: [kind, type, default] }`. */
export const dbcHead = (attributes = {}) =>
  Object.entries(attributes).reduce(
    (text, [name, [kind, type, fallback]]) =>
      `${text}BA_DEF_ ${kind} "${name}" ${type};\nBA_DEF_DEF_ "${name}" ${JSON.stringify(fallback)};\n`,
    "BU_: Dut Rest\n",
  );

/** The events that a run has printed, as `FRAME: KIND`, each once. */
export const eventsOf = ({ stderr }) => [...new Set(stderr.match(/(?<=^[\d.]+ pt\.)\w+: [a-z -]*[a-z]/gm))];

export function crc8(bytes) {
  let crc = 0xff;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x80 ? 0x1d : 0)) & 0xff;
  }
  return crc ^ 0xff;
}

/** Runs in virtual time. `of(id)` gives that frame's messages as `[ms, hex]`. */
export function simulate(workspace, flags, commands = "", host = "sim/restbus") {
  const [program, ...args] = `${host} --virtual ${flags}`.split(" ").filter(Boolean);
  const run = workspace.try(program, args, { input: commands });
  const log = run.stdout.split("\n").slice(0, -1);
  const messages = log.map((line) => /^\((\d{10}\.\d{6})\) (\w+) (\w+)#(?:#.)?(\w*)$/.exec(line));
  const of = (id, bus = "pt") =>
    messages
      .filter((match) => match[3] === id && match[2] === bus)
      .map(([, seconds, , , data]) => [Math.round(1e6 * seconds) / 1000, data]);
  return { ...run, log, of, times: (id, bus) => of(id, bus).map(([time]) => time) };
}

// One network as the C and as the Python simulation.
import { readFileSync } from "node:fs";
import { optionFlags, SPECIALS } from "../c/support.js";
import { build, generate, simulate } from "../restbus/support.js";

export const RULES_DBC = readFileSync(new URL("rules.dbc", import.meta.url), "utf8");
export const HOSTS = ["sim/restbus", "python3 -m pysim"];
export const around = (node) => ["-me", node, "-b", "pt", "-dbc", "pt.dbc", "-inv", ...SPECIALS];

export function both(buses, options, dbc) {
  const workspace = build(generate(buses, options, dbc));
  const flags = optionFlags({ checksum: "crc8-j1850", ...options });
  workspace.gen([...buses, "-o", "pysim", "-t", "restbus-python", ...flags]);
  return workspace;
}

/** Gives the C host's run. Only the wording of a mistake is free. */
export function expectAlike(workspace, flags, commands) {
  const [c, python] = HOSTS.map((host) => simulate(workspace, flags, commands, host));
  const said = ({ stderr }) => stderr.replace(/(?<=: error:) .*/g, "").split("\n");
  expect(said(python)).toEqual(said(c));
  expect([python.log, python.status]).toEqual([c.log, c.status]);
  return c;
}

import { fileURLToPath } from "node:url";
import { needs } from "../../support/tools.js";
import { build, generate } from "./support.js";

const DEVICE = fileURLToPath(new URL("slcan_device.py", import.meta.url));
let workspace;

for (const [name, title] of [
  ["traffic", "python-can sees counters, checksums, a set and each injected fault, and its own faults are seen"],
  ["unplugged", "a vanished adapter ends the run with a message and the summary"],
  ["refusals", "an adapter that refuses its bit rate, CAN FD or to open is exit code 3"],
  ["bitrates", "the user says what S7 and S9 mean"],
  ["table", "a terminal gets a live table, and --log has both directions"],
  ["full", "a full queue is reported, and the run goes on with whole lines"],
]) {
  needs(
    "gcc",
    "make",
    "python:can,serial,crccheck",
  )(title, () => {
    workspace ??= build(generate());
    expect(workspace.run("python3", [DEVICE, "sim/restbus", name], { timeout: 200_000 })).toBe("done\n");
  });
}

// Flash and RAM of the control unit in samples/com. No peer has such a layer in a form that builds alone.
import { join } from "node:path";
import { ROOT } from "../test/support/workspace.js";
import { inWorkspace, row } from "./support.js";

const SAMPLE = join(ROOT, "samples/com");
const FLAGS = `-me Wiper -s counter -re .*Ctr -s checksum -re .*Crc -op checksum -ov crc8-j1850 -b body`;
const KEPT = "-Wl,--gc-sections,-e,wiper_start,-u,wiper_run,-u,com_enqueue,-u,com_report_bus_off,--defsym=can_send=0";
const TARGETS = [
  ["Cortex-M4", "arm-none-eabi-", "-mcpu=cortex-m4 -mthumb --specs=nano.specs"],
  ["ATmega2560", "avr-", "-mmcu=atmega2560"],
];

export const headings = ["Processor", "Flash, bytes", "RAM, bytes"];

export const run = () =>
  inWorkspace((workspace) => {
    const output = "-o out -t com -op physical -ov fixed -op fallback.Vehicle -ov start";
    workspace.gen([...FLAGS.split(" "), "-dbc", join(SAMPLE, "body.dbc"), ...output.split(" ")]);
    const sources = [join(SAMPLE, "wiper.c"), "out/body.c", "out/com.c", "out/com-network.c"];
    return TARGETS.map(([name, prefix, target]) => {
      const flags = `${target} -std=c99 -Os -ffunction-sections -fdata-sections -nostartfiles ${KEPT} -Iout -o unit.elf`;
      workspace.run(`${prefix}gcc`, [...flags.split(" "), ...sources]);
      const sizes = workspace.run(`${prefix}size`, "unit.elf").split("\n")[1];
      const [text, data, zeroed] = sizes.trim().split(/\s+/).map(Number);
      return row(name, text + data, data + zeroed);
    });
  });

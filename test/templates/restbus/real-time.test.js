import { fileURLToPath } from "node:url";
import { needs } from "../../support/tools.js";
import { Workspace } from "../../support/workspace.js";
import { build, dbcHead } from "./support.js";

const BENCH = fileURLToPath(new URL("serial_bench.py", import.meta.url));
const frame = (id, name, size, [sender, receiver], signal) =>
  `BO_ ${id} ${name}: ${size} ${sender}\n SG_ ${signal} : 0|8@1+ (1,0) [0|0] "" ${receiver}\n`;
const PLAYED = ["Rest", "Dut"];
const DBC = [
  dbcHead({ GenMsgCycleTime: ["BO_", "INT 0 65535", 60000], Baudrate: ["", "INT 0 1000000", 20000] }),
  frame(1, "Ask", 1, PLAYED, "Level"),
  frame(0x300, "Reply", 1, ["Dut", "Rest"], "State"),
  ...Array.from({ length: 100 }, (_, index) => frame(16 + index, `Bulk${index}`, 8, PLAYED, `Load${index}`)),
  'BA_ "GenMsgCycleTime" BO_ 1 100;\nBA_ "GenMsgCycleTime" BO_ 768 200;\n',
].join("");
let workspace;

function generated() {
  const own = new Workspace({ "pt.dbc": DBC });
  own.gen("-op timeoutCycles -ov 5 -me Dut -b pt -dbc pt.dbc -inv -o sim -t restbus -o pysim -t restbus-python");
  return build(own, "-j2");
}

describe.each(["c", "python"])("%s on a serial adapter", (language) => {
  for (const [name, title] of [
    ["sound", "stalls of the bench blame no sound device, also at the end of the run"],
    ["dead", "a stall gives no new life to what a dead device sent"],
    ["unseen", "what a stall has hidden fails, or holds with a note"],
    ["damaged", "damaged lines are counted, and the run goes on"],
    ["burst", "a burst is paced, with no complaint"],
    ["flood", "a flooded bus stops neither the sending nor Ctrl-C"],
    ["refused", "a refused bit rate or frame is exit code 3"],
    ["lost", "a lost adapter is exit code 3"],
  ]) {
    needs(
      "gcc",
      "make",
      "python:can,serial",
    )(title, () => {
      workspace ??= generated();
      expect(workspace.run("python3", [BENCH, language, name], { timeout: 200_000 })).toBe("done\n");
    });
  }
});

// The C group beside the C that cantools generates for the same frames.
import { basename, join } from "node:path";
import { ROOT } from "../test/support/workspace.js";
import { cantoolsGlue, ourGlue } from "./c/glue.js";
import { inWorkspace, median, row, verdict } from "./support.js";

const CORTEX_M4 = "-mcpu=cortex-m4 -mthumb -Os -ffunction-sections -fdata-sections";
const LINK_ONLY_WHAT_IS_NAMED = "--specs=nano.specs -nostartfiles -Wl,--gc-sections -Wl,-e,0";
const COUNTED_ROUNDS = 16;

function prepare(workspace, folder, glueOf) {
  const { frames, text } = glueOf(workspace.read(`${folder}/bus.h`));
  workspace.write({ [`${folder}/glue.h`]: text });
  return { folder, frames };
}

export function generateOurs(workspace, dbc, optimize) {
  workspace.gen(["-b", "bus", "-dbc", dbc, "-o", optimize, "-t", "c", "-op", "optimize", "-ov", optimize]);
  return prepare(workspace, optimize, ourGlue);
}

export function generateTheirs(workspace, dbc) {
  workspace.run("cantools", ["generate_c_source", "--no-strict", "--database-name", "bus", "-o", "cantools", dbc]);
  return prepare(workspace, "cantools", cantoolsGlue);
}

export function flashBytes(workspace, { folder, frames }) {
  const wanted = frames.map(({ symbol }) => `-Wl,-u,${symbol}_pack,-u,${symbol}_unpack`).join(" ");
  workspace.run("arm-none-eabi-gcc", `-w ${CORTEX_M4} ${LINK_ONLY_WHAT_IS_NAMED} ${wanted} ${folder}/bus.c -o m4.elf`);
  const [text, data] = workspace.run("arm-none-eabi-size", "m4.elf").split("\n")[1].trim().split(/\s+/);
  return Number(text) + Number(data);
}

export function buildDriver(workspace, { folder }) {
  const driver = join(ROOT, "bench/c/driver.c");
  workspace.run("gcc", ["-w", "-O2", "-Wl,-z,now", `-I${folder}`, driver, `${folder}/bus.c`, "-o", `${folder}/driver`]);
}

export function instructions(workspace, { folder, frames }) {
  const callgrind = "--tool=callgrind --callgrind-out-file=counts --toggle-collect=*_pack --toggle-collect=*_unpack";
  workspace.run("valgrind", `${callgrind} ${folder}/driver round-trip ${COUNTED_ROUNDS}`);
  return Number(/^(?:summary|totals): (\d+)/m.exec(workspace.read("counts"))[1]) / COUNTED_ROUNDS / frames.length;
}

/** Nanoseconds per frame for each codec. They take turns, so that a busy machine slows them alike. */
function times(workspace, codecs, job) {
  const once = ({ folder, frames }) => Number(workspace.run(`${folder}/driver`, `${job} ${(4e6 / frames.length) | 0}`));
  const turns = Array.from({ length: 7 }, () => codecs.map(once));
  return codecs.map((_, index) => median(turns.map((turn) => turn[index])));
}

export const headings = ["File", "Measure", "dbcgen", "cantools", "Ratio"];

export const run = (dbc) =>
  inWorkspace((workspace) => {
    const pair = [generateOurs(workspace, dbc, "speed"), generateTheirs(workspace, dbc)];
    const small = generateOurs(workspace, dbc, "size");
    const [ourCount, theirCount] = pair.map(({ frames }) => frames.length);
    if (ourCount !== theirCount) throw new Error(`cantools reads ${theirCount} frames, dbcgen ${ourCount}`);
    pair.forEach((codec) => buildDriver(workspace, codec));
    const [ourFlash, theirFlash, smallFlash] = [...pair, small].map((codec) => flashBytes(workspace, codec));
    const counts = pair.map((codec) => instructions(workspace, codec));
    const millions = (job) => times(workspace, pair, job).map((nanoseconds) => 1000 / nanoseconds);
    const line = (measure, [ours, theirs], digits, target) => {
      const ratio = target ? verdict(ours / theirs, target) : (ours / theirs).toFixed(2);
      return row(basename(dbc), measure, ours.toFixed(digits), theirs.toFixed(digits), ratio);
    };
    return [
      line("Instructions per unpack and pack", counts, 1, 0.9),
      line("Flash, bytes", [ourFlash, theirFlash], 0, 0.85),
      line("Flash with optimize=size, bytes", [smallFlash, theirFlash], 0, 0.45),
      line("Id and bytes to physical values, ns", times(workspace, pair, "decode"), 1, 0.67),
      line("Round trips, million/s", millions("round-trip"), 0),
      line("Dispatches, million/s", millions("dispatch"), 0),
    ];
  });

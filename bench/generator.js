// The whole process from DBC to C, beside cantools' generate_c_source.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { GEN } from "../test/support/workspace.js";
import { CANTOOLS, inWorkspace, measure, row, verdict } from "./support.js";

const HAS_COMPILE_CACHE = parseInt(process.versions.node) >= 22;
const TURNS = 21;
const FEW_TURNS = 5;
const MAX_MEGABYTES = 250;
const LARGE_FILE_BYTES = 100_000;

const FRAME_ID = /^((?:BO_|BO_TX_BU_|VAL_|SIG_\w+|SG_MUL_VAL_|CM_ +(?:BO_|SG_)|BA_ +"\w+" +(?:BO_|SG_)) +)(\d+)/;

/** The same file with nine more copies of each frame, and of all that is said about it. */
function tenfold(text) {
  const numbers = new Map();
  const statements = text.split(/^(?=[A-Z]\w+_[ :])/m).flatMap((statement) => {
    const id = FRAME_ID.exec(statement)?.[2];
    if (id === undefined || statement.includes("VECTOR__INDEPENDENT_SIG_MSG")) return [statement];
    if (!numbers.has(id)) numbers.set(id, numbers.size);
    const copy = (index) =>
      statement
        .replace(FRAME_ID, (_, start) => start + (2 ** 31 + 2 ** 28 + 2 ** 20 * index + numbers.get(id)))
        .replace(/^BO_ +\d+ +\w+/, `$&_copy${index}`);
    return [statement, ...Array.from({ length: 9 }, (_, index) => copy(index))];
  });
  return statements.join("");
}

export const headings = ["File", "Measure", "dbcgen", "cantools", "Ratio"];

export const run = (dbc) =>
  inWorkspace((workspace) => {
    const text = readFileSync(dbc, "latin1");
    const isLarge = text.length > LARGE_FILE_BYTES;
    workspace.write({ "tenfold.dbc": Buffer.from(tenfold(text), "latin1") });
    const gen = (path) => [process.execPath, GEN, "-dbc", path, "-o", "out", "-t", "c"];
    const cantools = [...CANTOOLS, "generate_c_source", "--no-strict", "-o", "out", dbc];
    const [ours, theirs] = measure(workspace, [gen(dbc), cantools], TURNS);
    const [single, tenTimes] = measure(workspace, [gen(dbc), gen("tenfold.dbc")], FEW_TURNS);
    const [seconds, megabytes] = [(run) => run.seconds.toFixed(3), (run) => (run.bytes / 1e6).toFixed(0)];
    const speedUp = verdict(theirs.seconds / ours.seconds, HAS_COMPILE_CACHE ? (isLarge ? 1.3 : 1.5) : 1, {
      isLeast: true,
    });
    const fits = ours.bytes < MAX_MEGABYTES * 1e6 ? "met" : "missed";
    const memory = `${(ours.bytes / theirs.bytes).toFixed(2)} (target under ${MAX_MEGABYTES} MB: ${fits})`;
    return [
      ["Seconds; times as fast", seconds(ours), seconds(theirs), speedUp],
      ["Peak memory, MB", megabytes(ours), megabytes(theirs), memory],
      ["Seconds for ten times the frames", seconds(tenTimes), "", verdict(tenTimes.seconds / single.seconds, 12)],
    ].map((cells) => row(basename(dbc), ...cells));
  });

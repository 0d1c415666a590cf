// Loading a large ARXML, beside cantools.
import { statSync } from "node:fs";
import { arxmlOf } from "../test/support/other-formats.js";
import { randomNetwork } from "../test/support/random-network.js";
import { GEN } from "../test/support/workspace.js";
import { inWorkspace, measure, row, verdict } from "./support.js";

const TURNS = 5;
const FRAMES = 5800;
const CANTOOLS = "import cantools, sys; cantools.database.load_file(sys.argv[1], strict=False)";

/** As tools write it: one element on a line, indented. */
function indented(text) {
  let depth = 0;
  return text.replace(/><(?!\/)/g, ">\n<").replace(/^.+/gm, (line) => {
    if (line.startsWith("</")) depth--;
    const indent = "  ".repeat(depth);
    if (/^<[^/?][^<]*$/.test(line)) depth++;
    return indent + line;
  });
}

export const headings = ["MB", "Measure", "dbcgen", "cantools", "Ratio"];

export const run = () =>
  inWorkspace((workspace) => {
    // cantools reads no multiplexer inside another.
    const frames = randomNetwork(1, 2 * FRAMES).frames.filter(
      ({ signals }) => !signals.some((signal) => signal.isMultiplexer),
    );
    workspace.write({ "a.arxml": indented(arxmlOf({ frames: frames.slice(0, FRAMES) })) });
    const [ours, theirs] = measure(
      workspace,
      [
        [process.execPath, GEN, "a.arxml"],
        ["python3", "-c", CANTOOLS, "a.arxml"],
      ],
      TURNS,
    );
    const megabytes = (bytes) => (bytes / 1e6).toFixed(0);
    return [
      [
        "Seconds; times as fast",
        ours.seconds.toFixed(2),
        theirs.seconds.toFixed(2),
        verdict(theirs.seconds / ours.seconds, 2, { isLeast: true }),
      ],
      ["Peak memory, MB", megabytes(ours.bytes), megabytes(theirs.bytes), verdict(ours.bytes / theirs.bytes, 1)],
    ].map((cells) => row(megabytes(statSync(workspace.path("a.arxml")).size), ...cells));
  });

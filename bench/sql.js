// The views of the group sql in DuckDB, beside cantools: ten million frames from a Parquet file to physical values.
import { basename, join } from "node:path";
import { ROOT } from "../test/support/workspace.js";
import { inWorkspace, row, verdict } from "./support.js";

export const headings = ["File", "Parquet file", "DuckDB", "cantools", "Times as fast"];

export const run = (dbc) =>
  inWorkspace((workspace) => {
    workspace.gen(["-b", "bus", "-dbc", dbc, "-o", ".", "-t", "sql"]);
    const { views, theirs, ...ours } = JSON.parse(workspace.run("python3", [join(ROOT, "bench/sql.py"), dbc]));
    return Object.entries(ours).map(([order, seconds]) =>
      row(
        `${basename(dbc)}, ${views} frames`,
        order,
        `${seconds.toFixed(2)} s`,
        `${theirs.toFixed(1)} s`,
        verdict(theirs / seconds, 15, { isLeast: true }),
      ),
    );
  });

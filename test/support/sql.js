import { fileURLToPath } from "node:url";

const ENGINE = fileURLToPath(new URL("sql-engine.py", import.meta.url));

/** `npm test` uses DuckDB; scripts/check-spark.sh sets this. */
export const DIALECT = process.env.SQL_DIALECT ?? "duckdb";

/** sql-engine.py says what a job is, and what it gives. */
export const query = (workspace, jobs) =>
  JSON.parse(
    workspace.run(process.env.SQL_PYTHON ?? "python3", [ENGINE], { input: JSON.stringify({ dialect: DIALECT, jobs }) }),
  );

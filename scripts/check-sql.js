// Holds the group sql to files of vectors: NAME.json beside each NAME.dbc, as in the acceptance data.
// usage: node scripts/check-sql.js DBC...
import { readFileSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { DIALECT, query } from "../test/support/sql.js";
import { Workspace } from "../test/support/workspace.js";

const workspace = new Workspace();

function jobOf({ dbc, expected: { frames, vectors = [], args = [] } }, at) {
  workspace.gen(["-b", "bus", "-dbc", dbc, ...args, "-o", `${at}`, "-t", "sql", "-op", "dialect", "-ov", DIALECT]);
  const views = Array.from(workspace.read(`${at}/bus.sql`).matchAll(/VIEW ["`](.*)["`] AS$/gm), ([, name]) => name);
  const rows = vectors.map((vector) => {
    const { id, isExtended = false } = frames.find(({ name }) => name === vector.frame);
    return [id, isExtended, vector.data];
  });
  return { frames: rows, files: [`${at}/bus.sql`], views };
}

function isRight(found, raw, { factor, offset }, physical = Number(raw) * factor + offset) {
  // A case may leave the factor open.
  if (factor === undefined) return found !== null;
  if (typeof found === "string" && factor === 1 && offset === 0) return found === String(raw);
  return found !== null && Math.abs(found - physical) <= Math.abs(physical) * 1e-12 + Math.abs(factor) / 1e6;
}

/** A name that SQL cannot tell from an earlier one has gained a number. */
const keyIn = (names, name) =>
  names.find((key) => key === name) ?? names.find((key) => key.replace(/_[\dA-F]+$/, "") === name);

function faultsOf({ frames, vectors = [] }, views) {
  return vectors.flatMap((vector, at) => {
    const found = Object.entries(views).flatMap(([view, rows]) =>
      rows.filter(({ time }) => time === at).map((row) => [view, row]),
    );
    const [[view, row] = []] = found;
    if (found.length !== 1 || !keyIn([view], `bus_${vector.frame}`)) return `vector ${at} is in ${found.length} views`;
    const columns = Object.keys(row)
      .slice(1)
      .filter((column) => row[column] !== null);
    if (columns.length !== Object.keys(vector.raw).length) return `${view} ${vector.data} has the signals ${columns}`;
    const { signals } = frames.find(({ name }) => name === vector.frame);
    return Object.entries(vector.raw).flatMap(([name, raw]) => {
      const [value, signal] = [row[keyIn(columns, name)] ?? null, signals.findLast((other) => other.name === name)];
      return isRight(value, raw, signal, vector.physical?.[name]) ? [] : `${view} ${vector.data}: ${name} is ${value}`;
    });
  });
}

const cases = process.argv
  .slice(2)
  .map((dbc) => ({ dbc: resolve(dbc), expected: JSON.parse(readFileSync(dbc.replace(/\.dbc$/, ".json"), "utf8")) }))
  .filter(({ expected }) => expected.outcome !== "error");
try {
  const faults = query(workspace, cases.map(jobOf)).map((views, at) => faultsOf(cases[at].expected, views));
  faults.forEach(([first], at) => first && console.log(`FAIL ${cases[at].dbc}: ${first}`));
  const failed = faults.filter((list) => list.length > 0).length;
  console.log(`${cases.flatMap(({ expected }) => expected.vectors ?? []).length} vectors in ${DIALECT}`);
  console.log(`${cases.length - failed} passed, ${failed} failed`);
  process.exitCode = failed > 0 || cases.length === 0 ? 1 : 0;
} finally {
  rmSync(workspace.dir, { recursive: true });
}

import { readDbc } from "../../../src/index.js";

export const signalLine = (name, place = "0|8@1+", rest = '(1,0) [0|0] "" Dash') => ` SG_ ${name} : ${place} ${rest}\n`;

/** Four lines: the nodes Ctrl and Dash, and frame 100, Door, with the signals Mode and Level. */
export const DOOR = `BU_: Ctrl Dash\nBO_ 100 Door: 8 Ctrl\n${signalLine("Mode")}${signalLine("Level", "8|8@1+")}`;

/** Reads a DBC from memory. `codes` has each diagnostic's code, and `signal` the first signal of the first frame. */
export async function read(content, settings = {}) {
  const { bus, diagnostics } = await readDbc({ dbc: "a.dbc", content, ...settings });
  const frame = bus?.frames[0];
  return { bus, frame, signal: frame?.signals[0], diagnostics, codes: diagnostics.map(({ code }) => code) };
}

/** As `read`, for a file that must load with exactly these warnings. */
export async function load(content, codes = [], settings = {}) {
  const result = await read(content, settings);
  expect(result.diagnostics.map(({ severity, code }) => `${severity} ${code}`)).toEqual(
    codes.map((code) => `warning ${code}`),
  );
  return result;
}

/** Each error as `LINE:COLUMN code`. */
export const errorsOf = ({ diagnostics }) =>
  diagnostics
    .filter(({ severity }) => severity === "error")
    .map(({ location, code }) => `${location?.line}:${location?.column} ${code}`);

export const namesOf = (objects) => objects.map(({ name }) => name);

export const labelsOf = ({ values }) => values.map(({ value, label }) => [value, label]);

/** The model as plain data, for comparing two of them. */
export const dump = (object) =>
  JSON.parse(JSON.stringify(object, (_, value) => (typeof value === "bigint" ? `${value}n` : value)));

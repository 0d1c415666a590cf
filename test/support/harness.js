/** Asks a generated harness; `command` is its path, or a list such as an emulator and the path. */
export function ask(workspace, command, mode, lines) {
  const [program, ...args] = [command].flat();
  const input = lines.map((line) => `${line}\n`).join("");
  return workspace
    .run(program, [...args, mode], { input })
    .split("\n")
    .slice(0, -1);
}

/** A `decode` answer, with the integers past 2^53 among its raw values as bigints. */
export function parseAnswer(line) {
  const end = line.indexOf('"physical"');
  const marked = line.slice(0, end).replace(/:\s*(-?\d{16,})(?=\s*[,}])/g, ':"$1n"') + line.slice(end);
  return JSON.parse(marked, (_, value) =>
    typeof value === "string" && /^-?\d+n$/.test(value) ? BigInt(value.slice(0, -1)) : value,
  );
}

export const encodeRequest = ({ frame, physical }) =>
  [frame.name, ...Object.entries(physical).map((pair) => pair.join("="))].join(" ");

/** A double tells raw values apart only up to here, once it has been scaled. */
export const isEncodable = ({ raw }) =>
  Object.values(raw).every((value) => typeof value === "number" || (value < 2n ** 40n && value > -(2n ** 40n)));

/** Values as text, so that a number and a bigint compare alike. */
export const texts = (values) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, String(value)]));

/** Holds a harness to the vectors of random-network.js in all three modes. */
export function expectHarnessToMatch(workspace, command, vectors) {
  const lines = vectors.map((vector) => vector.line);
  const decoded = ask(workspace, command, "decode", lines).map(parseAnswer);
  expect(decoded.map(({ frame, raw, physical }) => ({ frame, raw: texts(raw), physical: texts(physical) }))).toEqual(
    vectors.map(({ frame, raw, physical }) => ({ frame: frame.name, raw: texts(raw), physical: texts(physical) })),
  );
  expect(ask(workspace, command, "recode", lines)).toEqual(lines);
  const encodable = vectors.filter(isEncodable);
  expect(encodable.length).toBeGreaterThan(0);
  expect(ask(workspace, command, "encode", encodable.map(encodeRequest))).toEqual(
    encodable.map((vector) => vector.line),
  );
}

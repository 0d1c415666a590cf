import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { parse } from "yaml";
import { ROOT, Workspace } from "../support/workspace.js";

const DBC = `BU_: Ctrl Dash
${["Door", "Lamp", "Diag", "Horn"]
  .map(
    (name, index) => `BO_ ${256 + index} ${name}: 3 Ctrl
 SG_ Crc : 0|8@1+ (1,0) [0|0] "" Dash
 SG_ Count : 8|4@1+ (1,0) [0|0] "" Dash`,
  )
  .join("\n")}
`;

const PROJECT = `version: 1
cluster: car
me: Dash
special: { checksum: Crc, counter: Count }
options: { big: 0xFFFFFFFFFFFFFFFF }
templatePath: [lib]
allow: [template-warning]
strict: true
buses:
  - name: body
    dbc: dbc\\a.dbc
    includeIds: [0x100, "0x101:0x103"]
    excludeIds: [0x103]
    excludeNames: Diag
    protection:
      Door: { algorithm: e2e-p01, dataId: 0x123, dataIdMode: low, modulus: 14, bytes: 1-2 }
  - { dbc: dbc/a.dbc, invert: true, includeNames: L.* }
outputs:
  - { path: out/a.txt, template: t.mustache, clusterArgument: net, options: { note: hi }, format: tr a-z A-Z }
`;

const FLAGS = [
  ..."-c car -me Dash -s checksum -re Crc -s counter -re Count -op big -ov 18446744073709551615 -I lib".split(" "),
  ..."--allow template-warning --strict -b body -dbc dbc/a.dbc -id 0x100 -id 0x101:0x103 -ex 0x103 -exfr Diag".split(
    " ",
  ),
  ...["-op", "checksum.Door", "-ov", "e2e-p01 bytes=1-2 dataId=291 dataIdMode=low modulus=14"],
  ..."-dbc dbc/a.dbc -inv -fr L.* -o stdout -t t.mustache -tc net -op note -ov hi".split(" "),
  ...["--format", "tr a-z A-Z"],
];

function workspaceWith(project) {
  return new Workspace({
    "a project/p.yaml": project,
    "a project/dbc/a.dbc": DBC,
    "a project/t.mustache": '{{> p}} {{options.note}} {{net | json}}{{"mind" | warn}}',
    "a project/lib/p.mustache": "{{options.big}}",
  });
}

const CONFIG = ["--config", "a project/p.yaml"];

test("a project file gives what the same flags give, with paths relative to itself", () => {
  const workspace = workspaceWith(PROJECT.replaceAll("\n", "\r\n"));
  workspace.gen(CONFIG);
  const output = workspace.read("a project/out/a.txt");
  expect(output).toMatch(/^18446744073709551615 HI .*"MODULUS":14/);
  expect(output).toBe(workspace.gen(FLAGS, { cwd: workspace.path("a project") }));
});

test("flags override its top level and add to its lists", () => {
  const workspace = workspaceWith("version: 1\ncluster: car\nbuses: [{ dbc: dbc/a.dbc }]");
  const { name, buses } = JSON.parse(
    workspace.gen([...CONFIG, "-c", "van", "-b", "b", "-dbc", "a project/dbc/a.dbc", "-o", "stdout", "-t", "json"]),
  );
  expect([name, ...buses.map((bus) => bus.name)]).toEqual(["van", "a", "b"]);
});

const BUS = "version: 1\nbuses:\n  - dbc: dbc/a.dbc\n";

/** The JSON Schema must refuse these too. */
const BAD_SHAPES = [
  ["buses: [{ dbc: a }]", "1:1", "'version' is missing"],
  ["version: 2\nnovelty: 1", "1:10", "this release reads up to 1"],
  ["version: 1\nbuses: []", "2:8", "must list a bus"],
  ["version: 1\nbuses: [{ name: a }]", "2:9", "'dbc' is missing"],
  [`${BUS}    inverted: true`, "4:5", "did you mean 'invert'?"],
  [`${BUS}    includeIds: 5`, "4:17", "must be a list"],
  [`${BUS}options: [a]`, "4:10", "must be a map, not a list"],
  [`${BUS}allow: [overlaps]`, "4:9", "did you mean 'overlap'?"],
  [`${BUS}outputs:\n  - path: x`, "5:5", "'template' is missing"],
];

const BAD_VALUES = [
  ["version: 1\n\tbuses: []", "2:1", "not valid YAML"],
  [`${BUS}    includeIds: [1, "9:x"]`, "4:21", "9:x"],
  [`${BUS}includeNames: "*"`, "4:15", "not a valid regex"],
  [`${BUS}    protection: { Door: { algorithm: crc7 } }`, "4:25", "none of the algorithms"],
  [`${BUS}    encoding: klingon`, "4:15", "klingon"],
  [`${BUS}outputs: [{ path: x, template: c, options: { physical: real } }]`, "4:56", "needs one of"],
  [`${BUS}outputs: [{ path: x, template: jsno }]`, "4:32", "did you mean 'json'?", 1],
  [`${BUS}  - dbc: b.dbc`, "4:10", "there is no such file", 1],
];

test.each([...BAD_SHAPES, ...BAD_VALUES].map(([text, place, message, status = 2]) => [text, place, message, status]))(
  "%j is refused at %s",
  (text, place, message, status) => {
    const result = workspaceWith(text).tryGen(CONFIG);
    expect(result.stderr).toMatch(new RegExp(`^a project/p.yaml:${place}: error`));
    expect(result).toMatchObject({ status, stderr: expect.stringContaining(message) });
  },
);

test("an output cannot overwrite the project file", () => {
  const { stderr } = workspaceWith(`${BUS}outputs: [{ path: p.yaml, template: json }]`).tryGen(CONFIG);
  expect(stderr).toContain("is an input of this run");
});

test("the JSON Schema agrees with the command", () => {
  const isValid = new Ajv().compile(JSON.parse(readFileSync(join(ROOT, "dist/dbcgen.schema.json"), "utf8")));
  expect(isValid(parse(PROJECT))).toBe(true);
  expect(BAD_SHAPES.filter(([text]) => isValid(parse(text)))).toEqual([]);
});

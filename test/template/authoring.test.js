import { fieldNames } from "../../src/template/engine/values.js";
import { readDbc } from "../../src/index.js";
import { Workspace } from "../support/workspace.js";
import { CAR, dbcWith, inEngine, render, runGroup, runTemplate } from "./support.js";

test.each([
  ["0 | range | sum", "0"],
  ['cluster.frames | sum "cycleTime"', "0"],
  ['2 | range | sum "0xFFFFFFFFFFFFFFFF"', "36893488147419103230"],
  ['signals | max "limits.max"', "32000"],
  ['signals | map "name" | min', "Gear"],
  ["0 | range | max | json", "null"],
  ["-3 | min 2.5", "-3"],
  ['"" | split "," | count', "0"],
  ['"a,,b" | split "," | json', '["a","","b"]'],
  ['"a\u{1F697}b" | slice 1 2', "\u{1F697}"],
  ['signals | slice -2 | map "name"', "OilTemp,Gear"],
  ["401 | mul 0.1 | sub 40 | tidy", "0.1"],
  ["1 | divide 3 | tidy 3", "0.333"],
  ["0xFFFFFFFFFFFFFFFF | tidy", "18446744073709551615"],
])("%s gives %s", async (expression, result) => {
  expect(await render(inEngine(`{{${expression}}}`))).toBe(result);
});

test.each([
  ["1 | divide 0", /a divisor is needed/],
  ["1.5 | div 2", /whole number.*'divide'/],
  ["1 | max", /a number is needed/],
  ['signals | sum "name"', /a number is needed/],
])("%s is an error", async (expression, pattern) => {
  const { error } = await runTemplate(inEngine(`{{${expression}}}`));
  expect(`${error.message} ${error.hint}`).toMatch(pattern);
});

test("the group fields has every field that a template can read, and says what it cannot find", async () => {
  const workspace = new Workspace({ "car.dbc": CAR });
  const { bus } = await readDbc(workspace.path("car.dbc"));
  const shown = (flags) => workspace.gen(`-dbc car.dbc -o stdout -t fields ${flags}`).match(/^\w+(?=:)/gm);
  expect(shown("")).toEqual(fieldNames(bus));
  expect(shown("-op of -ov Engine")).toEqual(fieldNames(bus.frames[0]));
  expect(shown("-op of -ov Engine/Gear")).toEqual(fieldNames(bus.frames[0].signals[2]));
  expect(workspace.tryGen("-dbc car.dbc -o stdout -t fields -op of -ov Gear").stderr).toMatch(
    /such as Engine or Engine\/Speed/,
  );
});

test.each([
  ["out/{{name | lower}}.txt", { "out/engine.txt": "Engine", "out/trip.txt": "Trip" }],
  ["{{bus.name}}/{{id}}", { "car/256": "Engine", "car/512": "Trip" }],
  ["n/{{node.name}}", { "n/Motor": "Motor", "n/Dash": "Dash" }],
  ["b/{{bus | ident}}.txt", { "b/car.txt": "car" }],
])("-o %s writes a file for each object", (path, files) => {
  const workspace = new Workspace({ "car.dbc": CAR, "t.mustache": "{{name}}" });
  const args = ["-dbc", "car.dbc", "-o", path, "-t", "t.mustache"];
  expect(
    workspace
      .gen([...args, "--list-outputs"])
      .trim()
      .split("\n"),
  ).toEqual(Object.keys(files));
  workspace.gen(args);
  expect(Object.keys(files).map((name) => workspace.read(name))).toEqual(Object.values(files));
});

test.each([
  ["out/{{nme}}", "t.mustache", /no name 'nme'/],
  ["out/{{isFd}}", "t.mustache", /two outputs would be written/],
  ['out/{{"../x" | append id}}', "t.mustache", /no file name inside/],
  ["out/{{name}}", "c", /names its files itself/],
])("-o %s is refused", (path, template, message) => {
  const workspace = new Workspace({ "car.dbc": CAR, "t.mustache": "" });
  expect(workspace.tryGen(["-dbc", "car.dbc", "-o", path, "-t", template]).stderr).toMatch(message);
  expect(workspace.has("out")).toBe(false);
});

test("renames go by frame, then by name, then by regex; one that is idle or broken is named", async () => {
  const dbc = dbcWith({ A: ["Speed", "Temp_CAN", "Rate_CAN"], B: ["Speed", "Temp_CAN"] });
  const template = `{{cluster.frames | map "signals" | map "signal | ident"}}`;
  const run = (entries) => runTemplate(template, { dbc, group: `language: { renames: { ${entries} } }` });
  const { outputs, diagnostics } = await run("/(.*)_CAN/: $1, Rate_CAN: Pace, B/Speed: Rpm, /X.*/: y, A/Sped: z");
  expect(Object.values(outputs)).toEqual(["Speed,Temp,Pace,Rpm,Temp"]);
  expect(diagnostics.map(({ message, hint }) => [/'(.*)'/.exec(message)[1], hint])).toEqual([
    ["/X.*/", undefined],
    ["A/Sped", "did you mean 'A/Speed'?"],
  ]);
  expect((await run("/(/: x")).error.message).toMatch(/not a valid regex/);
});

test.each([
  ["lua", "-- a \\u\n-- end"],
  ["go", "// a \\ u\n// end"],
  ["java", "// a \\ u\n// end"],
  ["m", "% a \\u\n% end"],
  ["sh", "# a \\u\n# end"],
])("a .%s file has comments, and its names stay as they are", async (extension, comment) => {
  const workspace = new Workspace({
    "car.dbc": CAR,
    "t.mustache": `{{"a \\\\u\\nend" | comment}} {{"end" | ident}} {{"type" | ident}}`,
  });
  workspace.gen(`-dbc car.dbc -o x.${extension} -t t.mustache`);
  expect(workspace.read(`x.${extension}`)).toBe(`${comment} end type`);
});

test("a group's delimiters hold in its own files and its heirs', not in what it inherits", async () => {
  const files = {
    "base/renderCluster.mustache": "{{cluster.name}} {{> own}} {{> late}}",
    "middle/group.yaml": 'extends: ../base\ndelimiters: "<% %>"',
    "middle/own.mustache": "{{<%#cluster.frames%><%id%>,<%/cluster.frames%>}}",
    "g/group.yaml": "extends: ../middle",
    "g/late.mustache": "<%info.application%><%=[ ]=%>[1 | add 1]",
  };
  expect(Object.values((await runGroup(files)).outputs)).toEqual(["cluster {{256,512,}} dbcgen2"]);
  expect((await runGroup(files, { lint: true })).diagnostics).toEqual([]);
  expect((await runTemplate("", { group: 'delimiters: "<%"' })).error.message).toMatch(/two words/);
});

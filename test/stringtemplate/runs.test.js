import { delimiter } from "node:path";
import { generate } from "../../src/index.js";
import { GEN, Workspace } from "../support/workspace.js";
import { dbc, DOOR, each, faultOf, fields, frame, group, printed, run, signal, textsOf } from "./support.js";

const MUSTACHE = { "names.mustache": '{{cluster.frames | map "name" | join ""}}' };

describe("the search for templates", () => {
  test("tries an import beside its file, then in the working directory, then in -I and CLASSPATH", () => {
    const defining = (folder, ...names) => names.map((name) => [`${folder}/${name}.stg`, `${name}() ::= "${folder}"`]);
    const workspace = new Workspace({
      "a.dbc": dbc(DOOR),
      "own/main.stg": group("<a()> <c()> <d()> <e()>", {
        head: [..."acde"].map((name) => `import "${name}.stg" `).join(""),
      }),
      ...Object.fromEntries([
        ...defining("own", "a"),
        ...defining(".", "a", "c"),
        ...defining("given", "a", "c", "d"),
        ...defining("common", "a", "c", "d", "e"),
      ]),
    });
    const env = { CLASSPATH: ["dist/*", "engine.jar", "common", "own"].join(delimiter) };
    expect(workspace.gen("-I given -dbc a.dbc -o stdout -t main.stg", { env })).toBe("own . given common");
  });

  test("imports may be folders and .st files, and may use backslashes", async () => {
    const files = { "lib/one.st": 'one() ::= "1"', "lib/more.stg": 'two() ::= "2"', "x/three.st": 'three() ::= "3"' };
    const head = 'import "lib" import "x\\three.st" ';
    expect(await printed("<one()><more/two()><three()>", { files, head })).toBe("123");
  });

  test("a group overrides what it imports without changing it for the next output", async () => {
    const files = {
      "base.stg": group("<word()><@note()>", { tail: 'word() ::= "base"' }),
      "main.stg": 'import "base.stg"\nword() ::= "my <super.word()>"\n@body.note() ::= "!"',
    };
    expect(await textsOf(files, { outputs: [{}, { template: "base.stg" }, {}] })).toEqual([
      "my base!",
      "base",
      "my base!",
    ]);
  });

  test("a missing import is reported at its line, with the nearest name", async () => {
    const fault = await faultOf("", { head: '\nimport "typs.stg" ', files: { "types.stg": "" } });
    expect(fault).toMatchObject({ code: "no-template", location: { line: 2 } });
    expect(fault.hint).toContain("types.stg");
  });

  test("a cycle of imports is a fault", async () => {
    const fault = await faultOf("", { head: 'import "other.stg" ', files: { "other.stg": 'import "main.stg"' } });
    expect(fault.code).toBe("recursion");
  });

  test("a template in the Windows code page is read with a warning", async () => {
    const { texts, diagnostics } = await run({ "main.stg": Buffer.from(group("°C"), "latin1") });
    expect(texts).toEqual(["°C"]);
    expect(diagnostics).toMatchObject([{ severity: "warning", code: "encoding", location: { line: 2 } }]);
  });

  test("--depfile names every template that was read", () => {
    const workspace = new Workspace({
      "a.dbc": dbc(DOOR),
      "main.stg": group("<used()>", { head: 'import "lib/first.stg" import "parts" ' }),
      "lib/first.stg": 'import "second.stg"',
      "lib/second.stg": "",
      "parts/used.st": 'used() ::= ""',
      "parts/unused.st": 'unused() ::= ""',
    });
    workspace.gen("--depfile out.d -dbc a.dbc -o out -t main.stg");
    const inputs = workspace.read("out.d").match(/\S+\.(dbc|stg?)\b/g);
    expect([...new Set(inputs)]).toEqual(["a.dbc", "main.stg", "lib/first.stg", "lib/second.stg", "parts/used.st"]);
  });
});

describe("two frames with one id", () => {
  const files = {
    "a.dbc": dbc(frame(7, "Old", [signal("A")]), frame(7, "New"), 'CM_ BO_ 7 "c";\n'),
    "main.stg": group(each("b.frameAry", fields("x", "name desc"))),
    ...MUSTACHE,
  };

  test("are kept with a warning if all outputs are .stg", async () => {
    const { texts, diagnostics } = await run(files);
    expect(texts).toEqual(["Old,- New,c"]);
    expect(diagnostics).toMatchObject([{ severity: "warning", code: "frame-id" }]);
  });

  test("are an error if one output is not", async () => {
    const { errors } = await run(files, { outputs: [{}, { template: "names.mustache" }] });
    expect(errors).toMatchObject([{ code: "duplicate-id" }]);
  });
});

describe("several outputs", () => {
  const files = { "main.stg": group("<o.n>"), ...MUSTACHE };
  const numbered = (...paths) => ({ outputs: paths.map((path, n) => ({ path, options: { n } })) });

  test("of two .stg outputs to one file the last wins, while a stream gets both", async () => {
    expect(await textsOf(files, numbered("x", "y", "./x"))).toEqual(["1", "2"]);
    expect(await textsOf(files, numbered("stdout", "stdout"))).toEqual(["0", "1"]);
  });

  test("a .stg and a Mustache output cannot share a file", async () => {
    const { errors } = await run(files, { outputs: [{ path: "x" }, { path: "x", template: "names.mustache" }] });
    expect(errors).toMatchObject([{ code: "output-path" }]);
  });

  test("may mix both kinds, and a sort does not leak into Mustache", async () => {
    const mixed = {
      ...MUSTACHE,
      "a.dbc": dbc(frame(1, "B"), frame(2, "A")),
      "main.stg": group("<b.sortFrameAry.byName><b.frameAry>"),
    };
    expect(await textsOf(mixed, { outputs: [{}, { template: "names.mustache" }] })).toEqual(["AB", "BA"]);
  });
});

test("nothing is left over for the next run in the same process", async () => {
  const body = '<f><f.objId><info.str.cmp.("a#a")><b.sortFrameAry.byName><info.str.setArgumentDelimiter.(";")><word()>';
  const { texts, job, workspace } = await run({
    "a.dbc": dbc(frame(1, "B"), frame(2, "A")),
    "main.stg": group(body, { head: 'import "word.stg" ' }),
    "word.stg": 'word() ::= "Old"',
  });
  expect(texts).toEqual(["B6trueOld"]);
  workspace.write({ "word.stg": 'word() ::= "New"' });
  expect((await generate(job)).files).toMatchObject([{ content: "B6trueNew" }]);
});

test("a file that comFramework rejects for its syntax works", async () => {
  const text =
    '\uFEFFCM_ BO_ 1 "early";\nBU_ : Ctrl\n  Dash\nBO_ 1 F: 8 Ctrl\n\n SG_ S : 0|32@1+ (1,0) [0|0] "" Ctrl Dash\n';
  const files = { "a.dbc": `${text}SIG_VALTYPE_ 1 S : 1;\n` };
  expect(await printed("<f.desc> <s.type> <s.receiverAry>", { files })).toBe("early float32_t CtrlDash");
});

test("only a run with a .stg output loads the engine", () => {
  const workspace = new Workspace({ "a.dbc": dbc(DOOR), "main.stg": group(""), ...MUSTACHE });
  // Coverage lists every script that was loaded.
  const loadsEngine = (template) => {
    const env = { NODE_V8_COVERAGE: workspace.path(`${template}.log`) };
    workspace.run(process.execPath, [GEN, "-dbc", "a.dbc", "-o", "stdout", "-t", template], { env });
    return /"url":"[^"]*node_modules\/stringtemplate4ts/.test(workspace.run("sh", ["-c", `cat ${template}.log/*`]));
  };
  expect(loadsEngine("main.stg")).toBe(true);
  expect(loadsEngine("names.mustache")).toBe(false);
});

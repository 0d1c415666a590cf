import { basename } from "node:path";
import { Workspace } from "../support/workspace.js";
import { dbc, DOOR, faultOf, frame, group, printed, run, signal } from "./support.js";

/** `FILE:LINE code`, and the text from the caret on. */
const placeOf = ({ location: { file, line, column, lineText }, code }) => [
  `${basename(file)}:${line} ${code}`,
  lineText.slice(column - 1),
];

describe("a fault in a template", () => {
  test.each([
    ["<nod>", "unknown-name", "nod>", "no argument or dictionary 'nod'"],
    ["<withBuss(b)>", "no-template", "withBuss(b)>", "no template 'withBuss'"],
    ["<withBus()>", "template-error", "withBus()>", "withBus"],
    ["<withBus(c=b)>", "unknown-name", "withBus(c=b)>", "called here has no argument 'c'"],
    ["<super.body()>", "no-template", "super.body()>", "for super to call"],
    ["<trim(f.id)>", "template-error", "trim(f.id)>", "trim() needs a string"],
    ['<f.id; format="%f">', "template-error", 'f.id; format="%f">', "does not fit"],
    ['<f; seperator=",">', "template-syntax", 'seperator=",">', "no option 'seperator'"],
    ["<f; null>", "template-syntax", "null>", "needs a value"],
    ["if (a < *b)", "template-syntax", "*b)", "invalid character"],
    ["<endif>", "template-syntax", "<endif>", "not expected"],
    ["<first()>", "template-syntax", "first()>", "first() needs an argument"],
    ["<f:{i|}>", "template-syntax", "i|}>", "position in the list"],
    ["<i0>", "template-syntax", "i0>", "only directly inside"],
    ["<f:{x|😀 \\> <x:{y|<z>}>}>", "unknown-name", "z>}>}>", "'z'"],
  ])("%s is reported at its place", async (body, code, rest, message) => {
    const fault = await faultOf(`first line\n  text ${body}`);
    expect(placeOf(fault)).toEqual([`main.stg:3 ${code}`, rest]);
    expect(fault.message).toContain(message);
  });

  test.each([
    ["a quoted template", 'x() ::= "\\"<bad>"', "<x()>", 'bad>"'],
    ["a template without line ends", "x() ::= <%a <bad>%>", "<x()>", "bad>%>"],
    ["a default argument", 'x(a={ <bad>}) ::= "<a>"', "<x()>", 'bad>}) ::= "<a>"'],
    ["a dictionary", 'd ::= ["a": {<bad>}]', "<d.a>", "bad>}]"],
    ["a region", 'x() ::= "<@r><bad><@end>"', "<x()>", 'bad><@end>"'],
  ])("in %s is found", async (_, tail, body, rest) => {
    expect(placeOf(await faultOf(body, { tail }))).toEqual(["main.stg:4 unknown-name", rest]);
  });

  test.each([
    ['x(a b) ::= ""', 4, "'b'"],
    ['x() ::= "open', 4, 'this " is never closed'],
    ["x() ::= <<open", 4, "this << is never closed"],
    ["x() ::= <<\n<! open\n>>", 5, "this comment is never closed"],
    ["x() ::= <<\na >> 2\n>>", 5, "'2' is not expected between templates"],
    ["x() ::= <<\n<if(true)>\n>>", 5, "ends too early"],
    ['x() ::= ""\nx() ::= ""', 5, "redefinition"],
  ])("%j fails the group, though nothing calls it", async (tail, line, message) => {
    const fault = await faultOf("fine", { tail });
    expect(placeOf(fault)[0]).toBe(`main.stg:${line} template-syntax`);
    expect(fault.message).toContain(message);
  });

  test("in a file with CR LF has the same place", async () => {
    const { errors } = await run({ "main.stg": group("a\n b <bad>").replaceAll("\n", "\r\n") });
    expect(errors.map(placeOf)).toEqual([["main.stg:3 unknown-name", "bad>"]]);
  });

  test("that never ends is reported as recursion", async () => {
    const fault = await faultOf("<again()>", { tail: 'again() ::= "<again()>"' });
    expect(placeOf(fault)[0]).toBe("main.stg:4 recursion");
  });

  test("in an import names that file, its callers and the nearest name", () => {
    const workspace = new Workspace({
      "a.dbc": dbc(DOOR),
      "main.stg": 'import "lib/x.stg"\nrenderCluster(cluster, info) ::= "<title(cluster)>"\n',
      "lib/x.stg": '\ntitle(network) ::= "# <netwrk>"\n',
      out: "old",
    });
    const { status, stderr } = workspace.tryGen("-dbc a.dbc -o out -t main.stg");
    expect(status).toBe(1);
    expect(stderr).toMatch(/^lib\/x\.stg:2:24: error: .*'netwrk' \[unknown-name\]\n.*<netwrk>"\n +\^\n/);
    expect(stderr).toMatch(/called from main\.stg:2:36\n.*'network'/);
    expect(workspace.read("out")).toBe("old");
  });
});

describe("the root template", () => {
  test("must exist", async () => {
    const fault = await faultOf("", { job: { templateName: "withBuss" } });
    expect(fault).toMatchObject({ code: "no-template", hint: expect.stringContaining("withBus") });
  });

  test("must declare both arguments", async () => {
    const { errors } = await run({ "main.stg": '\nrenderCluster(cluster) ::= ""' });
    expect(errors).toMatchObject([{ message: expect.stringContaining("'info'"), location: { line: 2 } }]);
  });
});

describe("what comFramework's templates take for granted", () => {
  const wide = { size: 12 };

  test.each(
    [
      ["overlaps A", [signal("A"), signal("B", "7|2@1+")]],
      ["overlaps A", [signal("P M"), signal("A m1", "8|8@1+"), signal("B m1", "8|1@1+")]],
      ["overlaps A", [signal("P M"), signal("A m1", "8|8@1+"), signal("B", "8|1@1+")]],
      ["lies outside", [signal("B", "90|8@1+")]],
      ["more than 8 bytes", [signal("B", "1|64@1+")]],
      ["extended multiplexing", [signal("A M"), signal("B M", "8|8@1+")]],
      ["extended multiplexing", [signal("A M"), signal("B m1M", "8|8@1+")]],
      ["extended multiplexing", [signal("A M"), signal("B m1", "8|8@1+")], "SG_MUL_VAL_ 42 B A 1-3;\n"],
    ].map(([problem, signals, tail = ""]) => [problem, [frame(42, "Odd", signals, wide), DOOR, tail]]),
  )("%s is an error, and the -ex that it names gets past it", async (problem, network) => {
    const { code, message, hint, location } = await faultOf("<f>", { network });
    expect([code, location.lineText.split(" ")[2]]).toEqual(["stg-unsupported", "B"]);
    expect(message).toMatch(new RegExp(`frame Odd .*${problem}`));
    const excludeIds = [/-ex (\S+)/.exec(hint)[1]];
    expect(await printed("<f>", { network, job: { buses: [{ excludeIds }] } })).toBe("Door");
  });

  test("an SG_MUL_VAL_ that only repeats simple multiplexing is fine", async () => {
    const network = [frame(1, "F", [signal("A M"), signal("B m1", "8|8@1+")]), "SG_MUL_VAL_ 1 B A 1-1;\n"];
    expect(await printed("<p.muxSignalSetAry:{x|<x.muxValue><x.signalAry>}>", { network })).toBe("1B");
  });
});

// One test for each place where the package stringtemplate4ts differs from StringTemplate 4.3.4.
import { createRequire } from "node:module";
import { faultOf, frame, group, lines, printed, signal, textsOf } from "./support.js";

describe("lists", () => {
  test('first() keeps 0, false and ""', async () => {
    expect(await printed('<first(f.i0)>,<first(false)>,<first(""); null="lost">')).toBe("0,false,");
  });

  test("first() of an empty list is that list", async () => {
    expect(await printed('<first([]); null="absent">|<length(first([]))>')).toBe("|0");
  });

  test("trunc() of a single value is nothing", async () => {
    expect(await printed("[<trunc(f.name)>][<trunc(b.nodeAry)>]")).toBe("[][CtrlDash]");
  });

  test("reverse() leaves the model's list as it is", async () => {
    expect(await printed("<reverse(b.nodeAry)> <b.nodeAry>")).toBe("LogDashCtrl CtrlDashLog");
  });

  test("walking two lists at once keeps the byte 0 and the mask false", async () => {
    const network = [frame(1, "F", [signal("S", "0|12@1+")])];
    expect(await printed("<s.byteAry,s.maskAry:{at,mask|(<at>:<mask>)}>", { network })).toBe("(1:15)(0:false)");
  });

  test("a named template over two lists is a fault with a way out, not a crash", async () => {
    const fault = await faultOf("<b.nodeAry,b.nodeAry:pair()>", { tail: 'pair(x, y) ::= ""' });
    expect(fault.hint).toMatch(/wrap the call/);
  });

  test("alternating templates over an absent list give nothing and disturb nothing", async () => {
    const tail = lines('odd(x) ::= "(<x>)"', 'even(x) ::= "[<x>]"', 'pair(x, y) ::= "<x>/<y>"');
    const body = '<b.nodeAry:odd(),even()> <pair("a", ({<s.valueDescAry:odd(),even()>}))>';
    expect(await printed(body, { tail })).toBe("(Ctrl)[Dash](Log) a/");
  });

  test("each element gets its own copy of a template's arguments", async () => {
    const tail = 'tag(x, mark, end={.}) ::= "<mark><x><end>"';
    expect(await printed('<b.nodeAry:tag("#")>', { tail })).toBe("#Ctrl.#Dash.#Log.");
  });
});

describe("conditions", () => {
  test("parentheses only group", async () => {
    expect(await printed("<if((f.isExtId))>a<endif><if(!(f.isExtId) && (f.isSent))>b<endif>")).toBe("b");
  });

  test("an absent value stays absent when it is made a string", async () => {
    const tail = 'has(x) ::= "<if(x)>yes<else>no<endif>"';
    expect(await printed("<has((f.nothing))> <has((trunc([f])))> <has((f.name))>", { tail })).toBe("no no yes");
  });

  test("a frame of no bytes is true, though its size is 0", async () => {
    expect(await printed("<if(f)>yes<endif>", { network: [frame(1, "F", [], { size: 0 })] })).toBe("yes");
  });
});

describe("properties", () => {
  test("a field that one object lacks is still found on the next", async () => {
    expect(await printed("[<f.length>][<s.length>]")).toBe("[][8]");
  });

  test("JavaScript's own members are out of reach", async () => {
    expect(await printed("[<f.constructor><f.name.length><b.nodeAry.length><o.size><s.factor.value>]")).toBe("[]");
  });

  test("strings and numbers have Java's getters", async () => {
    const body = '<f.name.empty> <("").empty> <(" ").blank> <s.factor.naN> <f.id.class.simpleName> <("A").bytes>';
    expect(await printed(body)).toBe("false true true false Integer 65");
  });

  test("a template's arguments are its properties", async () => {
    expect(await printed("<box(f).item.id>", { tail: 'box(item) ::= ""' })).toBe("100");
  });

  test('only the word key in a dictionary stands for the key, not the text "key"', async () => {
    const settings = { tail: 'd ::= ["a": "key", default: key]', job: { options: { kind: "key" } } };
    expect(await printed("<d.a> <d.other> <o.kind>", settings)).toBe("key other key");
  });

  test("a tab in a dictionary's string gets one backslash", async () => {
    expect(await printed("<d.a>", { tail: 'd ::= ["a": "x\ty"]' })).toBe("x\\ty");
  });

  test("dictionaries are found in every import", async () => {
    const files = { "one.stg": 'one() ::= ""', "two.stg": 'types ::= ["uint8_t": "byte"]' };
    expect(await printed("<types.(s.type)>", { files, head: 'import "one.stg" import "two.stg" ' })).toBe("byte");
  });
});

describe("printing", () => {
  test("ints and doubles are kept apart, in imported groups too", async () => {
    const files = { "lib.stg": 'show(x) ::= <<<x.length> <x.factor> <x.length; format="%#X">.>>' };
    expect(await printed("<show(s)>", { files, head: 'import "lib.stg" ' })).toBe("8 1.0 0X8.");
  });

  test('null="" counts as a value, so its separator is printed', async () => {
    expect(await printed('<["a", f.nothing, "b"]; null="", separator=",">')).toBe("a,,b");
  });

  test("trim() takes control characters and leaves a no-break space", async () => {
    expect(await printed('[<trim("\u0001 a\u00A0")>]')).toBe("[a\u00A0]");
  });

  test("anchor holds for any value that is present", async () => {
    expect(await printed('ab<["x", "y"]; separator="\\n", anchor=false>')).toBe("abx\n  y");
  });

  test("the faster writer keeps track of indentation and columns", async () => {
    const body = '  list: <[b.nodeAry, b.nodeAry]; separator=", ", wrap, anchor>';
    const expected = "  list: Ctrl, Dash, \n        Log, Ctrl, \n        Dash, Log";
    expect(await printed(body, { job: { wrapColumn: 18 } })).toBe(expected);
  });

  test("the faster writer loses nothing of a long text", async () => {
    const network = [frame(1, "F", [], { size: 1785 })];
    const expected = Array.from({ length: 1785 }, (_, index) => `(${index})`).join(",");
    expect(await printed('<p.idxByteInitialNullAry:{x|(<x>)}; separator=",">', { network })).toBe(expected);
  });

  test("in a file with CR LF, the line end after '{x|' stays", async () => {
    const text = group("a<f:{x|\n<x>}>");
    expect(await textsOf({ "main.stg": text })).toEqual(["aDoor"]);
    expect(await textsOf({ "main.stg": text.replaceAll("\n", "\r\n") })).toEqual(["a\nDoor"]);
  });
});

test("the package is left as it was for its other users, even after a fault", async () => {
  const engine = createRequire(import.meta.url)("stringtemplate4ts");
  const parts = () => [
    engine.fileSystem,
    engine.Misc.replaceEscapes,
    engine.CodeGenerator.prototype.primary,
    engine.STParser.prototype.subtemplate,
  ];
  const before = parts();
  await faultOf("<if(f)>");
  parts().forEach((part, index) => expect(part).toBe(before[index]));
  expect(new engine.ST('<trim(" a ")>').render()).toBe("a");
});

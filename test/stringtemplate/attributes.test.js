import { DOOR, each, fields, lines, printed } from "./support.js";

const network = [
  DOOR,
  lines(
    'BA_DEF_ BO_ "Cycle" INT 0 500;',
    'BA_DEF_ BO_ "Bit-Mask" HEX 0 255;',
    'BA_DEF_ BO_ "Gain" FLOAT -1.5 2;',
    'BA_DEF_ BO_ "Kind" ENUM " fast ","slow","slow";',
    'BA_DEF_ BO_ "Owner" STRING;',
    'BA_DEF_ BO_ "Bare" INT 0 0;',
    'BA_DEF_ BU_ "Address" INT 0 9;',
    'BA_DEF_ EV_ "Access" INT 0 9;',
    'BA_DEF_DEF_ "Kind" "slow";',
    'BA_DEF_DEF_ "Cycle" 0;',
    'BA_DEF_DEF_ "Cycle" 99;',
    'BA_DEF_DEF_ "Bit-Mask" 16;',
    'BA_DEF_DEF_ "Gain" 2;',
    'BA_DEF_DEF_ "Owner" "";',
    'BA_DEF_DEF_ "Address" 1;',
    'BA_DEF_DEF_ "Access" 1;',
    'BA_ "Bare" BO_ 100 -2.7;',
    'BA_ "Gain" BO_ 100 5;',
    'BA_ "Gain" BO_ 100 2;',
    'BA_ "Owner" BO_ 100 " Müller ";',
    'BA_ "Address" BU_ Dash 4;',
  ),
];

test.each([
  ["Kind", "slow 1,slow,slow,true,1,1.0,true,0"],
  ["Cycle", "0 0,-,-,true,0,0.0,false,1"],
  ["Bit_Mask", "16 16,-,-,true,16,16.0,true,2"],
  ["Gain", "2.0 2.0,-,-,false,2,2.0,true,3"],
  ["Owner", "M.ller -,M.ller,-,false,0,NaN,false,4"],
  ["Bare", "-2 -2,-,-,false,-2,-2.0,true,5"],
])("the attribute %s", async (name, expected) => {
  const body = `<f.attribMap.${name}:{x|<x> ${fields("x", "n str is isDefVal intValue doubleValue isZero i0")}}>`;
  expect(await printed(body, { network })).toBe(expected);
});

test.each([
  ["Bit_Mask", "frame,1,true,true,false,0.0,255.0,16"],
  ["Gain", "frame,2,false,false,false,-1.5,2.0,2.0"],
  ["Kind", "frame,3,false,false,true,0.0,2.0,slow"],
  ["Bare", "frame,5,true,false,false,0.0,0.0,-"],
  ["Access", "envVar,7,true,false,false,0.0,9.0,1"],
])("the definition %s", async (name, expected) => {
  const body = fields(`b.attribDefMap.${name}`, "objType i0 isInt isHex isEnum min max defVal");
  expect(await printed(body, { network })).toBe(expected);
});

test("an enum's labels are trimmed and numbered", async () => {
  expect(await printed(each("b.attribDefMap.Kind.enumValAry", "<x.i0>=<x.name>"), { network })).toBe(
    "0=fast 1=slow 2=slow",
  );
});

test("each kind of object has its own attributes, and the Pdu those of its frame", async () => {
  const body = `${each("b.nodeAry", "<x.attribMap.Address>")} <p.noAttribs> <s.noAttribs> <b.attribDefMap.Access.defVal.i0>`;
  expect(await printed(body, { network })).toBe("1 4 1 6 0 -1");
});

test("a format applies to the number, not to the attribute", async () => {
  const body = '<f.attribMap.Bit_Mask; format="%x"> <f.attribMap.Bit_Mask.n; format="%x">';
  expect(await printed(body, { network })).toBe("16 10");
});

test("an enum index out of range gives the default's value, but not as a default", async () => {
  const settings = { network: [...network, 'BA_ "Kind" BO_ 100 7;\n'] };
  expect(await printed(fields("f.attribMap.Kind", "str isDefVal"), settings)).toBe("slow,false");
});

test.each([
  [12, "1 0 3 2 5 4 7 6 10 9 11 8"],
  [13, "1 0 3 2 5 4 7 6 9 11 8 12 10"],
])("a map of %i attributes is walked in Java's hash order", async (count, expected) => {
  const names = Array.from({ length: count }, (_, index) => `Gen${index}`);
  const statements = [
    ...names.map((name) => `BA_DEF_ BO_ "${name}" INT 0 1;`),
    ...names.map((name) => `BA_DEF_DEF_ "${name}" 0;`),
  ];
  const text = await printed('<f.attribMap; separator=" ">', { network: [DOOR, lines(...statements)] });
  expect(text.replaceAll("Gen", "")).toBe(expected);
});

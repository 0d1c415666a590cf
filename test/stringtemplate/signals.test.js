import fc from "fast-check";
import { each, fields, frame, lines, printed, signal } from "./support.js";

const alone = (place, rest) => ({ network: [frame(1, "F", [signal("S", place, rest)])] });

test.each([
  ["0|1@1+", "bool_t,uint8_t,0,1,-,-"],
  ["0|8@1-", "sint8_t,uint8_t,0,false,-,-"],
  ["6|4@1+", "uint8_t,uint16_t,1+0,3+192,-,6"],
  ["10|13@1-", "sint16_t,uint16_t,2+1,127+252,1,3"],
  ["3|17@0-", "sint32_t,uint32_t,0+1+2,15+false+248,12,15"],
  ["7|33@0+", "uint64_t,uint64_t,0+1+2+3+4,false+false+false+false+128,-,7"],
])("the layout of %s", async (place, expected) => {
  const body = fields("s", "type accType byteAry maskAry shiftLeft shiftRight");
  expect(await printed(body, alone(place))).toBe(expected);
});

test("a signed bit, which comFramework refuses, gets a type that holds -1", async () => {
  expect(await printed(fields("s", "type shiftLeft shiftRight"), alone("2|1@1-"))).toBe("sint8_t,5,7");
});

/** Walks the bits one by one, from the start bit as the DBC gives it. */
function rawByBits(data, { start, length, isMotorola, isSigned }) {
  let [raw, at] = [0n, start];
  for (let step = 0; step < length; step++) {
    const bit = BigInt((data[at >> 3] >> (at & 7)) & 1);
    raw |= bit << BigInt(isMotorola ? length - 1 - step : step);
    at += isMotorola ? (at & 7 ? -1 : 15) : 1;
  }
  return isSigned ? BigInt.asIntN(length, raw) : raw;
}

test("joining, masking and shifting as the fields say gives the raw value", async () => {
  const shape = fc.record({
    start: fc.nat(63),
    length: fc.integer({ min: 2, max: 57 }),
    isMotorola: fc.boolean(),
    isSigned: fc.boolean(),
    data: fc.array(fc.nat(255), { minLength: 16, maxLength: 16 }),
  });
  const cases = fc.sample(shape, { seed: 8, numRuns: 300 });
  const network = cases.map(({ start, length, isMotorola, isSigned }, id) => {
    const place = `${start}|${length}@${isMotorola ? 0 : 1}${isSigned ? "-" : "+"}`;
    return frame(id, `F${id}`, [signal("S", place)], { size: 16 });
  });
  const tail = `show(x) ::= <%${fields("x", "byteAry maskAry accType shiftLeft shiftRight")}%>`;
  const rows = (await printed(each("b.frameAry", "<first(x.pduAry).signalAry:show()>"), { network, tail })).split(" ");
  const values = rows.map((row, index) => {
    const { data, isSigned } = cases[index];
    const [bytes, masks, [type], [left], [right]] = row.split(",").map((cell) => cell.split("+"));
    const masked = bytes.map((at, place) => data[at] & (masks[place] === "false" ? 255 : masks[place]));
    const shifted = masked.reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n) << BigInt(Number(left) || 0);
    return BigInt[isSigned ? "asIntN" : "asUintN"](parseInt(type.slice(4)), shifted) >> BigInt(Number(right) || 0);
  });
  expect(values).toEqual(cases.map((layout) => rawByBits(layout.data, layout)));
});

test("scaling, limits, unit and receivers are as written", async () => {
  const body = fields("s", "factor offset min max isVoidFactor isVoidOffset isVoidScaling unit receiverAry");
  expect(await printed(body, alone("0|8@1+", '(1,-0) [5|-1e7] " °C" Log,Vector__XXX,Far'))).toBe(
    "1.0,-0.0,5.0,-1.0E7,true,true,true,.C,Log+Far",
  );
  expect(await printed(body, alone("0|8@1+", '(0.5,3) [0|0] "" Vector__XXX'))).toBe(
    "0.5,3.0,0.0,0.0,false,false,false,-,-",
  );
});

test.each([
  [1, "0|32@1+", "(1,0)", "float32_t,false,true,false,false true,false"],
  [2, "0|64@1-", "(2,0)", "float64_t,false,false,true,true true,true"],
])("SIG_VALTYPE_ %i makes a floating-point signal", async (type, place, scaling, expected) => {
  const network = [...alone(place, `${scaling} [0|0] "" Dash`).network, `SIG_VALTYPE_ 1 S ${type};\n`];
  const flags = fields("cluster", "hasFloatingPointSignals hasScaledFloatingPointSignals");
  expect(await printed(`${fields("s", "type isInteger isFloat isDouble isSigned")} ${flags}`, { network })).toBe(
    expected,
  );
});

test("value descriptions keep their order, their repeats and their text", async () => {
  const network = [...alone().network, lines('VAL_ 1 S 2 " größer " -1 "a\\"b" 2 "again" ;')];
  expect(await printed(each("s.valueDescAry", '<x.i; format="%x">=<x.name>'), { network })).toBe(
    '2= größer  ffffffffffffffff=a\\"b 2=again',
  );
});

describe("a multiplexed frame", () => {
  const signals = [
    signal("Tail", "56|8@1+"),
    signal("High m7", "16|8@1+"),
    signal("Page M", "0|8@1+"),
    signal("Other m2", "8|16@1+"),
    signal("Low m7", "8|8@1+"),
    signal("Nibble", "48|4@1+"),
    signal("Rest", "52|4@1+"),
  ];
  const network = [frame(1, "F", signals)];

  test("lists its plain signals by start bit, without the selector", async () => {
    const body = `${fields("p", "signalAry noSignals totalNoSignals muxSelector")} ${fields("s", "i0 muxValue")}`;
    expect(await printed(body, { network })).toBe("Nibble+Rest+Tail,3,7,Page 0,-1");
  });

  test("sorts its sets by value, but numbers them in file order", async () => {
    const body = each("p.muxSignalSetAry", `${fields("x", "muxValue i0 signalAry")},<last(x.signalAry).i>`);
    expect(await printed(body, { network })).toBe("2,1,Other,1 7,0,Low+High,2");
  });

  test("lists the bytes that no single signal always fills", async () => {
    expect(await printed("<p.idxByteInitialNullAry>", { network })).toBe("123456");
  });

  test("finds special signals among selectors and multiplexed signals", async () => {
    const job = { special: { page: "(?i)PAGE", low: "L.*", none: "Nothing" } };
    const body = "<p.specialSignalMap.low> <p.muxSelector.is> <length(p.specialSignalMap)> <length(s.is)>";
    expect(await printed(body, { network, job })).toBe("Low page 2 0");
  });
});

test("of two signals with one name, the last gets what the file says about them", async () => {
  const network = [
    frame(1, "F", [signal("S"), signal("S", "8|8@1+")]),
    lines('CM_ SG_ 1 S "c";', 'BA_DEF_ SG_ "A" INT 0 1;', 'BA_DEF_DEF_ "A" 1;', 'VAL_ 1 S 0 "off" ;'),
  ];
  const body = each("p.signalAry", fields("x", "desc noAttribs noValueDescs"));
  expect(await printed(body, { network })).toBe("-,0,0 c,1,1");
});

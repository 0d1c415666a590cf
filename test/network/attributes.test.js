import { DOOR, labelsOf, load, signalLine } from "../formats/dbc/support.js";

test.each([
  ["INT 0 0", "42", 42, []],
  ["INT 0 9", "4.0e+001", 40, []],
  ["INT", '"7"', 7, []],
  ["INT 0 9", "2.5", 2.5, []],
  ["HEX 0 1", "18446744073709551615", 2n ** 64n - 1n, []],
  ["HEX 0x0 0xFF", "0x1F", 31, []],
  ["FLOAT -3.4E+038 3.4E+038", "-3.4E+038", -3.4e38, []],
  ["STRING", "007", "007", []],
  ["STRING", '""', "", []],
  ["BOOL", "True", true, []],
  ["BOOL False True", "0", false, []],
  ['ENUM "a","b"', "1", "b", []],
  ['ENUM "a" "b"', '"b"', "b", []],
  ['ENUM "a","b"', "b", "b", []],
  ['ENUM "a",","', "1", ",", []],
  ['ENUM "1","0"', "0", "1", []],
  ['ENUM "1","0"', '"0"', "0", []],
  ['ENUM "a","b"', '"c"', "c", ["attribute"]],
  ['ENUM "a","b"', "2", undefined, ["attribute"]],
  ["INT 0 9", '"fast"', undefined, ["attribute"]],
  ["BOOL", '"maybe"', undefined, ["attribute"]],
])("%s with %s, as a value and as a default", async (type, written, value, warnings) => {
  for (const use of [`BA_ "A" BO_ 100 ${written};`, `BA_DEF_DEF_ "A" ${written};`]) {
    const { frame } = await load(`${DOOR}BA_DEF_ BO_ "A" ${type};\n${use}\n`, warnings);
    expect(frame.attributes.A).toBe(value);
  }
});

test("each kind of object gets its own defaults, and a value replaces them", async () => {
  const kinds = ["", "BU_", "BO_", "SG_", "EV_"];
  const definitions = kinds.map(
    (kind, index) => `BA_DEF_ ${kind} "A${kind}" INT 0 9;\nBA_DEF_DEF_ "A${kind}" ${index};`,
  );
  const variable = 'EV_ Key: 0 [1|5] "V" 2 1 DUMMY_NODE_VECTOR0 Dash;\nVAL_ Key 1 "On";\nCM_ EV_ Key "c";\n';
  const { bus, frame } = await load(`${DOOR}${variable}${definitions.join("\n")}\nBA_ "ASG_" SG_ 100 Level 9;\n`);
  const objects = [bus, bus.nodes[0], frame, ...frame.signals, bus.variables[0]];
  expect(objects.map(({ attributes }) => Object.entries(attributes).join())).toEqual([
    "A,0",
    "ABU_,1",
    "ABO_,2",
    "ASG_,3",
    "ASG_,9",
    "AEV_,4",
  ]);
  expect(frame.signals.map((signal) => [signal.attributeDefaults.ASG_, signal.ownAttributes.ASG_])).toEqual([
    [3, undefined],
    [3, 9],
  ]);
  expect(bus.variables[0]).toMatchObject({ name: "Key", min: 1, max: 5, unit: "V", initial: 2, comment: "c" });
  expect(labelsOf(bus.variables[0])).toEqual([[1, "On"]]);
});

test("a value is kept where its definition is missing or for another kind", async () => {
  const text = `${DOOR}BA_DEF_ SG_ "B" INT 0 9;\nBA_ "A" BO_ 100 "x";\nBA_ "B" BO_ 100 3;\n`;
  const { frame } = await load(text, ["attribute", "attribute"]);
  expect({ ...frame.attributes }).toEqual({ A: "x", B: 3 });
});

test("relations name their node and their object", async () => {
  const lines = [
    'BA_DEF_REL_ BU_SG_REL_ "Timeout" INT 0 999;\nBA_DEF_DEF_REL_ "Timeout" 0;',
    'BA_DEF_REL_ BU_BO_REL_ "Remote" ENUM "No","Yes";',
    'BA_REL_ "Timeout" BU_SG_REL_ Dash SG_ 100 Level 250;\nBA_REL_ "Remote" BU_BO_REL_ Ctrl 100 1;\n',
  ];
  const { bus, frame } = await load(DOOR + lines.join("\n"));
  expect(bus.relations).toMatchObject([
    { name: "Timeout", nodeName: "Dash", frameName: "Door", signalName: "Level", value: 250 },
    { name: "Remote", nodeName: "Ctrl", frameName: "Door", signalName: "", value: "Yes" },
  ]);
  expect(Object.keys(frame.attributes)).toEqual([]);
});

test.each([
  ["8@1+", "200.0", 200, []],
  ["8@1-", "-128", -128, []],
  ["64@1+", "18446744073709551615", 2n ** 64n - 1n, []],
  ["8@1-", "255", -1, ["start-value"]],
  ["8@1+", "256", 255, ["start-value"]],
  ["8@1+", "-1", 255, ["start-value"]],
  ["8@1+", "-129", 0, ["start-value"]],
  ["8@1+", "2.5", 3, ["start-value"]],
])("a signal of %s starts at %s", async (shape, written, initial, warnings) => {
  const frame = `BU_: Dash\nBO_ 1 F: 8 Dash\n${signalLine("A", `0|${shape}`, '(0.5,10) [0|0] "" Dash')}`;
  const text = `${frame}BA_DEF_ SG_ "GenSigStartValue" FLOAT 0 0;\nBA_ "GenSigStartValue" SG_ 1 A ${written};\n`;
  expect((await load(text, warnings)).signal.initial).toBe(initial);
});

test.each([
  ["(0.5,10)", 13, 13],
  ["(-2,1)", -11, -11],
  ["(0,10)", 10, 16],
  ["(1e308,0)", Infinity, Number.MAX_VALUE],
])("a raw start value of 6 with the scaling %s is %s, and is encoded from %s", async (scaling, physical, toEncode) => {
  const frame = `BU_: Dash\nBO_ 1 F: 8 Dash\n${signalLine("A", "0|8@1+", `${scaling} [0|0] "" Dash`)}`;
  const text = `${frame}BA_DEF_ SG_ "GenSigStartValue" INT 0 0;\nBA_ "GenSigStartValue" SG_ 1 A 6;\n`;
  const { signal } = await load(text, scaling === "(0,10)" ? ["zero-factor"] : []);
  expect([signal.initialPhysical, signal.initialToEncode]).toEqual([physical, toEncode]);
});

describe("a frame's kind", () => {
  const FORMATS = 'BA_DEF_ BO_ "VFrameFormat" ENUM "StandardCAN","ExtendedCAN","J1939PG","StandardCAN_FD";';
  const frameOf = async (id, size, rest, warnings) =>
    (await load(`BU_: A\nBO_ ${id} F: ${size} A\n${rest.replaceAll("ID", id)}\n`, warnings)).frame;

  test.each([
    [8, "", false],
    [12, "", true],
    [8, `${FORMATS}\nBA_ "VFrameFormat" BO_ ID 3;`, true],
    [8, `${FORMATS}\nBA_DEF_DEF_ "VFrameFormat" "StandardCAN_FD";`, true],
    [8, 'BA_DEF_ BO_ "VFrameFormat" INT 0 15;\nBA_ "VFrameFormat" BO_ ID 14;', true],
  ])("CAN FD follows from the size or the format (%#)", async (size, rest, isFd) => {
    expect(await frameOf(1, size, rest)).toMatchObject({ isFd, j1939: null });
  });

  test.each([
    [
      0x98fef117,
      `${FORMATS}\nBA_ "VFrameFormat" BO_ ID 2;`,
      { priority: 6, pgn: 0xfef1, source: 0x17, destination: null },
    ],
    [
      0x8def2a03,
      'BA_DEF_ "ProtocolType" STRING;\nBA_ "ProtocolType" "J1939";',
      { priority: 3, pgn: 0x1ef00, source: 3, destination: 0x2a },
    ],
  ])("J1939 splits the id %d", async (id, rest, j1939) => {
    expect((await frameOf(id, 8, rest)).j1939).toEqual(j1939);
  });

  test("a format that contradicts the id is pointed out", async () => {
    const frame = await frameOf(1, 8, `${FORMATS}\nBA_ "VFrameFormat" BO_ ID 1;`, ["frame-id"]);
    expect(frame.isExtended).toBe(false);
  });

  // A standard frame of 8 bytes takes at most 135 bits.
  test.each([
    ["Cyclic", 250000, 5.4],
    ["Cyclic", 250, 5.4],
    ["Event", 250000, 0],
  ])("a frame that is %s at the rate %d loads the bus by %d percent", async (sendType, rate, percent) => {
    const attributes = `BA_ "GenMsgCycleTime" BO_ ID 10;\nBA_ "GenMsgSendType" BO_ ID "${sendType}";\nBA_ "Baudrate" ${rate};`;
    const frame = await frameOf(1, 8, attributes, Array(3).fill("attribute"));
    expect(frame).toMatchObject({ cycleTime: 10, sendType, load: expect.closeTo(percent) });
    expect(frame.bus.load).toBe(frame.load);
  });
});

test("a signal of more than 64 bits is a byte array", async () => {
  const { signal } = await load(`BU_: Dash\nBO_ 1 F: 20 Dash\n${signalLine("Vin", "0|136@1+")}`);
  expect(signal).toMatchObject({ isBytes: true, length: 136, byteCount: 17 });
});

test("a reference may use a signal's long name", async () => {
  const long = 'BA_DEF_ SG_ "SystemSignalLongSymbol" STRING;\nBA_ "SystemSignalLongSymbol" SG_ 100 Mode "LockMode";\n';
  expect((await load(`${DOOR}CM_ SG_ 100 LockMode "c";\n${long}`)).signal.comment).toBe("c");
});

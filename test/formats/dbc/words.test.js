import { DOOR, labelsOf, load, namesOf, read, signalLine } from "./support.js";

describe("strings", () => {
  const AFTER = 'CM_ SG_ 100 Level "next";\nVAL_ 100 Level 1 "On";\n';

  test.each([
    ["two\n\nlines", undefined, []],
    ['say \\"hi\\"', 'say "hi"', []],
    ['a\\"; b', 'a"; b', []],
    ['ends a line\\";\nand goes on', 'ends a line";\nand goes on', []],
    ["a\\b\\n // c /* d", undefined, []],
    [`was:\nBO_ 1 Old: 8 Ctrl\n SG_ Old : 0|8@1+\nCM_ BO_ 1`, undefined, []],
    ['was:\nCM_ BO_ 1 \\"x\\";\n', 'was:\nCM_ BO_ 1 "x";\n', []],
    ["D:\\logs\\", undefined, ["string-quote"]],
    ["two\nD:\\", undefined, ["string-quote"]],
    ['the "eco" mode', undefined, ["string-quote"]],
    ['17" wheel', undefined, ["string-quote"]],
    ['"quoted"', undefined, ["string-quote"]],
    ['the "ECO_" or "A"; see\nbelow', undefined, ["string-quote"]],
    ["D:\\\\", undefined, ["string-quote"]],
    ["😀 \t", undefined, []],
    ["", undefined, []],
  ])("the comment %j", async (written, meant = written, warnings = []) => {
    const statement = `CM_ SG_ 100 Mode "${written}";\n`;
    for (const text of [statement + AFTER, AFTER + statement]) {
      const { frame } = await load(DOOR + text, warnings);
      expect(frame.signals.map((signal) => signal.comment)).toEqual([meant, "next"]);
    }
  });

  test("labels, units and attributes may hold quotes and end in a backslash", async () => {
    const units =
      signalLine("A", "16|8@1+", '(1,0) [0|0] "\\"" Dash') + signalLine("B", "24|8@1+", '(1,0) [0|0] "\\" Dash');
    const rest = 'VAL_ 100 Mode 0 "a\\" 1 "19\\"" 2 "x;y" 3 "c\\";\nBA_DEF_ "P" STRING;\nBA_ "P" "C:\\";\n';
    const { bus, frame, signal } = await load(DOOR + units + rest + AFTER, Array(4).fill("string-quote"));
    expect(signal.values.map((value) => value.label)).toEqual(["a\\", '19"', "x;y", "c\\"]);
    expect([frame.signals[2].unit, frame.signals[3].unit, bus.attributes.P]).toEqual(['"', "\\", "C:\\"]);
  });

  test("after a final backslash, the next comment may begin like a keyword", async () => {
    const { frame } = await load(`${DOOR}CM_ BO_ 100 "D:\\";\nCM_ SG_ 100 Mode " CAN_ only";\n`, ["string-quote"]);
    expect([frame.comment, frame.signals[0].comment]).toEqual(["D:\\", " CAN_ only"]);
  });

  test("a comment without an object's kind is skipped", async () => {
    const { frame } = await load(`${DOOR}CM_ 100 "lost";\n${AFTER}`, ["bad-statement"]);
    expect(frame.signals[1].comment).toBe("next");
  });
});

describe("names", () => {
  const KEYWORDS = [
    "BO_",
    "SG_",
    "BU_",
    "EV_",
    "CM_",
    "VAL_",
    "BA_",
    "NS_",
    "TP_",
    "VERSION",
    "FILTER",
    "INT",
    "BU_SG_REL_",
  ];
  const LEGAL = [...KEYWORDS, "M", "m", "m1", "m1M", "e5", "__proto__", "constructor", "toString"];
  const ODD = [
    "4WD",
    "0_Offset",
    "12",
    "1e5",
    "0x1F",
    "Tür",
    "车速",
    "a.b",
    "a-b",
    "$x",
    "A/C",
    "Load%",
    "Cell[3]",
    "T(1)",
    "No#2",
    "4-WD",
    "1.5V",
  ];

  test.each([...LEGAL, ...ODD])("%s names a node, a frame, a signal and a table", async (name) => {
    const text = [
      `BU_: Ctrl ${name}\nVAL_TABLE_ ${name} 1 "t";\nBO_ 1 ${name}: 8 ${name}`,
      signalLine(`${name} M`, "0|8@1+", `(1,0) [0|0] "" ${name},Ctrl`),
      signalLine("Other m2", "8|8@1+", `(1,0) [0|0] "" Ctrl,${name}`),
      `BO_TX_BU_ 1 : Ctrl,${name};\nCM_ BU_ ${name} "n";\nCM_ SG_ 1 ${name} "s";\nBA_DEF_ SG_ "${name}" INT 0 9;`,
      `BA_ "${name}" SG_ 1 ${name} 5;\nVAL_ 1 ${name} 1 "v";\nSIG_GROUP_ 1 ${name} 1 : ${name} Other;`,
      `SG_MUL_VAL_ 1 Other ${name} 2-3;\nSIG_VALTYPE_ 1 ${name} : 0;\n`,
    ].join("\n");
    const { bus, frame, signal } = await load(text, ODD.includes(name) ? Array(3).fill("odd-name") : []);
    expect(bus.nodes[1]).toMatchObject({ name, comment: "n" });
    expect(namesOf(bus.valueTables)).toEqual([name]);
    expect(frame).toMatchObject({ name, senders: [name, "Ctrl"], receivers: [name, "Ctrl"] });
    expect(signal).toMatchObject({ name, comment: "s", isMultiplexer: true });
    expect([Object.entries(signal.attributes), labelsOf(signal)]).toEqual([[[name, 5]], [[1, "v"]]]);
    expect(frame.signals[1]).toMatchObject({ multiplexerName: name, multiplexRanges: [{ min: 2, max: 3 }] });
  });

  test.each(["FILTER", "VERSION"])("%s may begin a line of a list", async (name) => {
    const text = `BU_:\n Ctrl\n ${name}\n Dash\nBO_ 1 A: 8 Ctrl\n${signalLine(name)}SIG_GROUP_ 1 G 1 :\n ${name};\n`;
    const { bus, frame } = await load(text);
    expect([namesOf(bus.nodes), namesOf(frame.signalGroups[0].signals)]).toEqual([["Ctrl", name, "Dash"], [name]]);
  });

  test("long names replace the short ones everywhere", async () => {
    const long = (kind, target, name) =>
      [
        `BA_DEF_ ${target.slice(0, 3)} "System${kind}LongSymbol" STRING;`,
        `BA_ "System${kind}LongSymbol" ${target} "${name}";\n`,
      ].join("\n");
    const names =
      long("Node", "BU_ Dash", "Dashboard") +
      long("Message", "BO_ 100", "DoorState") +
      long("Signal", "SG_ 100 Mode", "LockMode");
    const { bus, frame, signal } = await load(`${DOOR}${names}CM_ SG_ 100 Mode "c";\n`, [], { me: "Dashboard" });
    expect(bus.nodes[1]).toMatchObject({ name: "Dashboard", isMe: true });
    expect(frame).toMatchObject({ name: "DoorState", receivers: ["Dashboard"], isReceived: true });
    expect(signal).toMatchObject({ name: "LockMode", comment: "c" });
    for (const includeNames of ["Door", "DoorState"]) await load(DOOR + names, [], { includeNames });
  });
});

describe("numbers", () => {
  test.each([
    ["+1", 1],
    ["-.5", -0.5],
    ["5.", 5],
    ["1e3", 1000],
    ["1E-003", 0.001],
    ["-2.5E+2", -250],
    ["1.e1", 10],
    ["007", 7],
    ["- 4", -4],
    ["0x10", 16],
  ])("%s", async (spelling, value) => {
    const { frame } = await read(
      DOOR + signalLine("A", "16|8@1+", `(${spelling},${spelling}) [${spelling}|${spelling}] ""`),
    );
    expect(frame.signals[2]).toMatchObject({ factor: value, offset: value, min: value, max: value });
  });

  test.each(["1.79769313486232E+308", "inf", "Infinity", "1.#INF"])(
    "the limit %s is the largest double",
    async (limit) => {
      const text = `${DOOR}BO_ 1 A: 8 Ctrl\n${signalLine("F", "0|64@1-", `(1,0) [-${limit}|${limit}] ""`)}SIG_VALTYPE_ 1 F : 2;`;
      const { bus } = await load(text);
      expect(bus.frames[1].signals[0]).toMatchObject({ isFloat: true, min: -Number.MAX_VALUE, max: Number.MAX_VALUE });
    },
  );

  test("the values of labels are exact", async () => {
    const labels =
      '18446744073709551615 "a" -9223372036854775808 "b" 9007199254740993 "c" -1 "d" 2.0 "e" 1e+003 "f" 0xFF "g"';
    const { signal } = await read(`${DOOR}VAL_ 100 Mode ${labels};`);
    expect(signal.values.map(({ value }) => value)).toEqual([
      2n ** 64n - 1n,
      -(2n ** 63n),
      2n ** 53n + 1n,
      -1,
      2,
      1000,
      255,
    ]);
  });
});

describe("ids", () => {
  test.each([
    [2047, 0x7ff, false, []],
    [2147483648, 0, true, []],
    [2684354559, 0x1fffffff, true, []],
    [-2147483392, 0x100, true, []],
    [2048, 0x800, true, ["frame-id"]],
    [0x18fef100, 0x18fef100, true, ["frame-id"]],
    [0xe0000123, 0x123, true, ["frame-id"]],
  ])("%d", async (written, id, isExtended, warnings) => {
    const { frame } = await load(`${DOOR.replace("100", written)}CM_ BO_ ${written} "c";`, warnings);
    expect(frame).toMatchObject({ id, isExtended, comment: "c" });
  });

  test("one number may be a standard and an extended id", async () => {
    const { bus } = await load(`${DOOR}BO_ 2147483748 Wide: 1 Ctrl\nCM_ BO_ 2147483748 "x";\nCM_ BO_ 100 "s";`);
    expect(bus.frames.map(({ id, isExtended, comment }) => `${id} ${isExtended} ${comment}`)).toEqual([
      "100 false s",
      "100 true x",
    ]);
  });

  test.each(["3221225472 Orphans", "1073741824 VECTOR_INDEPENDENT_SIG_MSG"])("%s is no frame", async (head) => {
    const { bus } = await load(`${DOOR}BO_ ${head}: 0 Vector__XXX\n${signalLine("A")}`);
    expect(namesOf(bus.frames)).toEqual(["Door"]);
  });

  test.each([3221225472, 1073741824])("the holder of loose signals, %d, is not the extended frame 0", async (id) => {
    const text = [
      `BU_: Ctrl Dash\nBO_ 2147483648 Zero: 4 Ctrl\n${signalLine("A", "0|32@1+")}`,
      `BO_ ${id} VECTOR__INDEPENDENT_SIG_MSG: 0 Vector__XXX\n${signalLine("A", "0|32@1-")}${signalLine("B", "0|0@1+")}`,
      `CM_ BO_ ${id} "loose";\nSIG_VALTYPE_ ${id} A : 1;\nCM_ SG_ 2147483648 A "mine";\n`,
    ].join("");
    const { bus, frame, signal } = await load(text);
    expect([namesOf(bus.frames), frame.comment, signal.isFloat, signal.comment]).toEqual([["Zero"], "", false, "mine"]);
  });
});
